using SpreadCheetah;
using SpreadCheetah.Styling;

namespace Simulation.Formats.Excel;

/// <summary>The number formats that make Excel show numbers as dates and times.</summary>
internal sealed class SheetStyles(Spreadsheet workbook)
{
    private static readonly string[] Clocks = ["hh:mm", "hh:mm:ss", "hh:mm:ss.000"];

    // The workbook is not safe for several threads, so every style is added before the first row.
    private readonly Dictionary<string, StyleId> styles = Clocks
        .SelectMany(clock => new[] { clock, Elapsed(clock), Stamp(clock, false), Stamp(clock, true) })
        .Concat([DayFormat, "0", "@"])
        .ToDictionary(format => format, format => workbook.AddStyle(new() { Format = NumberFormat.Custom(format) }));

    private static string DayFormat => "yyyy-mm-dd";

    public StyleId Header { get; } = workbook.AddStyle(new() { Font = { Bold = true } });

    public StyleId Day => styles[DayFormat];

    /// <summary>All digits, where Excel would show 2.02403E+13.</summary>
    public StyleId Digits => styles["0"];

    /// <summary>Keeps text from turning into a number or a formula when the cell is edited.</summary>
    public StyleId Text => styles["@"];

    public StyleId ForDate(long stepTicks, bool isUtc) =>
        styles[Stamp(Clock(Math.Min(stepTicks, TimeSpan.TicksPerSecond)), isUtc)];

    public StyleId ForTime(bool hasSeconds, long stepTicks, bool isTimeOfDay)
    {
        string clock = Clock(hasSeconds ? Math.Min(stepTicks, TimeSpan.TicksPerSecond) : stepTicks);
        return styles[isTimeOfDay ? clock : Elapsed(clock)];
    }

    private static string Clock(long stepTicks) => stepTicks switch
    {
        >= TimeSpan.TicksPerMinute => Clocks[0],
        >= TimeSpan.TicksPerSecond => Clocks[1],
        _ => Clocks[2],
    };

    private static string Elapsed(string clock) => $"[h]{clock[2..]}";

    private static string Stamp(string clock, bool isUtc) => $"{DayFormat} {clock}{(isUtc ? SheetCell.UtcMark : "")}";
}
