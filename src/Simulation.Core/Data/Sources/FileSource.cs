using Simulation.Formats;
using Simulation.Formats.Parquet;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Sources;

/// <summary>A table in a file, in the format that the file's ending names.</summary>
internal sealed class FileSource(string path) : ITableSource
{
    public Table Read(ReadOptions options, WorkContext context) => TableFile.IsParquetName(path)
        ? ReadParquet(options, context).ToTable(options)
        : TableReader.Read(ReadText(options, context), options, context);

    public RawTable ReadText(ReadOptions options, WorkContext context) => TableFile.Read(path, options, context);

    private TypedTable ReadParquet(ReadOptions options, WorkContext context) =>
        TableFile.Open(path, options, context, file => ParquetRows.Using(file, path, context, rows =>
        {
            var table = new TypedTable(rows.Schema, context);
            rows.ForEach(options.RowLimit, table.Add);
            table.Shape = rows.Shape;
            for (int c = 0; c < rows.Columns.Count; c++)
            {
                if (rows.Columns[c].UnreadableType is { } type)
                {
                    table.LeaveOut(c, type);
                }
            }

            return table;
        }));
}
