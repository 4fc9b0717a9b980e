using Simulation.Vwuo.Sweep;

namespace Simulation.Vwuo;

/// <summary>The loss at many weight vectors.</summary>
internal static class LossSurface
{
    public const int MostPoints = 1_000_000;

    // The triples to sweep over all points together, by default: a few seconds' worth.
    private const double TripleBudget = 4e9, FewestTriples = 20_000, Slack = 1e-9;

    /// <summary>Points whose weights but the last are multiples of the step, and all within their bounds.</summary>
    public static List<double[]> Grid(int variables, double? step, double[]? minimum, double[]? maximum, LossKind kind)
    {
        double spacing = step ?? variables switch { 2 => 0.01, 3 => 0.05, 4 => 0.1, 5 => 0.25, _ => 0.5 };

        // A weight of zero makes the VWUO loss infinite.
        double[] least = Array.ConvertAll(minimum ?? new double[variables], bound => Math.Max(bound, kind == LossKind.Vwuo ? 1e3 * Slack : 0));
        double[] most = maximum ?? [.. least.Select(_ => (double)variables)], point = new double[variables];
        double[] leastAfter = [.. least.Select((_, v) => least.Skip(v + 1).Sum())], mostAfter = [.. most.Select((_, v) => most.Skip(v + 1).Sum())];
        var points = new List<double[]>();
        long visits = 0;

        void Extend(int v, double left)
        {
            if (points.Count > MostPoints || ++visits > 8 * MostPoints || (points.Count + 1.0) * variables > 20 * MostPoints)
            {
                throw SimulationException.TooLarge("TooManyPoints",
                    $"The grid is too large; the limit is {Wording.Count(MostPoints, "point")}. "
                    + "Raise -Step, narrow -Minimum and -Maximum, or choose variables with -Property.");
            }

            if (v == variables - 1)
            {
                point[v] = Math.Max(0, Math.Round(left, 10));
                points.Add([.. point]);
                return;
            }

            double low = Math.Max(least[v], left - mostAfter[v]), high = Math.Min(most[v], left - leastAfter[v]);
            for (double multiple = Math.Ceiling((low - Slack) / spacing); multiple * spacing <= high + Slack; multiple++)
            {
                point[v] = Math.Max(0, Math.Round(multiple * spacing, 10));
                Extend(v + 1, left - point[v]);
            }
        }

        Extend(0, variables);
        return points.Count > 0 ? points : throw SimulationException.BadArgument("NoPoints",
            $"No point of the grid lies within -Minimum and -Maximum with weights that sum to {variables}. Widen them, or lower -Step.");
    }

    /// <summary>
    /// Each point, rescaled to sum to the number of variables, with its loss. Points are evaluated as they are asked for.
    /// </summary>
    public static IEnumerable<(double[] Weights, double Loss)> Evaluate(VwuoTable table, IReadOnlyList<double[]> points, LossKind kind,
        LossOptions options, WorkContext context)
    {
        if (points.Any(point => !point.All(weight => weight >= 0) || point.Sum() is not (> 0 and < double.PositiveInfinity)))
        {
            throw SimulationException.BadArgument("InvalidWeight", "-At needs weights that are zero or more and not all zero.");
        }

        double maxTriples = options.MaxTriples
            ?? Math.Min(TripleSet.DefaultMaximum(table.Names.Count), Math.Max(FewestTriples, TripleBudget / points.Count));
        var loss = VwuoLoss.Of(table, options with { MaxTriples = maxTriples }, context);
        int done = 0;
        foreach (double[][] chunk in points.Chunk(loss.Triples.Count > 1e7 ? 1 : 256))
        {
            var results = new (double[], double)[chunk.Length];
            context.For(chunk.Length, i =>
            {
                double[] weights = Math.Abs(chunk[i].Sum() - chunk[i].Length) < Slack ? chunk[i] : VwuoLoss.Normalised(chunk[i]);
                results[i] = (weights, loss.At(weights, kind, chunk.Length == 1 ? context : context.Nested));
            });
            context.Progress("Mapping the loss", (done += chunk.Length) / (double)points.Count);
            foreach (var result in results)
            {
                yield return result;
            }
        }
    }
}
