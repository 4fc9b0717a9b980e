using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Inference;

/// <summary>A column's cells as one parser read them.</summary>
internal sealed record DateScan(DateParser Parser, ColumnScan Cells);

/// <summary>Reads columns of dates.</summary>
internal sealed class DateColumns(
    MissingValues missing, Conventions conventions, ReadOptions options, WorkContext context)
{
    // So many different valid dates do not come about by chance, whatever else the column holds.
    private const int ConvincingDates = 10;

    /// <summary>The column as dates with separators.</summary>
    public DateScan Scan(RawColumn raw) => Scan(raw, new(options.Culture));

    public Column ReadDeclared(RawColumn raw)
    {
        var scan = Scan(raw, new(options.Culture) { AllowsCompact = true, AllowsFillers = true });
        scan.Cells.Demand(raw, ColumnType.Date, "a date");
        return ToColumn(raw, scan, isDeclared: true);
    }

    /// <summary>The column as dates like 20240310, or null when its values do not show that they are.</summary>
    public Column? TryCompact(RawColumn raw)
    {
        // Most columns are ruled out by their first few cells.
        var first = raw.FirstCells(20, cell => !missing.Contains(cell) && !DateParser.IsFiller(cell));
        var dates = first.FindAll(cell => CompactDateText.Read(cell, out _) != Reading.None);
        if (dates.Count * 2 <= first.Count)
        {
            return null;
        }

        var scan = Scan(raw, new(options.Culture) { AllowsCompact = true, AllowsFillers = true });
        var cells = scan.Cells;
        if (!cells.All.HasFlag(Reading.Compact) || !AreMeantAsDates(raw, cells, dates[0].Length))
        {
            return null;
        }

        if (cells.IsComplete)
        {
            return ToColumn(raw, scan, isDeclared: false);
        }

        if (cells.HasStrayWords && cells.HasDistinctValues(ConvincingDates))
        {
            context.Warn($"Column {Wording.Quote(raw.Name)} looks like dates, but {raw.Describe(cells.FirstWordRow)} "
                + "is none, so it is not read as dates. Mend the cell, or name it in -MissingValue.");
        }

        return null;
    }

    public Column ToColumn(RawColumn raw, DateScan scan, bool isDeclared = false)
    {
        if (conventions.UsesDayFirst(raw, scan.Cells) && scan.Cells.Has(Reading.AnyOpen))
        {
            scan = Scan(raw, scan.Parser with { PrefersDayFirst = true });
        }

        if (scan.Parser.AllowsFillers)
        {
            WarnOfFillers(raw);
        }

        double[] days = scan.Cells.ValuesFor(raw);
        ClockZone? zone = null;
        if (scan.Cells.Has(Reading.Offset) || raw.Kinds == CellKinds.DateTimeOffset)
        {
            zone = ZoneFinder.Find(days, Scan(raw, scan.Parser with { Part = DatePart.Offset }).Cells.ValuesFor(raw));
            if (zone is null)
            {
                days = Scan(raw, scan.Parser with { Part = DatePart.Utc }).Cells.ValuesFor(raw);
                context.Warn($"Column {Wording.Quote(raw.Name)} has the offsets of several time zones, so its dates "
                    + "are read and written in UTC. To keep local hours, simulate each zone's rows apart.");
            }
        }

        var format = new DateFormat(days, isUtc: zone is null && scan.Cells.Has(Reading.Zoned))
        {
            Zone = zone,
            Compact = CompactSpellingOf(raw, scan.Cells, isDeclared),
        };
        return new(raw.Name, ColumnType.Date, days, format);
    }

    private static bool AreMeantAsDates(RawColumn raw, ColumnScan cells, int length)
    {
        var ordinary = cells.Values.Where(double.IsFinite).Select(day => Days.ToDate(day)).Where(ClockZone.Covers);
        if (NameHints.IsDate(raw.Name))
        {
            return cells.Parsed > 0;
        }

        // 202401 to 202412, or 20240101 to 20240131, could be a counter. Dates show themselves by what they skip.
        bool isMonths = length == 6;
        bool skips = ordinary.DistinctBy(date => (date.Year, isMonths ? 0 : date.Month)).Skip(1).Any();
        if (!skips && (isMonths || NameHints.IsIdentifier(raw.Name)))
        {
            return false;
        }

        // One number in 8 ends in a month, and one in 27 in a month and a day.
        int needed = isMonths ? 6 : 2;
        return ordinary.Distinct().Skip(needed - 1).Any();
    }

    private CompactSpelling? CompactSpellingOf(RawColumn raw, ColumnScan cells, bool isDeclared)
    {
        if (cells.Parsed == 0 || !cells.All.HasFlag(Reading.Compact))
        {
            return null;
        }

        string longest = raw.Longest(cell => !missing.Contains(cell) && !DateParser.IsFiller(cell));
        bool givesDateTimes = longest.Length == 8 && (isDeclared || NameHints.IsDate(raw.Name));
        return new(CompactDateText.PatternOf(longest), IsValue: !givesDateTimes);
    }

    private void WarnOfFillers(RawColumn raw)
    {
        int row = raw.FindRow(cell => DateParser.IsFiller(cell) && !missing.Contains(cell));
        if (row >= 0)
        {
            context.Warn($"In the dates of column {Wording.Quote(raw.Name)}, {raw.Describe(row)} is read as missing. "
                + "Naming it in -MissingValue confirms that.");
        }
    }

    private DateScan Scan(RawColumn raw, DateParser parser) =>
        new(parser, ColumnScan.Of(raw, missing, parser, context));
}
