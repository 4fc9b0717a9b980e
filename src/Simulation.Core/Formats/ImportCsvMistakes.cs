using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Formats;

/// <summary>Recognises rows that Import-Csv split wrongly. It has already dropped cells by then, so they cannot be mended here.</summary>
internal static class ImportCsvMistakes
{
    private const string Separators = ";\t|,";

    // With the wrong separator, the whole header line, or most of it, is in the first name.
    public static void Reject(RawTable table)
    {
        if (table.RowCount == 0 || table.Columns[0].IsTyped)
        {
            return;
        }

        string name = table.Names[0];
        if (name.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        {
            throw SimulationException.BadData("WrongDelimiter",
                $"The file starts with the line {Wording.Quote(name)}, which Import-Csv took for the header. "
                + "Read the file with -Path, which finds the -Delimiter.");
        }

        string firstCell = table.Columns[0].TextAt(0);
        foreach (char separator in table.Columns.Count == 1 ? Separators : Separators[..^1])
        {
            // Under a title, or from Get-Content, the header line is the first cell.
            bool isUnsplit = name.Contains(separator)
                ? firstCell.Contains(separator) || (separator != ',' && firstCell.Length > 0 && firstCell.All(c => char.IsAsciiDigit(c) || c == '-'))
                : table.Columns.Count == 1 && firstCell.Contains(separator) && table.RowCount > 1 && !firstCell.Any(char.IsAsciiDigit)
                    && table.Columns[0].TextAt(1).Split(separator).Any(CellText.IsNumberOrDate);
            if (isUnsplit)
            {
                throw SimulationException.BadData("WrongDelimiter",
                    $"Whole lines arrived as one column, {Wording.Quote(name)}. Give Import-Csv -Delimiter "
                    + $"{(separator == '\t' ? "\"`t\"" : $"'{separator}'")}, or read the file with -Path, which finds the separator.");
            }
        }
    }
}
