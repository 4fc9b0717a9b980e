using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>Reads a Parquet file as text. A file source takes its <see cref="ParquetRows"/> with their types.</summary>
internal sealed class ParquetFile : ITableReader
{
    public RawTable Read(Stream file, string path, ReadOptions options, WorkContext context) =>
        ParquetRows.Using(file, path, context, rows =>
        {
            var texts = rows.Columns.Select(column => new RawColumn(column.Schema.Name)).ToList();
            var adder = new CellAdder();
            rows.ForEach(options.RowLimit, values =>
            {
                if (!Array.TrueForAll(values, CellAdder.IsBlank))
                {
                    for (int c = 0; c < values.Length; c++)
                    {
                        adder.Add(texts[c], values[c]);
                    }

                    adder.RequireRoom(texts[0].Count);
                }
            });

            var unreadable = rows.Columns.Where(column => column.UnreadableType is not null).ToList();
            UnusableColumns.Announce(
                unreadable.ConvertAll(column => (column.Schema.Name, column.UnreadableType!)), texts.Count, context);
            var readable = texts.Where((_, c) => rows.Columns[c].UnreadableType is null);
            return new RawTable([.. readable]) { Schema = rows.Schema, Shape = rows.Shape };
        });
}
