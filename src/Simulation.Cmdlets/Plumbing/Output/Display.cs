using System.Globalization;
using Simulation.DatabaseQuality;
using Simulation.Quality;

namespace Simulation.Cmdlets;

/// <summary>Formatting for the console views.</summary>
public static class Display
{
    // What is left of 80 columns beside a list view's labels.
    private const int ListWidth = 55;

    private const int MostFindings = 8;

    /// <summary>A number, date or time in about ten characters; any other value as it is.</summary>
    public static string Brief(object? value) => ObjectReader.Unwrap(value) switch
    {
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTimeOffset moment => Brief(moment.DateTime),
        TimeOnly time => Brief(time.ToTimeSpan()),
        TimeSpan time when Math.Abs(time.TotalSeconds) < 10 => $"{Brief(time.TotalSeconds)} s",
        TimeSpan time when Math.Abs(time.TotalDays) >= 10 => $"{Brief(time.TotalDays)} d",
        TimeSpan time => TimeSpan.FromSeconds(Math.Round(time.TotalSeconds)).ToString(),
        long whole when whole is > -1_000_000_000 and < 10_000_000_000 => whole.ToString(CultureInfo.CurrentCulture),
        long whole => Brief((double)whole),
        double number => number.ToString(BriefFormat(Math.Abs(number)), CultureInfo.CurrentCulture),
        var other => Convert.ToString(other, CultureInfo.CurrentCulture) ?? "",
    };

    /// <summary>A number with as many decimals as its standard error makes meaningful.</summary>
    public static string Brief(double value, double standardError) =>
        Wording.FormatFor(value, standardError) is { } format
            ? value.ToString(format, CultureInfo.CurrentCulture)
            : Brief(value);

    public static string Percent(double? share) => Meanings.Percent(share);

    public static string TwoPlaces(double? value) => Meanings.TwoPlaces(value);

    public static string Answer(Answer answer) => Wrapped("", $"{answer}", indent: 0);

    public static string Findings(SyntheticComparison result) => Numbered(result.Findings);

    /// <summary>A database can have hundreds, so only the worst few are shown.</summary>
    public static string DatabaseFindings(DatabaseComparison result) => Numbered(result.Findings.Take(MostFindings))
        + (result.Findings.Count - MostFindings is > 0 and var more ? $"\nand {more} more in Findings" : "");

    public static string DatabaseTables(DatabaseComparison result) => Wrapped("", string.Join(", ", result.Tables
        .GroupBy(table => table.Status).OrderBy(same => same.Key)
        .Select(same => $"{Whole(same.Count())} {WordFor(same.Key)}")), indent: 0);

    public static string DatabaseLinks(DatabaseComparison result) =>
        $"{Whole(result.Links.Count)}, with "
        + Wording.Count(result.Links.Sum(link => (long)(link.Orphans ?? 0)), "orphan");

    /// <summary>One of a comparison's figures, by its property's name, and what it means.</summary>
    public static string Figure(SyntheticComparison result, string property)
    {
        var (value, meaning) = property switch
        {
            nameof(result.Score) => (Percent(result.Score), Meanings.Overall(result)),
            nameof(result.ShapeScore) => (Percent(result.ShapeScore), Meanings.Shapes(result)),
            nameof(result.PairScore) => (Percent(result.PairScore), Meanings.Pairs(result)),
            nameof(result.DetectionAuc) => (TwoPlaces(result.DetectionAuc), Meanings.Detection(result)),
            nameof(result.BrokenRuleShare) => (Percent(result.BrokenRuleShare), Meanings.Rules(result)),
            nameof(result.CopiedRowShare) => (Percent(result.CopiedRowShare), Meanings.Copies(result)),
            nameof(result.CloserToTrainingShare) => (Percent(result.CloserToTrainingShare), Meanings.Closer(result)),
            nameof(result.MembershipAuc) => (TwoPlaces(result.MembershipAuc), Meanings.Membership(result)),
            nameof(result.LeakedValueCount) => (Whole(result.LeakedValueCount), Meanings.Leaks(result)),
            nameof(result.RareTextCount) => (Whole(result.RareTextCount), Meanings.RareText(result)),
            nameof(result.LongNumberCount) => (Whole(result.LongNumberCount), Meanings.LongNumbers(result)),
            nameof(result.RecurringRecordCount) => (Whole(result.RecurringRecordCount), Meanings.Records(result)),
            nameof(result.StepDetectionAuc) => (TwoPlaces(result.StepDetectionAuc), Meanings.Steps(result)),
            nameof(result.ReplayedShare) => (Percent(result.ReplayedShare), Meanings.Replays),
            _ => throw new ArgumentOutOfRangeException(nameof(property)),
        };
        return Wrapped($"{value,6}  ", meaning, indent: 8);
    }

    public static string Entities(SyntheticComparison result) =>
        string.Join('\n', result.Entities.Select(entity => Wrapped("", Meanings.Entities(entity), indent: 0)));

    public static string Autocorrelations(SyntheticComparison result) =>
        Wrapped("", Meanings.Autocorrelations(result), indent: 0);

    private static string Numbered(IEnumerable<object> findings) => string.Join(
        '\n', findings.Select((finding, i) => Wrapped($"{i + 1}. ", $"{finding}", indent: 3)).DefaultIfEmpty("none"));

    private static string WordFor(TableStatus status) =>
        status == TableStatus.PassedOn ? "passed on" : $"{status}".ToLowerInvariant();

    private static string Whole(int count) => Wording.Number(count, "N0");

    private static string BriefFormat(double size) => size switch
    {
        0 or (>= 0.01 and < 99_999.5) => "G5",
        >= 99_999.5 and < 999_999_999 => "F0",
        >= 0.0001 and < 0.01 => "0.#######",
        _ => "0.##e0",
    };

    private static string Wrapped(string start, string text, int indent)
    {
        List<string> lines = [start];
        foreach (string word in text.Split(' '))
        {
            if (lines[^1].Length > indent && lines[^1].Length + word.Length > ListWidth)
            {
                lines.Add(new(' ', indent));
            }

            lines[^1] += $"{word} ";
        }

        return string.Join('\n', lines.Select(line => line.TrimEnd()));
    }
}
