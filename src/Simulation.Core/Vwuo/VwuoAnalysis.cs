using Simulation.Vwuo.Sweep;

namespace Simulation.Vwuo;

/// <summary>Everything that Measure-VwuoWeights can be told.</summary>
internal sealed record VwuoOptions(LossOptions Loss)
{
    public SearchOptions Search { get; init; } = new();

    /// <summary>One for each variable, on any scale.</summary>
    public double[]? InitialWeights { get; init; }

    public int? Keep { get; init; }

    public int? Bootstrap { get; init; }

    public double ConfidenceLevel { get; init; } = 0.95;

    public bool Bonferroni { get; init; }

    public WeightInterval? Interval { get; init; }

    public bool IncludeDistances { get; init; }
}

/// <summary>A finished fit: the weights, and the variables and options that they belong to.</summary>
internal sealed record VwuoAnalysis(VwuoTable Table, VwuoOptions Options, IReadOnlyList<VwuoWeight> Weights)
{
    private const double SameMinimum = 0.01;

    public static VwuoAnalysis Run(VwuoTable table, VwuoOptions options, WorkContext context)
    {
        Check(table, options);
        double[] start = options.InitialWeights ?? [.. table.Names.Select(_ => 1.0)];
        var dropped = new List<VwuoDropped>();
        while (table.Names.Count > options.Keep)
        {
            var round = Search(VwuoLoss.Of(table, options.Loss, context.Nested), start, options, context).Best;
            int lightest = Array.IndexOf(round.Weights, round.Weights.Min());
            dropped.Add(new(dropped.Count + 1, table.Names[lightest], round.Weights[lightest]));
            context.Verbose($"Round {dropped.Count} drops {Wording.Quote(table.Names[lightest])}, of weight {Wording.Number(round.Weights[lightest], "F4")}.");
            WarnIfUnsettled(round.Ending, $"The fit of round {dropped.Count}", options, context);
            (table, start) = (table.Without(lightest), [.. start.Where((_, v) => v != lightest)]);
        }

        var loss = VwuoLoss.Of(table, options.Loss, context);
        var (best, descents) = Search(loss, start, options, context);
        WarnIfUnsettled(best.Ending, "The fit", options, context);
        var minima = Minima(table, best, descents);
        var uncertainty = WeightUncertainty.Estimate(table, loss, best, minima.Count, options, context);
        var fit = new VwuoFit
        {
            Loss = best.Loss,
            Converged = best.Ending == Ending.Converged,
            Iterations = best.Steps.Count - 1,
            Restarts = descents.Count - 1,
            Triples = (long)loss.Triples.Count,
            Sampled = loss.Triples.IsSampled,
            Uncertainty = uncertainty.Source,
            Interval = uncertainty.IntervalKind(options),
            ConfidenceLevel = options.ConfidenceLevel,
            Bonferroni = options.Bonferroni,
            Multiplier = options.Loss.Multipliers,
            Seed = options.Loss.Seed,
            Covariance = uncertainty.Covariance,
            History = new(best.Steps.Select((step, i) => new VwuoStep(i, step.Loss, new(table.Names.Zip(step.Weights))))),
            Minima = new(minima),
            Dropped = new(dropped),
            Replicates = uncertainty.Replicates,
            Rows = Array.ConvertAll(table.Rows, row => row + 1),
            Distances = options.IncludeDistances
                ? Distances(table, [.. Enumerable.Range(0, table.Rows.Length)], best.Weights, options.Loss.Multipliers, context) : null,
        };

        return new(table, options, [.. table.Variables.Select((variable, v) =>
        {
            var (error, lower, upper) = uncertainty.Of(v, best.Weights, options);
            int rank = 1 + best.Weights.Where((other, o) => other > best.Weights[v] || (other == best.Weights[v] && o < v)).Count();
            return new VwuoWeight(variable.Name, variable.Type, best.Weights[v], rank, error, lower, upper, fit);
        })]);
    }

    /// <summary>The weighted distances between some of the table's rows.</summary>
    internal static double[][] Distances(VwuoTable table, int[] rows, double[] weights, VwuoMultipliers multipliers, WorkContext context)
    {
        var scaled = ScaledRows.Of(table.Variables, null, multipliers);
        var metric = new PairDistances(scaled, weights);
        int padded = (rows.Length + 3) / 4 * 4;
        double[][] columns = Array.ConvertAll(scaled.Values, values =>
            rows.Select(row => values[row]).Concat(new double[padded - rows.Length]).ToArray());
        var distances = new double[rows.Length][];
        context.For(rows.Length, () => new double[padded], (row, scratch) =>
        {
            metric.Fill(columns, row, 0, scratch);
            distances[row] = scratch[..rows.Length];
        });
        return distances;
    }

    private static void Check(VwuoTable table, VwuoOptions options)
    {
        if (options.Interval == WeightInterval.Percentile && options.Bootstrap is null && table.ReplicateWeights.Length == 0)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                "-Interval Percentile needs replicates: give -Bootstrap or -ReplicateWeightProperty.");
        }

        if (options.InitialWeights?.All(weight => weight > 0) == false)
        {
            throw SimulationException.BadArgument("InvalidWeight", "-InitialWeight needs weights above 0.");
        }

        if (options.IncludeDistances)
        {
            Limits.RequireMemory(Math.Pow(table.Rows.Length, 2) * sizeof(double), "The distance matrix",
                "Leave out -IncludeDistances, or use fewer rows.");
        }
    }

    private static (Descent Best, List<Descent> All) Search(VwuoLoss loss, double[] start, VwuoOptions options, WorkContext context)
    {
        var search = new WeightSearch(loss, options.Search, context);
        var descents = search.Run(VwuoLoss.Normalised(start), options.Search.Restarts ?? search.DefaultRestarts(1, least: 1),
            new(options.Loss.Seed, "restarts"));
        return (WeightSearch.Best(descents), descents);
    }

    private static List<VwuoMinimum> Minima(VwuoTable table, Descent best, List<Descent> descents)
    {
        var clusters = new List<List<Descent>>();
        foreach (var descent in descents.OrderBy(descent => !ReferenceEquals(descent, best)).ThenBy(descent => descent.Loss))
        {
            var same = clusters.Find(cluster => cluster[0].Weights.Zip(descent.Weights, (a, b) => Math.Abs(a - b)).Max() < SameMinimum);
            if (same is null)
            {
                clusters.Add(same = []);
            }

            same.Add(descent);
        }

        return clusters.ConvertAll(cluster =>
            new VwuoMinimum(cluster[0].Loss, cluster.Count, cluster[0].Ending == Ending.Converged, new(table.Names.Zip(cluster[0].Weights))));
    }

    private static void WarnIfUnsettled(Ending ending, string fit, VwuoOptions options, WorkContext context)
    {
        if (ending != Ending.Converged && options.Search.MaxIterations > 0)
        {
            context.Warn($"{fit} did not converge: " + ending switch
            {
                Ending.AtBoundary => "the loss falls all the way to -MinWeight, as it can with very few categorical variables. "
                    + "Read the weights as a ranking at most.",
                Ending.ZeroLoss => "the loss is zero, because the rows are too few or already form a perfect hierarchy, so other weights may do as well.",
                _ => $"it was still moving after {Wording.Count(options.Search.MaxIterations, "iteration")}. Raise -MaxIterations.",
            });
        }
    }
}
