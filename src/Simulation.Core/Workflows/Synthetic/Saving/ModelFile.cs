using System.Buffers.Binary;
using System.IO.Compression;
using System.Security.Cryptography;
using Simulation.Entities;
using Simulation.Formats;
using Simulation.Tables.Saving;

namespace Simulation.Synthetic;

/// <summary>
/// A model as a file: a header, the compressed content, and a checksum. docs/model-file.md has the layout.
/// </summary>
internal static class ModelFile
{
    public const string Extension = ".simmodel";
    public const int FormatVersion = 2;
    public const int MostBytes = 1 << 30;

    private const int VersionAt = 8;
    private const int ContentLengthAt = 12;
    private const int PackedLengthAt = 20;
    private const int HeaderLength = 28;
    private const int BrotliQuality = 4;
    private const int BrotliWindow = 22;

    private static ReadOnlySpan<byte> Signature => "SIMMODEL"u8;

    public static void Write(SyntheticModel model, string path, bool overwrite, WorkContext context)
    {
        byte[] bytes = Pack(ContentOf(model), context);
        SafeFile.Write(path, overwrite, file => file.Write(bytes));
    }

    public static SyntheticModel Read(string path, WorkContext context) =>
        InputFile.Read(path, context, file => Read(file, $"'{path}'", context));

    /// <param name="source">What to call the file in a message.</param>
    public static SyntheticModel Read(Stream file, string source, WorkContext context) =>
        Read(file, source, context, (version, content) =>
        {
            if (version > 1)
            {
                return Format2.Read(new SectionReader(content, source));
            }

            var model = Format1Reader.Read(content);
            EntityFinder.WarnOfSavedRecords([.. model.Columns.Select(c => (c.Name, c.Type))], model.Rules, context);
            return model;
        });

    /// <param name="load">Makes a model from the file's format and its unpacked content.</param>
    public static TModel Read<TModel>(Stream file, string source, WorkContext context, Func<int, byte[], TModel> load)
    {
        try
        {
            var (version, content) = Unpack(file, source, context);
            return load(version, content);
        }
        catch (InvalidDataException exception)
        {
            throw new SimulationException(Fault.BadData, "ModelDamaged",
                $"{source} is damaged. {exception.Message} Copy it again, or make it anew.", exception);
        }
    }

    internal static byte[] ContentOf(SyntheticModel model) => ContentOf(sections => Format2.Write(model, sections));

    internal static byte[] ContentOf(Action<SectionWriter> write)
    {
        using var content = new MemoryStream();
        write(new SectionWriter(content));
        RequireSize(content.Length, "The model");
        return content.ToArray();
    }

    internal static byte[] Pack(ReadOnlySpan<byte> content, WorkContext context)
    {
        const int Piece = 1 << 22;
        var bytes = new byte[HeaderLength + BrotliEncoder.GetMaxCompressedLength(content.Length) + Piece];
        int end = HeaderLength;
        using var encoder = new BrotliEncoder(BrotliQuality, BrotliWindow);
        for (int done = 0; done < content.Length;)
        {
            context.ThrowIfStopped();
            var piece = content[done..Math.Min(content.Length, done + Piece)];
            encoder.Compress(piece, bytes.AsSpan(end), out int read, out int written, done + Piece >= content.Length);
            done += read;
            end += written;
        }

        Signature.CopyTo(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(VersionAt), FormatVersion);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(ContentLengthAt), content.Length);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(PackedLengthAt), end - HeaderLength);
        return [.. bytes.AsSpan(0, end), .. SHA256.HashData(bytes.AsSpan(0, end))];
    }

    // Nothing large is allocated or unpacked until the header, the file's length and the checksum agree.
    private static (int Version, byte[] Content) Unpack(Stream file, string source, WorkContext context)
    {
        var (version, contentLength, packedLength) = ReadHeader(file, source);
        long expected = HeaderLength + packedLength + SHA256.HashSizeInBytes;
        if (file.Length != expected)
        {
            string fault = file.Length < expected ? "is cut short" : "has more after its end";
            throw new InvalidDataException($"It {fault}: {Wording.Count(file.Length, "byte")}, "
                + $"where its header says {Wording.Number(expected, "N0")}.");
        }

        var bytes = new byte[expected];
        file.Position = 0;
        file.ReadExactly(bytes);
        var signed = bytes.AsSpan(..^SHA256.HashSizeInBytes);
        if (!bytes.AsSpan(signed.Length).SequenceEqual(SHA256.HashData(signed)))
        {
            throw new InvalidDataException("Its checksum does not match.");
        }

        context.ThrowIfStopped();
        var content = new byte[contentLength];
        bool isWhole = BrotliDecoder.TryDecompress(signed[HeaderLength..], content, out int written);
        ModelReader.Require(isWhole && written == content.Length, "a length");
        return (version, content);
    }

    private static (int Version, long Content, long Packed) ReadHeader(Stream file, string source)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        file.Position = 0;
        int length = file.ReadAtLeast(header, HeaderLength, throwOnEndOfStream: false);
        if (!Signature.StartsWith(header[..Math.Min(length, Signature.Length)]))
        {
            throw SimulationException.BadData("NotAModel",
                $"{source} is not a model file. New-SyntheticModel -OutFile writes one; a table goes to -Path.");
        }

        if (length < HeaderLength)
        {
            throw new InvalidDataException($"It is cut short, after {Wording.Count(length, "byte")}.");
        }

        uint version = BinaryPrimitives.ReadUInt32LittleEndian(header[VersionAt..]);
        if (version > FormatVersion)
        {
            throw SimulationException.BadData("ModelTooNew",
                $"{source} has format {version}, which is newer than format {FormatVersion} that this version of "
                + "Simulation reads. Update the module.");
        }

        long content = BinaryPrimitives.ReadInt64LittleEndian(header[ContentLengthAt..]);
        long packed = BinaryPrimitives.ReadInt64LittleEndian(header[PackedLengthAt..]);
        ModelReader.Require(version > 0 && content > 0 && packed > 0, "a header");
        RequireSize(Math.Max(Math.Max(content, packed), file.Length), source);
        return ((int)version, content, packed);
    }

    private static void RequireSize(long bytes, string source)
    {
        if (bytes > MostBytes)
        {
            throw SimulationException.TooLarge("ModelTooLarge",
                $"{source} takes {Wording.Count(bytes, "byte")}, and the limit for a model file is "
                + $"{Wording.Number(MostBytes, "N0")}. Make it from fewer rows or columns.");
        }
    }
}
