using System.Globalization;
using Simulation.Databases;
using Simulation.Linked;
using Simulation.Sampling;

namespace Simulation.Tests.Linked;

/// <summary>A row as the text that a file would show, by column.</summary>
internal sealed class TextRow : Dictionary<string, string>
{
    public decimal Number(string column) =>
        decimal.Parse(this[column], NumberStyles.Float, CultureInfo.InvariantCulture);

    public DateTime Date(string column) => DateTime.Parse(this[column], CultureInfo.InvariantCulture);

    public string Key(IEnumerable<string> columns) => string.Join('|', columns.Select(column => this[column]));
}

/// <summary>A simulated database as plain text, so that tests can check it without the module's own code.</summary>
internal sealed class DrawnDatabase : Dictionary<string, List<TextRow>>
{
    private readonly DatabaseModel model;
    private readonly IReadOnlyList<OutputTable> tables;

    public DrawnDatabase(DatabaseModel model, DatabaseSize size = null, long seed = 1, WorkContext context = null)
    {
        context ??= new();
        (this.model, tables) = (model, DatabaseDraw.Tables(model, size ?? new(), seed, context));
        foreach (var table in tables)
        {
            double[][] cells = ((RowStream)table.Rows).ToColumns(context);
            this[table.Name] = [.. Enumerable.Range(0, (int)table.Rows.Count).Select(_ => new TextRow())];
            foreach (var (column, values) in table.Rows.Columns.Zip(cells))
            {
                foreach (var (row, cell) in this[table.Name].Zip(values))
                {
                    row[column.Name] = column.Format.ToText(cell);
                }
            }
        }
    }

    public static DatabaseModel Fit(params DatabaseTable[] tables) => DatabaseFit.Fit(tables, new(), new());

    public static DatabaseModel SavedAndRead(DatabaseModel model) =>
        DatabaseModelFile.Read(new MemoryStream(DatabaseModelFile.ToBytes(model, new())), "test", new());

    public Dictionary<string, TextRow> By(string table, string key) => this[table].ToDictionary(row => row[key]);

    public IEnumerable<string> Lines(string table) => this[table].Select(row => string.Join('|', row.Values));

    public void AssertJoins()
    {
        foreach (var table in tables)
        {
            foreach (var key in table.Schema.UniqueKeys.Append(table.Schema.PrimaryKey).Where(key => key.Count > 0))
            {
                var rows = this[table.Name].Where(row => key.All(column => row[column] != "")).ToList();
                int distinct = rows.DistinctBy(row => row.Key(key).ToUpperInvariant()).Count();
                Assert.True(distinct == rows.Count, $"{table.Name} repeats {string.Join(", ", key)}.");
            }
        }

        foreach (var link in model.Links)
        {
            var parents = this[link.Parent].Select(row => row.Key(link.ParentColumns)).ToHashSet();
            var linked = this[link.Table].Where(row => link.Columns.All(column => row[column] is not ("" or "0")));
            int orphans = linked.Count(row => !parents.Contains(row.Key(link.Columns)));
            Assert.True(orphans == 0, $"{link.Text} has {orphans} orphans.");
        }
    }
}
