using System.Globalization;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>Puts dependent rows in the order in which they are resampled: entity by entity, and oldest first.</summary>
internal static class ResamplingOrder
{
    /// <summary>The sorted table. Its key column holds 1, 2, 3 and so on, in place of the real keys.</summary>
    public static Table Sort(Table table, DependenceOptions options, WorkContext context)
    {
        List<double[]> sortKeys = [.. options.OrderBy.Select(name => Times(table.Find(name, "OrderBy")))];
        if (options.Entity is not null)
        {
            var key = table.Find(options.Entity, "Entity");
            var numbered = Column.OfNumbers(key.Name, EntityNumbers(key, context));
            table = new([.. table.Columns.Select(column => column == key ? numbered : column)], table.IsBareValues);
            sortKeys.Insert(0, numbered.Values);
        }

        if (sortKeys.Count == 0)
        {
            return table;
        }

        // LINQ's sort is stable, so rows of the same time keep their order.
        var rows = Enumerable.Range(0, table.RowCount).OrderBy(row => sortKeys[0][row]);
        foreach (double[] cells in sortKeys.Skip(1))
        {
            rows = rows.ThenBy(row => cells[row]);
        }

        return table.Take([.. rows]);
    }

    private static double[] EntityNumbers(Column key, WorkContext context)
    {
        Dictionary<double, int> numberOfKey = [];
        var numbers = new double[key.Values.Length];
        int count = 0;
        for (int row = 0; row < numbers.Length; row++)
        {
            double cell = key.Values[row];
            if (double.IsNaN(cell) || !numberOfKey.TryGetValue(cell, out int number))
            {
                number = numberOfKey[cell] = ++count;
            }

            numbers[row] = number;
        }

        int missing = key.Values.Count(double.IsNaN);
        if (missing > 0)
        {
            context.Warn($"{Wording.Quote(key.Name)} is missing in {Wording.Count(missing, "row")}. Each such row is "
                + "taken as an entity of its own, so the interval is too narrow if they belong together.");
        }
        else if (count == numbers.Length)
        {
            context.Warn($"No value of {Wording.Quote(key.Name)} repeats, so each entity is a single row. -Entity "
                + "takes the column that says whose each row is, such as a patient's id.");
        }

        return numbers;
    }

    private static double[] Times(Column column)
    {
        int missing = Array.FindIndex(column.Values, double.IsNaN);
        if (missing >= 0)
        {
            throw SimulationException.BadData("InvalidOrder",
                $"-OrderBy needs a value in every row, and row {missing + 1} of {Wording.Quote(column.Name)} has "
                + "none. Remove such rows, or give -InOrder if the rows are in order already.");
        }

        if (column.IsNumeric || column.Type == ColumnType.Ordinal)
        {
            return column.Values;
        }

        // Running numbers are read as labels, if their column has a name such as Id.
        return Array.ConvertAll(column.Values, cell => NumberIn(column, column.Format.ToText(cell)));
    }

    private static double NumberIn(Column column, string text)
    {
        if (!double.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out double number))
        {
            throw SimulationException.BadData("InvalidOrder",
                $"-OrderBy needs dates, times or numbers, and {Wording.Quote(column.Name)} holds text such as "
                + $"{Wording.Quote(text)}. List its values in order in -ColumnType, or give -InOrder if the rows are "
                + "in order already.");
        }

        return number;
    }
}
