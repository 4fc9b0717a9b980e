using Simulation.Tables;

namespace Simulation.Inference;

/// <summary>The one way from text to a typed table: selects the columns and reads each.</summary>
internal static class TableReader
{
    private const int CellsWorthThreads = 20_000;

    public static Table Read(RawTable raw, ReadOptions options, WorkContext context)
    {
        if (raw.RowCount == 0)
        {
            throw SimulationException.BadData("NoRows",
                "The input has no rows. Pipe rows in, or give -Path a file with rows under its header.");
        }

        int[] selected = Select(raw.Names, options);
        var declared = DeclaredTypes(raw.Names, options);
        double cellCount = (double)raw.RowCount * selected.Length;
        Limits.RequireMemory(cellCount * sizeof(double), "The table", "Choose fewer columns with -Property.");

        var reader = new ColumnReader(raw, options, context);
        var columns = new Column[selected.Length];
        var readers = cellCount < CellsWorthThreads ? context.Nested : context;
        readers.For(columns.Length, c =>
        {
            var column = raw.Columns[selected[c]];
            columns[c] = reader.Read(column, declared[selected[c]] ?? options.DefaultType(column.Name));
        }, "Reading columns");
        var table = new Table(columns, raw.IsBareValues);
        Suspicions.Report(table, context);
        return table;
    }

    internal static int[] Select(IReadOnlyList<string> names, ReadOptions options)
    {
        var included = options.Include is null
            ? Enumerable.Range(0, names.Count)
            : ColumnNames.Match(names, options.Include, "Property", options.Wildcards);
        int[] excluded = ColumnNames.Match(names, options.Exclude, "ExcludeProperty", options.Wildcards);
        int[] chosen = [.. included.Except(excluded)];
        if (chosen.Length == 0)
        {
            throw SimulationException.BadArgument("NoColumns", "-Property and -ExcludeProperty leave no column.");
        }

        var required = options.Required
            .SelectMany(need => ColumnNames.Match(names, [need.Pattern], need.Parameter, options.Wildcards));
        return [.. chosen.Union(required).Order()];
    }

    private static DeclaredType?[] DeclaredTypes(IReadOnlyList<string> names, ReadOptions options)
    {
        var declared = new DeclaredType?[names.Count];

        // A hashtable has no order, so an exact name beats a pattern, and a longer pattern a shorter one.
        var weakestFirst = options.Types.OrderBy(entry => names.Contains(entry.Pattern, ColumnNames.Comparer))
            .ThenBy(entry => entry.Pattern.Length).ThenBy(entry => entry.Pattern, ColumnNames.Comparer);
        foreach (var (pattern, type) in weakestFirst)
        {
            foreach (int c in ColumnNames.Match(names, [pattern], "ColumnType", options.Wildcards))
            {
                declared[c] = type;
            }
        }

        return declared;
    }
}
