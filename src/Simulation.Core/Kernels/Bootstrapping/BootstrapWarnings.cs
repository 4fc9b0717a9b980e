namespace Simulation.Kernels;

/// <summary>Says where the results of a bootstrap do not mean what they seem to.</summary>
internal static class BootstrapWarnings
{
    public static void Give(BootstrapResult[] results, WorkContext context)
    {
        WarnOfUndefined(results, context);
        var constant = Array.FindAll(results, result => result.StandardError == 0);
        if (constant.Length > 0)
        {
            context.Warn($"Every replicate of {Names(constant)} is the same, as with a constant sample, "
                + "so the interval has no width.");
        }

        var settings = results[0].Settings;
        if (settings.WeightProperty is not null && settings.Interval != IntervalKind.Percentile)
        {
            context.Warn($"The estimate is of the unweighted rows, so the {settings.Interval} interval takes the "
                + "weights' effect for bias. Prefer -Interval Percentile.");
        }
    }

    private static void WarnOfUndefined(BootstrapResult[] results, WorkContext context)
    {
        static int Gaps(BootstrapResult result) => result.Replicates.Count(value => !double.IsFinite(value));
        var undefined = Array.FindAll(results, result => Gaps(result) > 0);
        if (undefined.Length > 0)
        {
            context.Warn($"{Names(undefined)} had no value in up to {undefined.Max(Gaps)} of the "
                + $"{results[0].Replicates.Count} replicates, which the summary leaves out. "
                + "Constant, collinear or missing values cause this.");
        }
    }

    private static string Names(BootstrapResult[] results) => Wording.List(results.Select(result => result.Name));
}
