namespace Simulation.Formats.Excel;

/// <summary>The sizes and names that Excel allows a worksheet.</summary>
internal static class SheetLimits
{
    /// <summary>A sheet's rows, less the header.</summary>
    public const int MostRows = (1 << 20) - 1;

    public const int MostColumns = 1 << 14;

    public const string DefaultName = "Sheet1";

    public const string NameRule = @"Excel allows a name of 1 to 31 characters, without / \ ? * : [ or ], and without "
        + "an apostrophe at either end.";

    private const int LongestName = 31;

    /// <param name="table">The table's name, where there are several.</param>
    public static void RequireRows(long rowCount, string? table = null)
    {
        if (rowCount > MostRows)
        {
            string subject = table is null ? "there would be" : $"{Wording.Quote(table)} would have";
            throw SimulationException.TooLarge("TooManyRows",
                $"A worksheet holds {Wording.Count(MostRows, "row")} under its header, and {subject} "
                + $"{Wording.Number(rowCount, "N0")}. Write fewer, or write .csv or .csv.gz.");
        }
    }

    public static void RequireColumns(int columnCount)
    {
        if (columnCount > MostColumns)
        {
            throw SimulationException.TooLarge("TooManyColumns",
                $"A worksheet holds {Wording.Count(MostColumns, "column")}, and there would be "
                + $"{Wording.Number(columnCount, "N0")}. Write fewer, or write .csv.");
        }
    }

    /// <summary>Refuses tables that cannot be the sheets of one workbook under their own names.</summary>
    public static void RequireNames(IEnumerable<string> tables)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (string table in tables)
        {
            string? fault = NearestName(table) != table ? NameRule
                : !taken.Add(table) ? "Another has that name, and Excel ignores case."
                : null;
            if (fault is not null)
            {
                throw SimulationException.BadArgument("InvalidWorksheetName",
                    $"No worksheet can be named {Wording.Quote(table)}. {fault} Rename the table, or write a folder.");
            }
        }
    }

    /// <summary>The name itself if a sheet can have it, and otherwise one like it.</summary>
    public static string NearestName(string name)
    {
        string allowed = string.Concat(name.Select(c => char.IsControl(c) || @"/\?*:[]".Contains(c) ? '_' : c));
        if (allowed.Length > LongestName)
        {
            bool splitsPair = char.IsHighSurrogate(allowed[LongestName - 1]);
            allowed = allowed[..(splitsPair ? LongestName - 1 : LongestName)];
        }

        allowed = allowed.Trim('\'');
        return string.IsNullOrWhiteSpace(allowed) ? DefaultName : allowed;
    }
}
