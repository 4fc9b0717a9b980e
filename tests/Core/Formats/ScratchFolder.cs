using System.Text;
using Simulation.Formats;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Tests.Files;

/// <summary>A temporary folder, and tables read from and written to its files.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public Heard Heard { get; } = new();

    /// <summary>The shape of the table that was last read.</summary>
    public RowShape Shape { get; private set; } = RowShape.Flat;

    /// <summary>Each column's name, type and values, as in "a:Continuous=1|2 b:Nominal=x|y".</summary>
    public static string Dump(Table table) => string.Join(' ', table.Columns.Select(column =>
        $"{column.Name}:{column.Type}={string.Join('|', column.Values.Select(column.Format.ToText))}"));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    public string PathOf(string name) => Path.Combine(folder, name);

    public Table Read(string name, string text, ReadOptions? options = null) =>
        Read(name, Encoding.UTF8.GetBytes(text), options);

    public Table Read(string name, byte[] bytes, ReadOptions? options = null)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return Read(name, options);
    }

    public Table Read(string name, ReadOptions? options = null)
    {
        var raw = TableFile.Read(PathOf(name), options ?? new(), Heard.Context);
        Shape = raw.Shape;
        return TableReader.Read(raw, options ?? new(), Heard.Context);
    }

    /// <summary>Writes the table's own rows, and returns the file's bytes.</summary>
    public byte[] Write(string name, Table table, WriteOptions? options = null)
    {
        options = (options ?? new()) with { Shape = Shape };
        TableFile.Write(PathOf(name), true, new OwnRows(table), options, Heard.Context);
        return File.ReadAllBytes(PathOf(name));
    }

    /// <summary>A table's own rows, as if they had been generated.</summary>
    public sealed class OwnRows(Table table) : IRowSource
    {
        public IReadOnlyList<OutputColumn> Columns { get; } =
            [.. table.Columns.Select(column => new OutputColumn(column.Name, column.Format))];

        public long Count => table.RowCount;

        // A batch for each row, so that the joints between batches are tried too.
        public void Run(Func<IRowBatch> makeBatch, int cellsPerBatch, WorkContext context)
        {
            var batch = makeBatch();
            var block = new RowBlock(Columns.Count);
            for (int row = 0; row < Count; row++)
            {
                foreach (var (c, column) in table.Columns.Index())
                {
                    block[c][0] = column.Values[row];
                }

                batch.Add(block, 0, 1);
                batch.Deliver();
            }
        }
    }
}
