using Simulation.Entities;
using Simulation.Generation;
using Simulation.Names;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Histories;

/// <summary>
/// Takes the real keys and personal details out of a table of entities. A name repeats in all of a patient's rows, but
/// it is unique among the patients, so each new patient must get a new one.
/// </summary>
internal static class EntityProtection
{
    private const int FewestToJudge = 8;
    private const double NearlyAll = 0.9;

    /// <returns>The layout of the safe table, whose rows are in order, and the ties between its columns.</returns>
    public static (EntityLayout Layout, IReadOnlyList<(string Key, string Dependent)> Ties) Protect(
        EntityLayout real, PersonalOptions options, WorkContext context)
    {
        // With an entity's cells in its first row alone, what is unique among entities is unique among the rows. One
        // search of the whole table still finds a patient's name in the text of their visits.
        var ordered = real.Table.Take(real.Order);
        Column[] columns = [.. ordered.Columns.Select((column, c) =>
            c != real.Time && IsRowNumbering(column) ? AsIdentifier(column) : column)];
        foreach (var level in real.Levels)
        {
            foreach (int c in level.Attributes.Prepend(level.Key).Where(c => c != real.Time))
            {
                var once = InFirstRowsOnly(ordered.Columns[c], level.Starts);
                bool isKey = c == level.Key && !KeyCandidate.IsBirthDate(once);
                columns[c] = isKey || IsUniqueText(once) || IsRowNumbering(once) ? AsIdentifier(once) : once;
            }
        }

        int[]? entityOfRow = real.Levels.Count == 0 ? null : EntityOfRow(real.Levels[0].Starts);
        int[] madeUp = [.. options.MadeUp, .. real.CrossedEntities.Select(crossed => crossed.Key)];
        var safe = PersonalData.Protect(
            new(columns), options with { KeepsForms = true, EntityOfRow = entityOfRow, MadeUp = madeUp }, context);

        // The parts of a time keep their levels, since the layout says which level is which month.
        int[] parts = real.TimeParts?.Columns ?? [];
        columns = [.. safe.Table.Columns.Select((column, c) => parts.Contains(c) ? column : SortedLevels.Of(column))];
        foreach (var level in real.Levels)
        {
            foreach (int c in level.Attributes.Prepend(level.Key))
            {
                columns[c] = InAllRows(columns[c], level.Starts);
            }
        }

        return (real with { Table = new(columns), Order = [.. Enumerable.Range(0, ordered.RowCount)] }, safe.Ties);
    }

    public static int[] EntityOfRow(int[] starts) =>
        [.. Enumerable.Range(0, starts.Length - 1).SelectMany(e => Enumerable.Repeat(e, starts[e + 1] - starts[e]))];

    /// <summary>The same values as a column of identifiers, for which new ones of the same form will be made.</summary>
    public static Column AsIdentifier(Column column)
    {
        if (column.Type == ColumnType.Identifier)
        {
            return column;
        }

        double[] distinct = [.. column.Present().Distinct()];
        var codes = Enumerable.Range(0, distinct.Length).ToDictionary(code => distinct[code]);
        double[] cells = Array.ConvertAll(column.Values, cell => double.IsNaN(cell) ? cell : codes[cell]);
        object LevelOf(double cell) => column.Format.ToValue(cell) is long number ? number : column.Format.ToText(cell);
        return new(column.Name, ColumnType.Identifier, cells, new LevelFormat(Array.ConvertAll(distinct, LevelOf)));
    }

    private static bool IsUniqueText(Column column)
    {
        double[] present = column.Type == ColumnType.Nominal && column.Levels is [string, ..] ? column.Present() : [];
        return present.Length >= FewestToJudge && present.Distinct().Count() >= NearlyAll * present.Length;
    }

    // Such as TransactionId. Drawn as a number, it would repeat, or take real values.
    private static bool IsRowNumbering(Column column)
    {
        if (column.Type != ColumnType.Continuous || !new ColumnHeader(column.Name).SaysRowIdentifier)
        {
            return false;
        }

        double[] present = column.Present();
        return Precision.AreWhole(present) && present.Length > 1 && present.Distinct().Count() == present.Length;
    }

    private static Column InFirstRowsOnly(Column column, int[] starts)
    {
        var cells = new double[column.Values.Length];
        Array.Fill(cells, double.NaN);
        for (int e = 0; e + 1 < starts.Length; e++)
        {
            cells[starts[e]] = column.Values[starts[e]..starts[e + 1]].FirstOrDefault(double.IsFinite, double.NaN);
        }

        return new(column.Name, column.Type, cells, column.Format);
    }

    private static Column InAllRows(Column column, int[] starts) =>
        column.Take(Array.ConvertAll(EntityOfRow(starts), entity => starts[entity]));
}
