using System.Runtime.CompilerServices;
using Parquet;
using Parquet.Meta;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>Streams rows into a Parquet file, compressed with Snappy. It holds two row groups at most.</summary>
internal sealed class ParquetRowWriter(WriteOptions options) : ITableWriter
{
    private const int CellsPerBatch = 1 << 15;

    // A row group ends at either limit. Ten columns make about 100,000 rows.
    private const int CellsPerGroup = 1 << 20;
    private const int TextPerGroup = 1 << 24;

    public void Check(long rowCount)
    {
    }

    public void Write(IRowSource rows, Stream file, WorkContext context)
    {
        var layout = new ParquetLayout(rows.Columns, options, context);
        var settings = new ParquetOptions();
        foreach (var column in layout.Writers.Where(column => column.HasLevels))
        {
            settings.ColumnEncodingHints[column.Field.Path.ToString()] = EncodingHint.Dictionary;
        }

        // Disposing writes the footer, which a file that failed must not get.
        var writer = ParquetWriter.CreateAsync(layout.Schema, file, settings).GetAwaiter().GetResult();
        var groups = new RowGroups(writer, layout.Writers, usesOwnThread: context.Threads > 1);
        try
        {
            rows.Run(() => new Batch(layout.Writers, groups), CellsPerBatch, context);
            groups.Finish();
        }
        finally
        {
            // The file must not be closed under a row group that is still being written.
            Task.WaitAny(groups.Writing);
        }

        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    // Parquet.Net has no public way to annotate a type or to mend a statistic, so its version is fixed exactly.
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_thschema")]
    private static extern ref SchemaElement[] LeavesOf(ParquetRowGroupWriter group);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_owGroup")]
    private static extern ref global::Parquet.Meta.RowGroup MetadataOf(ParquetRowGroupWriter group);

    private static ParquetChunk[] NewChunks(IReadOnlyList<ParquetColumnWriter> columns) =>
        [.. columns.Select(column => column.Encoder.NewChunk())];

    private sealed class Batch(IReadOnlyList<ParquetColumnWriter> columns, RowGroups groups) : IRowBatch
    {
        private readonly ParquetChunk[] chunks = NewChunks(columns);

        public void Add(RowBlock block, int start, int end)
        {
            for (int c = 0; c < chunks.Length; c++)
            {
                columns[c].Add(block, start, end, chunks[c]);
            }
        }

        public void Deliver() => groups.Take(chunks);
    }

    /// <summary>Fills one row group while the one before it is compressed and written.</summary>
    private sealed class RowGroups(ParquetWriter writer, IReadOnlyList<ParquetColumnWriter> columns, bool usesOwnThread)
    {
        private ParquetChunk[] chunks = NewChunks(columns);
        private ParquetChunk[] full = NewChunks(columns);
        private int[] scratch = [];
        private bool hasWritten;

        public Task Writing { get; private set; } = Task.CompletedTask;

        public void Take(ParquetChunk[] batch)
        {
            for (int c = 0; c < chunks.Length; c++)
            {
                batch[c].MoveTo(chunks[c]);
            }

            bool isFull = chunks.Sum(chunk => (long)chunk.Definitions.Count) >= CellsPerGroup
                || chunks.Sum(chunk => chunk.TextLength) >= TextPerGroup;
            if (isFull)
            {
                Flush();
            }
        }

        // The types are annotated through a row group, so a file without rows gets an empty one.
        public void Finish()
        {
            if (!hasWritten || chunks[0].Definitions.Count > 0)
            {
                Flush();
            }

            Writing.GetAwaiter().GetResult();
        }

        private static void Annotate(SchemaElement leaf, ParquetEncoder encoder)
        {
            if (encoder.Annotation is { } annotation)
            {
                (leaf.LogicalType, leaf.ConvertedType) = (annotation, encoder.OlderAnnotation);
                (leaf.Precision, leaf.Scale) = (annotation.DECIMAL?.Precision, annotation.DECIMAL?.Scale);
            }
        }

        private void Flush()
        {
            Writing.GetAwaiter().GetResult();
            (chunks, full, hasWritten) = (full, chunks, true);
            if (usesOwnThread)
            {
                Writing = Task.Factory.StartNew(
                    WriteFull, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
            else
            {
                WriteFull();
            }
        }

        private void WriteFull()
        {
            using var group = writer.CreateRowGroup();
            for (int c = 0; c < full.Length; c++)
            {
                int levels = full[c].Definitions.Count + full[c].Repetitions.Count;
                scratch = scratch.Length < levels ? new int[2 * levels] : scratch;
                Annotate(LeavesOf(group)[c], columns[c].Encoder);
                full[c].Flush(group, columns[c].Field, scratch);

                // The library gives the least and the greatest UUID with their bytes in the wrong order.
                if (columns[c].Encoder.Kind == NativeKind.Guid)
                {
                    MetadataOf(group).Columns[c].MetaData!.Statistics = null;
                }
            }
        }
    }
}
