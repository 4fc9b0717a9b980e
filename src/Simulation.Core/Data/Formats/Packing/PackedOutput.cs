using System.IO.Compression;

namespace Simulation.Formats.Packing;

/// <summary>Writes a gzip file.</summary>
internal static class PackedOutput
{
    // RFC 1952: a header, a last block that is empty, and a checksum and a length of zero.
    private static ReadOnlySpan<byte> EmptyMember =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <param name="mayBeEmpty">
    /// For no content, .NET writes no bytes at all, which is not a gzip file. An empty member mends that, and does no
    /// harm after another member.
    /// </param>
    public static void Write(Stream file, bool mayBeEmpty, Action<Stream> write)
    {
        using (var packer = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true))
        {
            write(packer);
        }

        if (mayBeEmpty)
        {
            file.Write(EmptyMember);
        }
    }
}
