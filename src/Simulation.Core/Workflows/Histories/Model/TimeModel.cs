using Simulation.Forest;
using Simulation.Rules;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Histories;

/// <summary>Gives each step of a history its time, as a gap after the step before.</summary>
/// <param name="Column">The time's position in the table.</param>
/// <param name="From">The column of the step before that the gap starts at: the time itself, or a span's end.</param>
internal sealed record TimeModel(int Column, int From, TimeScale Scale)
{
    /// <summary>Draws the gap, and the time of day if there is one. Null where the interval is regular.</summary>
    public ForestModel? Gaps { get; init; }

    /// <summary>
    /// Draws the same for the whole history, from its first time to its last. Null where it has no end.
    /// </summary>
    public ForestModel? Lengths { get; init; }

    /// <summary>Draws how the gap lies to the <see cref="Landmarks"/>. Null where there are none.</summary>
    public ForestModel? Relations { get; init; }

    /// <summary>
    /// The regular interval: in months if the scale counts those, and otherwise in the column's units.
    /// </summary>
    public double Interval { get; init; }

    /// <summary>The shortest real gap, in the scale's steps.</summary>
    public double LeastGap { get; init; }

    /// <summary>How many of a history's steps may share one time. It is limited where the time is in a key.</summary>
    public int MostAtOneTime { get; init; } = int.MaxValue;

    /// <summary>
    /// The latest day of the month on which a monthly history falls. Billing often stops at the 28th.
    /// </summary>
    public int LastDayOfMonth { get; init; } = 31;

    /// <summary>The real table's first time, at which a series starts.</summary>
    public double Earliest { get; init; }

    /// <summary>The real table's last time, by which an entity's history should end.</summary>
    public double Latest { get; init; }

    public double MeanGap { get; init; }

    /// <summary>Attributes that the time never passes, such as the day on which an account was closed.</summary>
    public int[] Deadlines { get; init; } = [];

    /// <summary>Whether an inner entity's rows all come before the next one's first.</summary>
    public bool EndsBeforeNext { get; init; }

    /// <summary>Whether only a history's last span may lack its end, or end after the last real time.</summary>
    public bool AreSpansClosed { get; init; }

    public static TimeModel Load(ModelReader reader, int tableWidth) =>
        new(reader.ReadIndex(tableWidth), reader.ReadIndex(tableWidth), TimeScale.Load(reader))
        {
            Gaps = reader.ReadOptional(() => ForestModel.Load(reader)),
            Lengths = reader.ReadOptional(() => ForestModel.Load(reader)),
            Relations = reader.ReadOptional(() => ForestModel.Load(reader)),
            Interval = reader.ReadNumber(),
            LeastGap = reader.ReadNumber(),
            MostAtOneTime = Math.Max(1, reader.ReadCount()),
            LastDayOfMonth = reader.ReadIndex(32),
            Earliest = reader.ReadNumber(),
            Latest = reader.ReadNumber(),
            MeanGap = reader.ReadNumber(),
            Deadlines = reader.ReadList(() => reader.ReadIndex(tableWidth)),
            EndsBeforeNext = reader.ReadBool(),
            AreSpansClosed = reader.ReadBool(),
        };

    public void Save(ModelWriter writer)
    {
        writer.WriteCount(Column);
        writer.WriteCount(From);
        Scale.Save(writer);
        writer.WriteOptional(Gaps, forest => forest.Save(writer));
        writer.WriteOptional(Lengths, forest => forest.Save(writer));
        writer.WriteOptional(Relations, forest => forest.Save(writer));
        writer.WriteNumber(Interval);
        writer.WriteNumber(LeastGap);
        writer.WriteCount(MostAtOneTime);
        writer.WriteCount(LastDayOfMonth);
        Array.ForEach([Earliest, Latest, MeanGap], writer.WriteNumber);
        writer.WriteList(Deadlines, writer.WriteCount);
        writer.WriteBool(EndsBeforeNext);
        writer.WriteBool(AreSpansClosed);
    }

    /// <summary>The first time that a history can start at, from the one that its parent drew.</summary>
    public double StartFrom(double drawn)
    {
        double start = Scale.Lattice.ValueAt(Scale.Lattice.NumberFrom(drawn));
        while (Scale.CountsMonths && start < Latest && start > Earliest
            && Dates.ToDate(start).Day > Math.Max(1, LastDayOfMonth))
        {
            start++;
        }

        return start;
    }

    /// <summary>The next time at the regular interval.</summary>
    public double AfterInterval(History history) => Scale.CountsMonths
        ? Scale.Decode(history.Start, history.GapStart, Interval)
        : Scale.Lattice.Plain.Nearest(history.GapStart + Interval);

    /// <summary>Refuses a series that would run past the last date that there is.</summary>
    public void RequireRoom(long rows, OutputColumn[] columns)
    {
        double room = (Days.Of(DateTime.MaxValue) - Earliest) / MeanGap;
        if (Scale.IsDate && rows > room)
        {
            throw SimulationException.BadArgument("SeriesTooLong",
                $"At the real spacing of {Wording.Quote(columns[Column].Name)}, the series would pass the year 9999 "
                + $"after about {Wording.Count((long)room, "row")}. Lower -Count or -Skip.");
        }
    }
}
