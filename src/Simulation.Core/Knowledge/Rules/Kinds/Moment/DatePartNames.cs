using Simulation.Names;

namespace Simulation.Rules;

/// <summary>Reads a column's name as a part of a moment: "birthMonth" is the month of the moment "birth".</summary>
internal static class DatePartNames
{
    private static readonly Dictionary<string, DatePart> PartsByWords = ByWord(
    [
        (DatePart.Year, "year yr yyyy yy y jahr annee ano anno jaar ar rok vuosi год"),
        (DatePart.Month, "month mon mo mnth mth mm m monthofyear monat mois mes mese maand manad miesiac месяц"),
        (DatePart.Day, "day dd d dy dom mday dayofmonth monthday tag jour dia giorno dag dzien день"),
        (DatePart.DayOfYear, "dayofyear doy yday yearday julianday"),
        (DatePart.Hour, "hour hr hh h hourofday stunde heure hora ora uur timme godzina час"),
        (DatePart.Minute, "minute min mi minuto minuut minut"),
        (DatePart.Second, "second sec ss sekunde seconde segundo"),
        (DatePart.HourAndMinute, "time hhmm hrmn timeofday zeit uhrzeit"),
        (DatePart.Weekday, "weekday dayofweek dow wday wochentag"),
        (DatePart.Week, "week wk isoweek weekofyear woy kw woche semaine semana"),
    ]);

    private static readonly HashSet<string> Fillers = TextWords.SetOf("date time of the number no num name datum");

    private static readonly string[] Endings = ["year", "month", "day", "hour", "minute", "time"];

    /// <summary>The part that the name speaks of, if any, and the rest of the name, which tells the moment.</summary>
    public static (DatePart? Part, string Stem) Read(string name)
    {
        string[] words = new NameSplitter(name).FoldedWords;

        // Longer phrases come first, or "day of month" would be read as a month. The last word of a name counts most.
        for (int length = Math.Min(3, words.Length); length > 0; length--)
        {
            for (int start = words.Length - length; start >= 0; start--)
            {
                if (PartsByWords.TryGetValue(string.Concat(words[start..(start + length)]), out var part))
                {
                    return (part, StemOf([.. words[..start], .. words[(start + length)..]]));
                }
            }
        }

        // Names in one case have no breaks: BIRTHYEAR, depmonth.
        string joined = string.Concat(words);
        string? ending = Array.Find(Endings, word => joined.EndsWith(word, StringComparison.Ordinal));
        return ending is null ? (null, StemOf(words)) : (PartsByWords[ending], joined[..^ending.Length]);
    }

    // Every first call runs this. As a query, it would add dozens of methods for .NET to compile.
    private static Dictionary<string, DatePart> ByWord((DatePart Part, string Words)[] entries)
    {
        Dictionary<string, DatePart> parts = [];
        foreach (var (part, words) in entries)
        {
            foreach (string word in TextWords.SetOf(words))
            {
                parts.Add(word, part);
            }
        }

        return parts;
    }

    private static string StemOf(string[] words) =>
        string.Concat(words.Where(word => !Fillers.Contains(word)));
}
