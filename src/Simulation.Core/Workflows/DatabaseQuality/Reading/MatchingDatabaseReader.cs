using Simulation.Databases;
using Simulation.Formats;
using Simulation.Links;
using Simulation.Quality;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>A simulated or held-out table, read with the real table's types.</summary>
internal sealed record MatchedTable(DatabaseTable Source)
{
    public Table Table => Source.Table;

    /// <summary>
    /// The columns with cells that do not fit the real type. Dates are then missing; others are text.
    /// </summary>
    public IReadOnlyList<string> Misfits { get; init; } = [];

    /// <summary>The table with those columns as text, so that none of their cells is lost.</summary>
    public Table WithMisfits { get; init; } = Source.Table;

    public Column? Find(string name) =>
        Table.Columns.FirstOrDefault(column => ColumnNames.Comparer.Equals(column.Name, name));
}

/// <summary>Reads another tool's tables so that they can be compared with the real ones, whatever they hold.</summary>
/// <param name="options">Only what they say about files and cells is used. Every column is read.</param>
internal sealed class MatchingDatabaseReader(LinkedDatabase real, ReadOptions options, WorkContext context)
{
    private readonly ReadOptions everyColumn =
        options with { Include = null, Exclude = [], Types = [], AllowsNoRows = true };

    /// <param name="parameter">What gave the source. With three databases about, an error must say which.</param>
    public MatchedTable[] Read(IDatabaseSource source, IReadOnlyList<string> names, string parameter)
    {
        try
        {
            return TryRead(source, names)
                ?? [.. names.Select(name => TryRead(source, [name])?[0] ?? ReadByColumn(source, name))];
        }
        catch (SimulationException error)
        {
            throw new SimulationException(error.Fault, error.Id, $"In -{parameter}: {error.Message}", error);
        }
    }

    private MatchedTable[]? TryRead(IDatabaseSource source, IReadOnlyList<string> names)
    {
        ReadOptions OptionsFor(string table)
        {
            var (likes, keys) = ColumnsOf(table);
            DeclaredType? TypeOf(string column) => keys.Contains(column)
                ? null
                : new(likes.TryGetValue(column, out var like) ? MatchingReader.TypeToMatch(like) : ColumnType.Nominal);
            return everyColumn with { DefaultType = TypeOf };
        }

        try
        {
            return [.. source.Read(names, OptionsFor, context).Select(table => new MatchedTable(table))];
        }
        catch (SimulationException error) when (error.Fault == Fault.BadData)
        {
            return null;
        }
    }

    /// <summary>Reads the table as text, and then gives each column its type if it can.</summary>
    private MatchedTable ReadByColumn(IDatabaseSource source, string name)
    {
        var asText = everyColumn with { DefaultType = _ => new(ColumnType.Nominal) };
        var table = source.Read([name], _ => asText, context)[0];
        var (likes, keys) = ColumnsOf(name);
        List<string> misfits = [];
        Column Typed(Column text)
        {
            if (!likes.TryGetValue(text.Name, out var like))
            {
                return text;
            }

            var (raw, adder) = (new RawColumn(text.Name), new CellAdder());
            Array.ForEach(text.Values, cell => adder.Add(raw, text.Format.ToValue(cell)));
            var reader = new MatchingReader(new([raw]), everyColumn, context.Quiet);
            try
            {
                var typed = reader.Read([like]).Columns[0];
                misfits.AddRange(reader.Malformed);
                return typed;
            }
            catch (SimulationException error) when (error.Fault == Fault.BadData)
            {
                misfits.AddRange(keys.Contains(text.Name) ? [] : [like.Name]);
                return text;
            }
        }

        Column[] columns = [.. table.Table.Columns.Select(Typed)];
        var withMisfits = columns.Zip(table.Table.Columns, (column, text) =>
            misfits.Contains(text.Name, ColumnNames.Comparer) ? text : column);
        return new(table with { Table = new(columns) }) { Misfits = misfits, WithMisfits = new([.. withMisfits]) };
    }

    /// <summary>
    /// The real columns that have values, and those among them in which a tool may use any kind of key.
    /// </summary>
    private (Dictionary<string, Column> Likes, HashSet<string> Keys) ColumnsOf(string name)
    {
        var likes = new Dictionary<string, Column>(ColumnNames.Comparer);
        var keys = new HashSet<string>(ColumnNames.Comparer);
        foreach (var (table, t) in real.Tables.Select((table, t) => (table, t)))
        {
            if (ColumnNames.Comparer.Equals(table.Name, name))
            {
                var filled = table.Table.Columns.Where(column => !Array.TrueForAll(column.Values, double.IsNaN));
                likes = filled.ToDictionary(column => column.Name, ColumnNames.Comparer);
                keys.UnionWith(new KeyColumns(real, t).All.Select(c => table.Table.Names[c]));
            }
        }

        return (likes, keys);
    }
}
