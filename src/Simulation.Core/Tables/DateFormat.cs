using System.Globalization;
using Simulation.Tables.Saving;

namespace Simulation.Tables;

/// <summary>Cells that are days since 1970, shown at the coarsest resolution that the input's dates all fit.</summary>
internal sealed class DateFormat : CellFormat
{
    private static readonly long[] Steps =
    [
        TimeSpan.TicksPerDay, TimeSpan.TicksPerHour, 15 * TimeSpan.TicksPerMinute, TimeSpan.TicksPerMinute,
        TimeSpan.TicksPerSecond, TimeSpan.TicksPerMillisecond, TimeSpan.TicksPerMicrosecond,
    ];

    private readonly long stepTicks;
    private readonly int stepMonths;
    private readonly DateTimeKind kind;

    public DateFormat(double[] days, bool isUtc)
    {
        kind = isUtc ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        var present = days.Where(day => !double.IsNaN(day));
        stepTicks = Steps.FirstOrDefault(step => present.All(day => ToDays(Nearest(day, step)) == day), Steps[^1]);
        if (stepTicks == TimeSpan.TicksPerDay && present.All(day => Nearest(day, stepTicks).Day == 1))
        {
            stepMonths = present.All(day => Nearest(day, stepTicks).Month == 1) ? 12 : 1;
        }
    }

    private DateFormat(long stepTicks, int stepMonths, DateTimeKind kind) =>
        (this.stepTicks, this.stepMonths, this.kind) = (stepTicks, stepMonths, kind);

    private string Pattern =>
        stepTicks == TimeSpan.TicksPerDay && kind != DateTimeKind.Utc ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFK";

    public static DateFormat Load(ModelReader reader)
    {
        long stepTicks = reader.ReadLong();
        int stepMonths = reader.ReadCount();
        ModelReader.Require(Steps.Contains(stepTicks) && stepMonths is 0 or 1 or 12, "a date format");
        return new(stepTicks, stepMonths, reader.ReadBool() ? DateTimeKind.Utc : DateTimeKind.Unspecified);
    }

    public static double ToDays(DateTime date)
    {
        long wholeDays = Math.DivRem(date.Ticks, TimeSpan.TicksPerDay, out long ticks);
        return wholeDays - (DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerDay) + ((double)ticks / TimeSpan.TicksPerDay);
    }

    /// <summary>The nearest date at this column's resolution.</summary>
    public DateTime ToDate(double days)
    {
        var date = Nearest(days, stepTicks);
        if (stepMonths == 0)
        {
            return date;
        }

        var start = new DateTime(date.Year, stepMonths == 1 ? date.Month : 1, 1, 0, 0, 0, kind);
        return date.Year < 9999 && start.AddMonths(stepMonths) - date < date - start ? start.AddMonths(stepMonths) : start;
    }

    public override string ToText(double cell) =>
        double.IsNaN(cell) ? "" : ToDate(cell).ToString(Pattern, CultureInfo.InvariantCulture);

    internal override void Write(ICellWriter writer, double cell) => writer.Write(ToDate(cell), Pattern);

    internal override void Save(ModelWriter writer)
    {
        writer.WriteText("date");
        writer.WriteLong(stepTicks);
        writer.WriteCount(stepMonths);
        writer.WriteBool(kind == DateTimeKind.Utc);
    }

    private protected override object Box(double cell) => ToDate(cell);

    private DateTime Nearest(double days, long step)
    {
        days = Math.Clamp(days, ToDays(DateTime.MinValue), ToDays(DateTime.MaxValue));
        double wholeDays = Math.Floor(days);
        long ticks = DateTime.UnixEpoch.Ticks + ((long)wholeDays * TimeSpan.TicksPerDay)
            + ((long)Math.Round((days - wholeDays) * (TimeSpan.TicksPerDay / step)) * step);
        return new(Math.Min(ticks, DateTime.MaxValue.Ticks / step * step), kind);
    }
}
