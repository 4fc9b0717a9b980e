using System.Globalization;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Inference;

/// <summary>The one way from text to a typed table: selects the columns and reads each.</summary>
internal static class TableReader
{
    private const int CellsWorthThreads = 20_000;

    public static Table Read(RawTable raw, ReadOptions options, WorkContext context)
    {
        RequireRows(raw.RowCount, options);
        if (raw.Columns.Count == 0)
        {
            return new([]);
        }

        var missing = MissingUnder(options);
        TotalsRow.RemoveIfCertain(raw, missing, context);
        options = options with { Wildcards = AlsoByObject(options.Wildcards, raw.Shape) };
        int[] selected = WithData(raw, Select(raw.Names, options), context);
        var reader = new ColumnReader(raw, missing, options, context);
        Column ReadColumn(int c, DeclaredType? declared) => reader.Read(raw.Columns[c], declared);
        var columns = ReadColumns(raw.Names, selected, raw.RowCount, ReadColumn, options, context, raw.Advice);
        var schema = raw.Schema.KeepOnly(columns.Select(column => column.Name));
        var leftOut = Remember(raw.Columns.Where((_, c) => !selected.Contains(c)), options);
        var table = new Table(columns, raw.IsBareValues)
        {
            Schema = schema,
            Shape = raw.Shape,
            LeftOut = leftOut,
            Spelling = SpellingSurvey.Of(raw, columns, options, context),
        };
        Suspicions.Report(table, context);
        return table;
    }

    /// <summary>The columns that were not selected, if the options ask for them.</summary>
    internal static LeftOutColumn[] Remember(IEnumerable<RawColumn> leftOut, ReadOptions options)
    {
        Column Read(RawColumn text, DeclaredType? type, WorkContext context) =>
            new ColumnReader(new([text]), MissingUnder(options), options, context).Read(text, type);
        return options.RemembersLeftOut ? [.. leftOut.Select(text => new LeftOutColumn(text, Read))] : [];
    }

    internal static void RequireRows(int rowCount, ReadOptions? options = null)
    {
        if (rowCount == 0 && options?.AllowsNoRows != true)
        {
            throw SimulationException.BadData("NoRows",
                "The input has no rows. Pipe rows in, or give -Path a file with rows under its header.");
        }
    }

    /// <summary>
    /// Reads the selected columns, on several threads if the table is large. One error names all that cannot be read.
    /// </summary>
    /// <param name="read">Reads the column at a position, under the type that the options give it, if any.</param>
    /// <param name="advice">Added to that error.</param>
    internal static Column[] ReadColumns(
        IReadOnlyList<string> names,
        int[] selected,
        int rowCount,
        Func<int, DeclaredType?, Column> read,
        ReadOptions options,
        WorkContext context,
        string? advice = null)
    {
        var declared = DeclaredTypes(names, options);
        double cellCount = (double)rowCount * selected.Length;
        Limits.RequireMemory(cellCount * sizeof(double), "The table", "Choose fewer columns with -Property.");

        var columns = new Column[selected.Length];
        var errors = new SimulationException?[selected.Length];
        var readers = cellCount < CellsWorthThreads ? context.Nested : context;
        readers.For(columns.Length, c =>
        {
            int position = selected[c];
            try
            {
                columns[c] = read(position, declared[position] ?? options.DefaultType(names[position]));
            }
            catch (SimulationException error) when (ColumnFaults.IsOfColumn(error))
            {
                errors[c] = error;
            }
        }, "Reading columns");

        var atFault = Enumerable.Range(0, errors.Length).Where(c => errors[c] is not null).ToList();
        if (atFault.Count == 0)
        {
            return columns;
        }

        var joined = ColumnFaults.Join(atFault.ConvertAll(c => (names[selected[c]], errors[c]!)));
        throw advice is null ? joined : new(joined.Fault, joined.Id, $"{joined.Message} {advice}", joined);
    }

    internal static int[] Select(IReadOnlyList<string> names, ReadOptions options)
    {
        var included = options.Include is null
            ? Enumerable.Range(0, names.Count)
            : ColumnNames.Match(names, options.Include, "Property", options.Wildcards);
        int[] excluded = ColumnNames.Match(names, options.Exclude, "ExcludeProperty", options.Wildcards);
        int[] chosen = [.. included.Where(c => options.IsWanted(names[c])).Except(excluded)];
        if (chosen.Length == 0)
        {
            throw SimulationException.BadArgument("NoColumns", "-Property and -ExcludeProperty leave no column.");
        }

        var required = options.Required
            .SelectMany(need => ColumnNames.Match(names, [need.Pattern], need.Parameter, options.Wildcards));
        return [.. chosen.Union(required).Order()];
    }

    // Export-Csv writes NaN in the culture's own words.
    internal static MissingValues MissingUnder(ReadOptions options)
    {
        string notANumber = (options.Culture ?? CultureInfo.CurrentCulture).NumberFormat.NaNSymbol;
        return new(notANumber == "NaN" ? options.MissingValues : [.. options.MissingValues, notANumber]);
    }

    // The name Address also matches the column Address.City, if that was a nested property.
    internal static WildcardMatch AlsoByObject(WildcardMatch isMatch, RowShape shape) => (pattern, name) =>
        isMatch(pattern, name) || shape.ObjectsAround(name).Any(outer => isMatch(pattern, outer));

    private static int[] WithData(RawTable raw, int[] selected, WorkContext context)
    {
        int[] leftOut = Array.FindAll(selected, c => raw.Columns[c].Kinds.HasFlag(CellKinds.NoData));
        string names = Wording.List(leftOut.Select(c => raw.Names[c]), 20);
        if (leftOut.Length == selected.Length)
        {
            throw SimulationException.BadData("NoColumns", $"None of the properties is data: {names}.");
        }

        if (leftOut.Length > 0)
        {
            context.Warn($"Properties that hold handles, live objects or credentials are left out: {names}. "
                + "Select-Object can put a part of one in its place.");
        }

        return [.. selected.Except(leftOut)];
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
