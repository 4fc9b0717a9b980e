using Parquet;
using Parquet.Meta;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>The rows of a Parquet file as .NET values. One row group is held at a time.</summary>
internal sealed class ParquetRows
{
    private readonly ParquetReader reader;
    private readonly string path;
    private readonly WorkContext context;

    private ParquetRows(Stream file, string path, WorkContext context)
    {
        (this.path, this.context) = (path, context);

        // The library reads the header of a page byte by byte.
        reader = ParquetReader.CreateAsync(new BufferedStream(file)).GetAwaiter().GetResult();
        var metadata = reader.Metadata!;
        RequireKnownCodecs(metadata);
        var nodes = ParquetNode.RootOf(metadata.Schema).Columns().ToList();
        string[] names = HeaderNames.MakeUnique(nodes.ConvertAll(node => string.Join('.', node.Path)), context);
        Columns = [.. nodes.Zip(names, (node, name) => new ParquetColumnReader(node, name))];
        Schema = new([.. Columns.Select(column => column.Schema)]);
    }

    public IReadOnlyList<ParquetColumnReader> Columns { get; }

    public TableSchema Schema { get; }

    /// <summary>Complete once the rows have been read.</summary>
    public RowShape Shape => new(
        [.. Columns.Select(column => column.Shape).Where(shape => shape is not { Path.Count: 1, Value: 0 })],
        [.. Columns.SelectMany(column => column.AbsentStructs()).Distinct()]);

    /// <summary>Opens the file for <paramref name="read"/>, and explains whatever damage shows meanwhile.</summary>
    public static TResult Using<TResult>(Stream file, string path, WorkContext context, Func<ParquetRows, TResult> read)
    {
        try
        {
            return read(new(file, path, context));
        }
        catch (Exception exception) when (InputFile.IsAboutContent(exception))
        {
            throw new SimulationException(Fault.BadData, "DamagedFile", $"'{path}' cannot be read as Parquet. It is "
                + $"damaged or encrypted, or is another kind of file. {exception.Message}", exception);
        }
    }

    /// <summary>Hands over each row, in an array that is used again for the next.</summary>
    public void ForEach(int rowLimit, Action<object?[]> take)
    {
        long wanted = Math.Min(rowLimit, reader.RowGroups.Sum(group => group.RowCount));
        double cells = (double)wanted * Columns.Count;
        Limits.RequireMemory(cells * sizeof(double), $"Reading '{path}'", "Save a sample of its rows.");

        var columns = Columns.ToArray();
        var values = new object?[columns.Length];
        long done = 0;
        foreach (var group in reader.RowGroups.Where(group => group.RowCount > 0).TakeWhile(_ => done < wanted))
        {
            Array.ForEach(columns, column => column.Load(group));
            long groupEnd = done + group.RowCount;
            for (; done < Math.Min(groupEnd, wanted); done++)
            {
                context.ThrowIfStopped();
                for (int c = 0; c < columns.Length; c++)
                {
                    values[c] = columns[c].Next();
                }

                take(values);
            }

            if (done == groupEnd)
            {
                Array.ForEach(columns, column => column.RequireEnd());
            }
        }

        foreach (var column in columns.Where(column => column.LostCount > 0))
        {
            context.Warn($"Column {Wording.Quote(column.Schema.Name)} ({column.Schema.NativeName}) has "
                + $"{Wording.Count(column.LostCount, "value")} that cannot be simulated, such as a date after the year "
                + "9999 or an interval of months. They are read as missing.");
        }
    }

    // The older LZ4 has two layouts. The library knows only its own, and makes noise of Hadoop's without an error.
    private void RequireKnownCodecs(FileMetaData metadata)
    {
        bool isLibrarysOwn = metadata.CreatedBy?.StartsWith("Parquet.Net", StringComparison.Ordinal) == true;
        foreach (var chunk in metadata.RowGroups.SelectMany(group => group.Columns))
        {
            if (chunk.MetaData?.Codec is { } codec
                && (codec == CompressionCodec.LZO || (codec == CompressionCodec.LZ4 && !isLibrarysOwn)))
            {
                throw SimulationException.BadData("UnsupportedFormat", $"'{path}' is compressed with {codec}, which "
                    + "cannot be read. Write it with Snappy, Zstandard, gzip, Brotli or LZ4_RAW.");
            }
        }
    }
}
