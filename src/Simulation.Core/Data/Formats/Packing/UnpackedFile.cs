using System.IO.Compression;

namespace Simulation.Formats.Packing;

/// <summary>
/// A gzip file's content, which is never held whole. Going back starts the unpacking again, so it is cheap only near
/// the start.
/// </summary>
internal sealed class UnpackedFile : ReadOnlyStream
{
    private const int ChunkBytes = 1 << 16;

    private readonly Stream packed;
    private readonly string path;
    private GZipStream content;
    private long position;

    /// <param name="isWholeWanted">Whether to measure and check all of it first. If not, its length is a guess.</param>
    public UnpackedFile(Stream packed, string path, bool isWholeWanted, WorkContext context)
    {
        this.packed = packed;
        this.path = path;
        Length = isWholeWanted ? Measure(context) : Math.Max(packed.Length, 1 << 20);
        content = FromStart();
    }

    public override long Length { get; }

    /// <summary>False when no line can be near a limit.</summary>
    public bool MayHaveLongLines { get; private set; }

    public override long Position
    {
        get => position;
        set
        {
            content.Dispose();
            content = FromStart();
            position = 0;
            ReadExactly(new byte[value]);
        }
    }

    public static bool IsPacked(Stream file)
    {
        Span<byte> start = stackalloc byte[3];
        file.Position = 0;
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return start is [0x1F, 0x8B, 8];
    }

    /// <summary>The content in memory, for a reader that jumps about. Its length must have been measured.</summary>
    public MemoryStream ReadWhole()
    {
        Limits.RequireArray(Length, bytesEach: 1, $"Unpacking '{path}'", "Unpack it first.");
        var whole = new byte[Length];
        Position = 0;
        ReadExactly(whole);
        return new(whole, writable: false);
    }

    public override int Read(Span<byte> buffer)
    {
        int read = Unpack(content, buffer);
        position += read;
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        content?.Dispose();
        base.Dispose(disposing);
    }

    private GZipStream FromStart()
    {
        packed.Position = 0;
        return new(packed, CompressionMode.Decompress, leaveOpen: true);
    }

    // .NET does not notice when a gzip file is cut short. So we append a packed marker, which is unpacked only if the
    // file before it is whole.
    private long Measure(WorkContext context)
    {
        var source = new MarkedAtEnd(packed);
        using var marked = new GZipStream(source, CompressionMode.Decompress);
        var chunk = new byte[ChunkBytes];
        byte[] ending = [];
        long length = 0;
        for (int read = Unpack(marked, chunk); read > 0; read = Unpack(marked, chunk))
        {
            context.ThrowIfStopped();
            length += read;
            PackedSize.Require(path, packed.Length, length);
            Limits.RequireMemory(length, $"Unpacking '{path}'", "Split the file, or use a sample of its rows.");
            MayHaveLongLines |= read == ChunkBytes && !chunk.AsSpan().ContainsAny((byte)'\n', (byte)'\r');

            // The mark may lie across two chunks.
            int kept = Math.Min(read, MarkedAtEnd.Mark.Length);
            ending = [.. ending.TakeLast(MarkedAtEnd.Mark.Length - kept), .. chunk.AsSpan(read - kept, kept)];
        }

        // Tapes and block devices pad a file with zeros. Unpacking stops there by itself only after a whole member.
        if (source.HasReachedZeros && !source.HasReachedMark)
        {
            return length;
        }

        if (!ending.AsSpan().EndsWith(MarkedAtEnd.Mark))
        {
            throw Damaged();
        }

        return length - MarkedAtEnd.Mark.Length;
    }

    private int Unpack(GZipStream source, Span<byte> buffer)
    {
        try
        {
            return source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
    }

    private SimulationException Damaged() =>
        SimulationException.BadData("DamagedFile", $"'{path}' is a gzip file that is damaged or cut short.");

    /// <summary>The file, the zeros at its end and the mark. No read gives parts of two of them.</summary>
    private sealed class MarkedAtEnd(Stream file) : ReadOnlyStream
    {
        private readonly MemoryStream tail = PackMark();
        private long bytesBeforeZeros = RewindAndMeasure(file);

        public static ReadOnlySpan<byte> Mark => "\0the end\0"u8;

        public bool HasReachedZeros { get; private set; }

        public bool HasReachedMark { get; private set; }

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(Span<byte> buffer)
        {
            if (bytesBeforeZeros > 0)
            {
                int taken = file.Read(buffer[..(int)Math.Min(buffer.Length, bytesBeforeZeros)]);
                bytesBeforeZeros -= taken;
                return taken;
            }

            HasReachedZeros = true;
            int read = file.Read(buffer);
            HasReachedMark = read == 0;
            return HasReachedMark ? tail.Read(buffer) : read;
        }

        // The file's length, less the zeros at its end.
        private static long RewindAndMeasure(Stream file)
        {
            var buffer = new byte[ChunkBytes];
            long start = file.Length;
            int lastNonzero = -1;
            while (start > 0 && lastNonzero < 0)
            {
                var chunk = buffer.AsSpan(0, (int)Math.Min(ChunkBytes, start));
                start -= chunk.Length;
                file.Position = start;
                file.ReadExactly(chunk);
                lastNonzero = chunk.LastIndexOfAnyExcept((byte)0);
            }

            file.Position = 0;
            return start + lastNonzero + 1;
        }

        private static MemoryStream PackMark()
        {
            var bytes = new MemoryStream();
            using (var packer = new GZipStream(bytes, CompressionLevel.Fastest, leaveOpen: true))
            {
                packer.Write(Mark);
            }

            bytes.Position = 0;
            return bytes;
        }
    }
}
