using Simulation.Conditions;
using Simulation.Synthetic;
using Simulation.Tables;

namespace Simulation.Tests.Synthetic;

/// <summary>Made-up tables whose true structure is known, and short ways to fit and draw.</summary>
internal static class SyntheticTables
{
    public static SyntheticModel Fit(Table table, WorkContext context = null) =>
        SyntheticFit.Fit(table, new(), context ?? new());

    public static Table Draw(
        SyntheticModel model, int count, ValueCondition[] where = null, BalanceRequest balance = null, long skip = 0)
    {
        var generator = model.RowsUnder(where ?? [], balance, null, new()).CreateGenerator(1);
        return model.ToTable(new(generator, skip, count), new());
    }

    public static Column Category(string name, IEnumerable<int> codes)
    {
        double[] cells = [.. codes.Select(code => (double)code)];
        object[] levels = [.. Enumerable.Range(0, (int)cells.Max() + 1).Select(code => $"{name}{code:0000}")];
        return new(name, ColumnType.Nominal, cells, new LevelFormat(levels));
    }

    /// <summary>Standard normal columns, each pair of which has this correlation.</summary>
    public static double[][] Correlated(int rows, int columns, double correlation, int seed)
    {
        double[][] z = Statistics.NormalColumns(rows, columns + 1, seed);
        double Mix(double own, double common) => (Math.Sqrt(correlation) * common) + (Math.Sqrt(1 - correlation) * own);
        return [.. z.Skip(1).Select(column => column.Zip(z[0], Mix).ToArray())];
    }

    /// <summary>One claim in a hundred is a fraud, whose amount is three deviations higher. Age is unrelated.</summary>
    public static Table Claims(int rows)
    {
        double[][] z = Statistics.NormalColumns(rows, 2, seed: 1);
        int[] isFraud = [.. Enumerable.Range(0, rows).Select(row => row % 100 == 0 ? 1 : 0)];
        return new(
        [
            Column.OfNumbers("Amount", [.. z[0].Zip(isFraud, (noise, fraud) => noise + (3 * fraud))]),
            Column.OfNumbers("Age", z[1]),
            Category("Fraud", isFraud),
        ]);
    }
}
