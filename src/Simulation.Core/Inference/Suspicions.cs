using System.Text;
using Simulation.Tables;

namespace Simulation.Inference;

/// <summary>Warns of what reads without error but is probably not what was meant. It changes nothing.</summary>
internal static class Suspicions
{
    private const int MostLevelsCompared = 1000;

    private static readonly string[] TotalWords =
        ["total", "totals", "grand total", "sum", "summe", "gesamt", "toplam"];

    public static void Report(Table table, WorkContext context)
    {
        foreach (var column in table.Columns)
        {
            WarnOfLookAlikes(column, context);
        }

        if (table.Columns.Any(EndsInTotal))
        {
            context.Warn($"Row {table.RowCount}, the last, looks like a row of totals, and was read as data. "
                + "Remove it, as with Import-Csv | Select-Object -SkipLast 1.");
        }
    }

    private static void WarnOfLookAlikes(Column column, WorkContext context)
    {
        if (column.Type != ColumnType.Nominal || column.Levels.Count > MostLevelsCompared)
        {
            return;
        }

        var lookAlikes = column.Levels.OfType<string>().GroupBy(Skeleton).FirstOrDefault(alike => alike.Count() > 1);
        if (lookAlikes is not null)
        {
            context.Warn($"In column {Wording.Quote(column.Name)}, {Wording.List(lookAlikes)} look alike but are "
                + "spelled differently, so they are separate categories.");
        }
    }

    private static bool EndsInTotal(Column column)
    {
        int last = column.Values.Length - 1;
        return column[last] is string label
            && TotalWords.Contains(label.TrimEnd(':'), StringComparer.OrdinalIgnoreCase)
            && Array.IndexOf(column.Values, column.Values[last]) == last;
    }

    // Without case, a closing full stop, kinds of space, and the different ways to encode one letter.
    private static string Skeleton(string text)
    {
        text = Ascii.IsValid(text) || text.Contains('\uFFFE') ? text : text.Normalize(NormalizationForm.FormKC);
        return text.Replace(" ", "", StringComparison.Ordinal).TrimEnd('.').ToUpperInvariant();
    }
}
