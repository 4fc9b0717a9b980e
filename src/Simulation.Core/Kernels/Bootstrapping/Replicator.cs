using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>Evaluates a statistic on a table and on many samples of it. Values come as one array a component.</summary>
internal sealed class Replicator(Table original, IStatistic statistic, long seed, WorkContext context)
{
    private const int MostJackknifeSamples = 1000;

    public StatisticValue Estimate { get; } = statistic.Evaluate(original, () => "the original rows", context);

    public double[][] Replicates(KernelDensity density, int count)
    {
        double[][] values = NewValues(count);
        void Replicate(int r, Resample sample)
        {
            sample.Fill(new(seed, "replicate", r), context.Cancellation);
            Record(values, r, sample.Table, () => $"replicate {r + 1}");
        }

        statistic.For(count, () => new Resample(density), Replicate, "Resampling", context);
        return values;
    }

    /// <summary>Past a thousand rows, random sets of rows are left out in place of single ones.</summary>
    public double[][] Jackknife()
    {
        int rows = original.RowCount;
        int count = rows < 2 ? 0 : Math.Min(rows, MostJackknifeSamples);
        int[] place = new RandomStream(seed, "jackknife").Permutation(rows);
        double[][] values = NewValues(count);
        void LeaveOut(int j)
        {
            int[] kept = [.. Enumerable.Range(0, rows).Where(row => place[row] % count != j)];
            Record(values, j, original.Take(kept), () => $"jackknife sample {j + 1}");
        }

        statistic.For(count, () => 0, (j, _) => LeaveOut(j), "Jackknifing", context);
        return values;
    }

    private double[][] NewValues(int count) => Array.ConvertAll(Estimate.Values, _ => new double[count]);

    private void Record(double[][] components, int index, Table sample, Func<string> occasion)
    {
        var (names, values) = statistic.Evaluate(sample, occasion, context);
        if (!ReferenceEquals(names, Estimate.Names) && !names.SequenceEqual(Estimate.Names, ColumnNames.Comparer))
        {
            throw SimulationException.BadData("StatisticShapeChanged",
                $"The statistic gave {Wording.Count(Estimate.Names.Count, "value")} ({Wording.List(Estimate.Names)}) "
                + $"for the original rows, but {names.Count} ({Wording.List(names)}) for {occasion()}. "
                + "It must give the same components every time; use $null for one that is undefined.");
        }

        for (int c = 0; c < components.Length; c++)
        {
            components[c][index] = values[c];
        }
    }
}
