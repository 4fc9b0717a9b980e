namespace Simulation.Numerics;

/// <summary>A point with the function's value and gradient there.</summary>
internal sealed record Probe(double[] Point, double Value, double[] Gradient);

/// <summary>
/// Limited-memory BFGS with a weak Wolfe line search, which also makes progress along creases (Lewis and Overton).
/// MathNet's minimisers cannot cap a step or show the path, and throw away an unfinished search.
/// </summary>
internal static class QuasiNewton
{
    private const int Memory = 40, MostTrials = 30;

    /// <summary>
    /// The start and then each step's end, for as long as the caller wants them. The sequence ends by itself when no
    /// step of at least the shortest length lowers the value.
    /// </summary>
    /// <param name="firstScale">A guess at the inverse of the curvature.</param>
    /// <param name="longestStep">The most that any coordinate moves in one step.</param>
    public static IEnumerable<Probe> Descend(Func<double[], Probe> function, double[] start, double firstScale, double longestStep,
        double shortestStep)
    {
        var history = new List<(double[] Step, double[] Change, double Product)>();
        for (var here = function(start); ;)
        {
            yield return here;
            var next = LineSearch(function, here, Direction(here.Gradient, history, firstScale), longestStep, shortestStep);
            if (next is null)
            {
                yield break;
            }

            double[] step = [.. next.Point], change = [.. next.Gradient];
            Vectors.AddScaled(step, -1, here.Point);
            Vectors.AddScaled(change, -1, here.Gradient);
            if (Vectors.Dot(step, change) is > 0 and double product)
            {
                history.Add((step, change, product));
                history.RemoveRange(0, Math.Max(0, history.Count - Memory));
            }

            here = next;
        }
    }

    private static double[] Direction(double[] gradient, List<(double[] Step, double[] Change, double Product)> history, double firstScale)
    {
        double[] direction = Vectors.Scaled(gradient, -1), shares = new double[history.Count];
        for (int i = history.Count - 1; i >= 0; i--)
        {
            shares[i] = Vectors.Dot(history[i].Step, direction) / history[i].Product;
            Vectors.AddScaled(direction, -shares[i], history[i].Change);
        }

        direction = Vectors.Scaled(direction, history is [.., var last] ? last.Product / Vectors.Dot(last.Change, last.Change) : firstScale);
        for (int i = 0; i < history.Count; i++)
        {
            Vectors.AddScaled(direction, shares[i] - (Vectors.Dot(history[i].Change, direction) / history[i].Product), history[i].Step);
        }

        return direction;
    }

    private static Probe? LineSearch(Func<double[], Probe> function, Probe here, double[] direction, double longestStep, double shortestStep)
    {
        double slope = Vectors.Dot(here.Gradient, direction), reach = Vectors.LargestMagnitude(direction);
        double longest = longestStep / reach, low = 0, high = double.PositiveInfinity, length = Math.Min(1, longest);
        Probe? lower = null;
        for (int trial = 0; slope < 0 && trial < MostTrials && (high - low) * reach >= shortestStep; trial++)
        {
            double[] point = [.. here.Point];
            Vectors.AddScaled(point, length, direction);
            var there = function(point);
            if (there.Value < here.Value + (1e-4 * length * slope))
            {
                (lower, low) = (there, length);
                if (Vectors.Dot(there.Gradient, direction) >= 0.9 * slope || length >= longest)
                {
                    break;
                }
            }
            else
            {
                high = length;
            }

            length = double.IsInfinity(high) ? Math.Min(2 * length, longest) : (low + high) / 2;
        }

        return lower;
    }
}
