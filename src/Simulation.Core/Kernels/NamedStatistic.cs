using System.Buffers;
using Simulation.Numerics;
using Simulation.Tables;

namespace Simulation.Kernels;

public enum StatisticName
{
    Mean,
    Median,
    StandardDeviation,
    Variance,
    Quantile,
    TrimmedMean,
    Correlation,
    Regression,
}

/// <summary>A statistic by name, and what some of them need besides.</summary>
internal sealed record StatisticOptions(StatisticName Name)
{
    public IReadOnlyList<double> Quantiles { get; init; } = [0.95];

    /// <summary>The share cut from each end.</summary>
    public double Trim { get; init; } = 0.1;

    public string? Response { get; init; }
}

/// <summary>The built-in statistics, over a table's continuous columns. They skip missing cells.</summary>
internal sealed class NamedStatistic : IStatistic
{
    private readonly StatisticOptions options;
    private readonly int[] columns;
    private readonly int response;
    private readonly string[] names;

    public NamedStatistic(StatisticOptions options, KernelDensity density, WorkContext context)
    {
        this.options = options;
        var table = density.Table;
        columns = [.. Enumerable.Range(0, table.Columns.Count)
            .Where(c => table.Columns[c].Type == ColumnType.Continuous && table.Columns[c] != density.WeightColumn)];
        int needed = options.Name == StatisticName.Correlation ? 2 : 1;
        if (columns.Length < needed)
        {
            throw SimulationException.BadData("TooFewNumericColumns",
                $"{Name} needs {Wording.Count(needed, "column")} of numbers, and {Wording.List(table.Names)} hold {columns.Length}. "
                + "Get-ColumnProfile shows how each was read, and -ColumnType changes it.");
        }

        if (options.Name == StatisticName.Regression)
        {
            response = ResponseColumn(table, context);
            columns = [.. columns.Where(c => c != response)];
        }

        string[] own = Array.ConvertAll(columns, c => table.Names[c]);
        names = options.Name switch
        {
            StatisticName.Quantile => [.. own.SelectMany(name => options.Quantiles.Select(share => $"{name} {QuantileTable.Label(share)}"))],
            StatisticName.Correlation => [.. Pairs().Select(pair => $"{table.Names[pair.First]} ~ {table.Names[pair.Second]}")],
            StatisticName.Regression => ["(Intercept)", .. own],
            _ => own,
        };
    }

    private delegate double Summary(Span<double> values);

    public string Name => options.Name.ToString();

    public bool IsThreadSafe => true;

    public StatisticValue Evaluate(Table sample, Func<string> occasion, WorkContext context)
    {
        double[] Cells(int column)
        {
            context.ThrowIfStopped();
            return sample.Columns[column].Values;
        }

        double[] Each(Summary summary) => Array.ConvertAll(columns, c => OfPresent(Cells(c), summary));
        return new(names, options.Name switch
        {
            StatisticName.Mean => Each(values => Descriptive.Mean(values)),
            StatisticName.Median => Each(values => Selection.Quantile(values, 0.5)),
            StatisticName.StandardDeviation => Each(values => Descriptive.StandardDeviation(values)),
            StatisticName.Variance => Each(values => Descriptive.Variance(values)),
            StatisticName.TrimmedMean => Each(TrimmedMean),
            StatisticName.Quantile => [.. columns.SelectMany(c =>
                options.Quantiles.Select(share => OfPresent(Cells(c), values => Selection.Quantile(values, share))))],
            StatisticName.Correlation => [.. Pairs().Select(pair => Descriptive.Correlation(Cells(pair.First), Cells(pair.Second)))],
            _ => LeastSquares.Fit(Cells(response), Array.ConvertAll(columns, Cells), context),
        });
    }

    private static double OfPresent(double[] cells, Summary summary)
    {
        double[] present = ArrayPool<double>.Shared.Rent(cells.Length);
        double result = summary(present.AsSpan(0, Column.CopyPresent(cells, present)));
        ArrayPool<double>.Shared.Return(present);
        return result;
    }

    private double TrimmedMean(Span<double> values)
    {
        int cut = (int)(values.Length * options.Trim);
        if (2 * cut >= values.Length)
        {
            return Selection.Quantile(values, 0.5);
        }

        Selection.Place(values, cut);
        Selection.Place(values[cut..], values.Length - (2 * cut) - 1);
        return Descriptive.Mean(values[cut..^cut]);
    }

    private IEnumerable<(int First, int Second)> Pairs() => columns.SelectMany((first, i) => columns.Skip(i + 1).Select(second => (first, second)));

    private int ResponseColumn(Table table, WorkContext context)
    {
        int found = options.Response is null ? -1 : ColumnNames.IndexOf(table.Names, options.Response, "Response");
        if (!columns.Contains(found))
        {
            throw SimulationException.BadArgument("InvalidResponse",
                $"Regression needs -Response to name the column to explain, one of {Wording.List(columns.Select(c => table.Names[c]))}.");
        }

        var unused = table.Columns.Where(column => column.Type is not (ColumnType.Continuous or ColumnType.Identifier))
            .Select(column => column.Name).ToList();
        if (unused.Count > 0)
        {
            context.Warn($"The regression takes only columns of numbers, so it leaves out {Wording.List(unused)}.");
        }

        return found;
    }
}
