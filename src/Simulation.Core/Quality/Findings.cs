namespace Simulation.Quality;

/// <summary>A comparison in plain words, for the console and the report.</summary>
internal static class Findings
{
    public static string Overall(SyntheticComparison result) => result.Score switch
    {
        >= 0.95 => "very close to the real rows",
        >= 0.9 => "close to the real rows",
        >= 0.8 => "roughly like the real rows",
        _ => "clearly unlike the real rows",
    };

    public static string Shapes(SyntheticComparison result) =>
        $"each column alone; weakest: {result.Columns[0].Name} ({Percent(result.Columns[0].Score)})";

    public static string Pairs(SyntheticComparison result) => result.Pairs is [var worst, ..]
        ? $"columns two by two; weakest: {worst.First} and {worst.Second} ({Percent(worst.Score)})"
        : "there is no pair of columns to compare";

    public static string Copies(SyntheticComparison result) =>
        result.CopiedRowShare == 0 ? "no simulated row is a real row" : "of the simulated rows equal a real row";

    public static string Closer(SyntheticComparison result) => result is { CloserToTrainingShare: { } share, ExpectedCloserShare: { } fair }
        ? $"lie nearer the training rows than the holdout; {Percent(fair)} is chance"
            + (share > fair + 0.1 ? ", so they reveal which rows were used" : "")
            + (result.SampledRows is { } rows ? $" (from a sample of {Wording.Count(rows, "row")})" : "")
        : "needs -Holdout: real rows that the generator never saw";

    /// <summary>To a tenth, but never rounded to none or all when it is not.</summary>
    public static string Percent(double? share) => share switch
    {
        null => "-",
        > 0 and < 0.0005 => "<0.1%",
        >= 0.9995 and < 1 - 1e-12 => ">99.9%",
        _ => $"{Wording.Number(100 * share.Value, "F1")}%",
    };
}
