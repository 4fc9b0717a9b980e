using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>Sets up a built-in statistic on the columns of a table that suit it.</summary>
internal static class NamedStatistics
{
    public static IStatistic Create(Table table, StatisticOptions options, WorkContext context)
    {
        int[] free = [.. Enumerable.Range(0, table.Columns.Count)
            .Where(c => !options.Reserved.Contains(table.Names[c], ColumnNames.Comparer))];
        int[] numbers = Array.FindAll(free, c => table.Columns[c].Type == ColumnType.Continuous);
        RequireNumbers(table, numbers, options.Name);
        return options.Name switch
        {
            StatisticName.Correlation => new CorrelationStatistic(table, numbers),
            StatisticName.Regression => RegressionStatistic.Create(table, numbers, options, context),
            _ => new ColumnStatistic(table, numbers, options),
        };
    }

    private static void RequireNumbers(Table table, int[] numbers, StatisticName name)
    {
        int needed = name == StatisticName.Correlation ? 2 : 1;
        if (numbers.Length < needed)
        {
            throw SimulationException.BadData("TooFewNumericColumns",
                $"{name} needs {Wording.Count(needed, "column")} of numbers, and {Wording.List(table.Names)} hold "
                + $"{numbers.Length}. Get-ColumnProfile shows how each was read, and -ColumnType changes it.");
        }
    }
}
