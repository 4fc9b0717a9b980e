using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>The coefficients that explain one column by the other columns of numbers.</summary>
internal sealed class RegressionStatistic(Table table, int response, int[] predictors) : IStatistic
{
    private readonly string[] names = ["(Intercept)", .. predictors.Select(c => table.Names[c])];

    public string Name => nameof(StatisticName.Regression);

    public static RegressionStatistic Create(Table table, int[] numbers, StatisticOptions options, WorkContext context)
    {
        int response = options.Response is null ? -1 : ColumnNames.IndexOf(table.Names, options.Response, "Response");
        if (!numbers.Contains(response))
        {
            string choices = Wording.List(numbers.Select(c => table.Names[c]));
            throw SimulationException.BadArgument("InvalidResponse",
                $"Regression needs -Response to name the column to explain, one of {choices}.");
        }

        string[] unused = [.. table.Columns
            .Where(column => column.Type is not (ColumnType.Continuous or ColumnType.Identifier))
            .Select(column => column.Name)];
        if (unused.Length > 0)
        {
            context.Warn($"The regression takes only columns of numbers, so it leaves out {Wording.List(unused)}.");
        }

        return new(table, response, Array.FindAll(numbers, c => c != response));
    }

    public StatisticValue Evaluate(Table sample, Func<string> occasion, WorkContext context)
    {
        double[][] cells = [.. predictors.Append(response).Select(c => sample.Columns[c].Values)];
        return new(names, LeastSquares.Fit(LeastSquares.CompleteRows(cells), context));
    }
}
