using System.Text;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Inference;

/// <summary>Warns of what reads without error but is probably not what was meant. It changes nothing.</summary>
internal static class Suspicions
{
    private const int MostLevelsCompared = 1000;

    public static void Report(Table table, WorkContext context)
    {
        foreach (var column in table.Columns)
        {
            WarnOfLookAlikes(column, context);
            WarnOfUnreadDates(column, context);
        }

        LostDigits.WarnOfDates(table, context);
        if (table.RowCount > 0 && table.Columns.Any(EndsInTotal))
        {
            context.Warn($"Row {table.RowCount}, the last, looks like a row of totals, and was read as data. "
                + "Remove it from the file, or from piped rows with Select-Object -SkipLast 1.");
        }
    }

    private static void WarnOfLookAlikes(Column column, WorkContext context)
    {
        if (column.Type != ColumnType.Nominal || column.Levels.Count > MostLevelsCompared)
        {
            return;
        }

        var lookAlikes = column.Levels.OfType<string>().GroupBy(Normalized).FirstOrDefault(alike => alike.Count() > 1);
        if (lookAlikes is not null)
        {
            context.Warn($"In column {Wording.Quote(column.Name)}, {Wording.List(lookAlikes)} look alike but are "
                + "spelled differently, so they are separate categories.");
        }
    }

    private static void WarnOfUnreadDates(Column column, WorkContext context)
    {
        var first = column.Levels.Take(20).OfType<string>().ToList();
        if (first.Count >= 3 && first.TrueForAll(LooksLikeDateAndTime))
        {
            context.Warn($"Column {Wording.Quote(column.Name)} looks like dates ({Wording.Quote(first[0])}), but is "
                + "read as text. If another culture wrote them, give -Culture.");
        }
    }

    // A year, five more numbers and a word or two, in a form that is not one of ours.
    private static bool LooksLikeDateAndTime(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return text.Length <= 40
            && CellText.DigitRuns(bytes) == 6
            && text.Count(char.IsAsciiDigit) is >= 9 and <= 14
            && text.Any(char.IsWhiteSpace)
            && !CellText.IsNumberOrDate(text);
    }

    private static bool EndsInTotal(Column column)
    {
        int last = column.Values.Length - 1;
        return column[last] is string label
            && TotalsRow.IsLabel(label)
            && Array.IndexOf(column.Values, column.Values[last]) == last;
    }

    // Without case, a closing full stop, kinds of space, and the different ways to encode one letter.
    private static string Normalized(string text)
    {
        text = Ascii.IsValid(text) || text.Contains('\uFFFE') ? text : text.Normalize(NormalizationForm.FormKC);
        return text.Replace(" ", "", StringComparison.Ordinal).TrimEnd('.').ToUpperInvariant();
    }
}
