using System.Runtime.CompilerServices;
using Simulation.Rules;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Histories;

/// <summary>
/// Writes what a history so far says about its next step into a block, as <see cref="FeatureLayout"/> arranges it.
/// What it computes is part of the model file's format, since saved trees split on it.
/// </summary>
internal sealed class FeatureWriter(StepModel model, RowBlock block)
{
    // Keeps a history's memory bounded where nearly every step is of a new kind.
    private const int MostKinds = 256;

    private readonly FeatureLayout layout = model.Layout;

    /// <summary>Writes all that is known before anything of the step is drawn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteHistory(History history, int row)
    {
        WriteInherited(history, row);
        Write(layout.PreviousStart, row, history.Previous);
        WritePace(history, row);
        for (int v = 0; v < layout.Variables.Length; v++)
        {
            Write(layout.FirstFeatureOf(v), row, layout.StateOf(v, history)[..layout.Variables[v].FeatureCount]);
        }
    }

    public void WriteInherited(History history, int row) => Write(0, row, history.Inherited);

    /// <summary>Writes what follows from the step's time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteTime(History history, int row, double time)
    {
        var scale = model.Time?.Scale;
        var (gap, clock) = scale?.Encode(history.GapStart, time) ?? (double.NaN, double.NaN);
        var (length, lastClock) =
            (history.Place == 0 ? scale?.Encode(history.Start, history.End) : null) ?? (double.NaN, double.NaN);
        Write(layout.Length, row, [length, lastClock, Landmarks.Of(history, model).RelationOf(gap), gap, clock]);

        var date = CalendarOf(time);

        // What a step is like often shows in how densely the later ones follow it.
        double timeLeft = scale is null || double.IsNaN(history.End) ? double.NaN : scale.Between(time, history.End);
        Write(layout.CalendarStart, row,
        [
            Bounded(history, time), Bounded(history, time - history.Start),
            date.TimeOfDay, date.Weekday, date.Day, date.DaysToMonthEnd, date.DayOfYear, date.DaysFromNewYear,
            layout.HasUsualDays ? history.UsualDays.ShareAt(time) : double.NaN,
            timeLeft, timeLeft / (history.RowsLeft - block[layout.Size][row]),
        ]);

        int column = layout.CalendarStart + FeatureLayout.CalendarFeatures;
        foreach (int v in layout.KindVariables)
        {
            foreach (double lastSeen in layout.StateOf(v, history)[layout.Variables[v].FeatureCount..])
            {
                block[column++][row] = ToSecond(Now(history, time) - lastSeen);
            }
        }

        for (int v = 0; v < layout.Variables.Length; v++)
        {
            if (layout.Variables[v].Forecast is { } forecast)
            {
                var state = layout.StateOf(v, history);
                double usual = forecast.Seasons.At(time, history.Place);
                double expected = usual + forecast.NextAnomaly(state[ColumnMemory.FirstAnomaly..]);
                Write(column, row, [usual, expected, expected - state[0]]);
                column += FeatureLayout.ForecastFeatures;
            }
        }
    }

    /// <summary>Writes what follows from the step's categories.</summary>
    public void WriteKind(History history, int row, double time)
    {
        double[]? latest =
            layout.NumbersOfKind.Length == 0 ? null : history.LatestOfKind.GetValueOrDefault(KindOf(row));
        int first = layout.CategoryStage.End.Value;
        block[first][row] = ToSecond(Now(history, time) - (latest?[0] ?? double.NaN));
        for (int n = 1; n <= layout.NumbersOfKind.Length; n++)
        {
            block[first + n][row] = latest?[n] ?? double.NaN;
        }
    }

    /// <summary>Writes what a forest draws in place of a real step's coded numbers.</summary>
    public void EncodeNumbers(History history, int row, double time)
    {
        for (int n = 0; n < layout.CodedVariables.Length; n++)
        {
            int v = layout.CodedVariables[n];
            var (coding, previous, forecast) = CodingOf(v, history, time);

            // The first value is forecast from nothing. Its large error would come back as a jump in mid-series.
            double cell = CellOf(v, row);
            bool isFirst = double.IsNaN(layout.StateOf(v, history)[ColumnMemory.FirstAnomaly]);
            var (innovation, value) = coding.Encode(cell, previous, isFirst ? cell : forecast);
            Write(layout.FirstInnovation + (2 * n), row, [innovation, value]);
        }
    }

    /// <summary>The inverse of <see cref="EncodeNumbers"/>, for a drawn step.</summary>
    public void DecodeNumbers(History history, int row, double time)
    {
        for (int n = 0; n < layout.CodedVariables.Length; n++)
        {
            int v = layout.CodedVariables[n], first = layout.FirstInnovation + (2 * n);
            var (coding, previous, forecast) = CodingOf(v, history, time);
            block[layout.PositionOf[v]][row] =
                coding.Decode(block[first][row], block[first + 1][row], previous, forecast);
        }
    }

    /// <summary>Adds the step's variables, which are in the block, to the history's memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remember(History history, int row, double time)
    {
        for (int v = 0; v < layout.Variables.Length; v++)
        {
            layout.Variables[v].Add(layout.StateOf(v, history), CellOf(v, row), history.Place + 1, Now(history, time));
        }

        if (layout.NumbersOfKind.Length > 0)
        {
            if (history.LatestOfKind.Count == MostKinds)
            {
                history.LatestOfKind.Clear();
            }

            history.LatestOfKind[KindOf(row)] =
                [Now(history, time), .. layout.NumbersOfKind.Select(v => CellOf(v, row))];
        }
    }

    // Equal spans of time must be equal features, whatever the floating-point error of their ends.
    private static double ToSecond(double days) => Math.Round(days * Lattice.SecondsPerDay);

    // A series goes on for ever, so it must not depend on anything that only grows.
    private static double Bounded(History history, double feature) => history.IsSeries ? double.NaN : feature;

    private (InnovationCoding Coding, double Previous, double Forecast) CodingOf(
        int variable, History history, double time)
    {
        var forecast = layout.Variables[variable].Forecast!;
        var state = layout.StateOf(variable, history);
        var anomalies = state[ColumnMemory.FirstAnomaly..];
        double anomaly = forecast.NextAnomaly(anomalies) + forecast.CorrectionAt(anomalies);
        return (forecast.Coding!, state[0], forecast.Seasons.At(time, history.Place) + anomaly);
    }

    private void WritePace(History history, int row)
    {
        var scale = model.Time?.Scale;
        double GapTo(double time) => scale is null || !double.IsFinite(time)
            ? double.NaN
            : scale.Between(history.Place == 0 ? history.Start : history.GapStart, time);

        var date = CalendarOf(history.GapStart);
        var (toMonthEnd, toUsualDay) = Landmarks.Of(history, model);

        // The first step is drawn before the history's end is.
        double timeLeft = GapTo(history.Place == 0 ? history.Deadline : history.Limit);
        double meanGap = history.Place > 1 && scale is not null
            ? scale.Between(history.Start, history.Time) / (history.Place - 1)
            : double.NaN;
        Write(layout.PaceStart, row,
        [
            Bounded(history, history.Place), Bounded(history, history.RowsLeft),
            Bounded(history, history.Place + (double)history.RowsLeft), Bounded(history, history.Start),
            Bounded(history, history.Time), Bounded(history, meanGap), timeLeft, timeLeft / history.RowsLeft,
            history.LastGap, toMonthEnd, toUsualDay, date.TimeOfDay, date.Weekday, date.DayOfYear,
        ]);
    }

    private CalendarParts CalendarOf(double time)
    {
        if (model.Time?.Scale.IsDate != true || double.IsNaN(time))
        {
            return new(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
        }

        var date = Dates.ToDate(time);
        double seconds = Math.Round(Dates.TimeOfDay(time) * Lattice.SecondsPerDay);
        int daysToMonthEnd = DateTime.DaysInMonth(date.Year, date.Month) - date.Day;
        return new(seconds, Dates.Weekday(time), date.Day, daysToMonthEnd, date.DayOfYear);
    }

    private double Now(History history, double time) => model.Time is null ? history.Place : time;

    private double CellOf(int variable, int row) => block[layout.PositionOf[variable]][row];

    private ulong KindOf(int row)
    {
        ulong kind = 0;
        foreach (int v in layout.KindVariables)
        {
            kind = RandomStream.Mix(kind + (ulong)Array.IndexOf(layout.Variables[v].Levels, CellOf(v, row)) + 2);
        }

        return kind;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(int firstColumn, int row, ReadOnlySpan<double> features)
    {
        for (int i = 0; i < features.Length; i++)
        {
            block[firstColumn + i][row] = double.IsInfinity(features[i]) ? double.NaN : features[i];
        }
    }

    private readonly record struct CalendarParts(
        double TimeOfDay, double Weekday, double Day, double DaysToMonthEnd, double DayOfYear)
    {
        /// <summary>Rises from winter to summer and falls again, so that a trend can follow the seasons.</summary>
        public double DaysFromNewYear => Math.Min(DayOfYear, 366 - DayOfYear);
    }
}
