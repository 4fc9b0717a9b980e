using Simulation.Forest;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Histories;

/// <summary>
/// Draws the steps of many histories side by side: every first step, then every second one, and so on. A step's noise
/// is named by its first row's number in the stream, so a history does not depend on those drawn with it. It serves one
/// thread.
/// </summary>
internal sealed class StepDrawer
{
    public const int MostHistories = CandidateBatch.MostRows;

    // A step that still fails after so many tries is kept, since an error would lose the whole table for one row.
    private const int MostTries = 32;

    private readonly StepModel model;
    private readonly RowBlock features;
    private readonly RowBlock cellsInPlan;
    private readonly FeatureWriter writer;
    private readonly ForestSampler? sizes;
    private readonly TimeDrawer? times;
    private readonly RuleKeeper? ownCells;

    // The histories that still have rows left. Each one's place here is its row in the blocks.
    private readonly List<History> open = [];

    public StepDrawer(StepModel model, long seed, int depth, CancellationToken cancellation)
    {
        INoiseSource NoiseFor(string stage) => new SeededNoise(seed, $"depth {depth} {stage}");

        this.model = model;
        var places = new long[MostHistories];
        features = new(model.Layout.Width, MostHistories, cancellation) { Places = places };
        cellsInPlan = new(model.OwnInPlan + model.Own.Length, MostHistories, cancellation) { Places = places };
        writer = new(model, features);
        sizes = model.Size is null ? null : new(model.Size.Forest, NoiseFor("size"));
        times = model.Time is null ? null : new(model, features, NoiseFor);

        // A unique value cannot be drawn again until it suits the step, because the step's time is already fixed.
        var variables = new VariableGenerator(model, features, open, NoiseFor);
        ownCells = model.Plan is null ? null : new(model.Plan.WithUnrelatedUniqueValues(), variables, seed);
    }

    /// <summary>
    /// Gives steps the inherited cells that depend on their time. It may also make that time later.
    /// </summary>
    /// <param name="offsets">The steps' positions among the rows in memory.</param>
    public delegate void AfterTime(ReadOnlySpan<int> offsets);

    /// <summary>Draws steps into the rows in memory, until every history has ended or those rows are full.</summary>
    /// <param name="histories">At most <see cref="MostHistories"/>.</param>
    /// <returns>The inner entities that the steps are, in order. None where the steps are rows.</returns>
    public List<Extent> Draw(IEnumerable<History> histories, double[][] cells, AfterTime? afterTime = null)
    {
        List<(History Parent, Extent Rows)> inner = [];
        open.AddRange(histories);
        while (open.Count > 0)
        {
            features.Cancellation.ThrowIfCancellationRequested();
            var rows = features.AllRows[..open.Count];
            StartSteps(rows);
            if (afterTime is not null)
            {
                Inherit(rows, cells, afterTime);
            }

            WriteGivenCells(rows);
            DrawOwnCells(rows);
            foreach (int row in rows)
            {
                var history = open[row];
                if (model.Size is not null)
                {
                    inner.Add((history, new(history.Offset, SizeOf(row), history.NextRow)));
                }

                Finish(history, row, cells);
            }

            open.RemoveAll(history => history.RowsLeft == 0 || history.Offset == cells[0].Length);
        }

        inner.Sort((one, other) => one.Rows.Offset.CompareTo(other.Rows.Offset));
        return InnerEntities.WithDeadlines(inner, model.Time, cells);
    }

    private int SizeOf(int row) => (int)features[model.Layout.Size][row];

    /// <summary>Draws each step's size and time.</summary>
    private void StartSteps(ReadOnlySpan<int> rows)
    {
        foreach (int row in rows)
        {
            features.Places![row] = open[row].NextRow;
            writer.WriteHistory(open[row], row);
        }

        sizes?.Redraw(features, rows, attempt: 0);
        var size = features[model.Layout.Size];
        var time = cellsInPlan[model.TimeInPlan];
        foreach (int row in rows)
        {
            size[row] = model.Size?.Fitted(size[row], open[row].RowsLeft) ?? 1;
            time[row] = double.NaN;
        }

        times?.Draw(open, time);
    }

    private void Inherit(ReadOnlySpan<int> rows, double[][] cells, AfterTime afterTime)
    {
        double[]? timeCells = model.Time is null ? null : cells[model.Time.Column];
        var time = cellsInPlan[model.TimeInPlan];
        Span<int> offsets = stackalloc int[rows.Length];
        foreach (int row in rows)
        {
            offsets[row] = open[row].Offset;
            timeCells?[offsets[row]] = time[row];
        }

        afterTime(offsets);
        foreach (int row in rows)
        {
            time[row] = timeCells?[offsets[row]] ?? double.NaN;
            open[row].Inherit(model, cells);
            writer.WriteInherited(open[row], row);
        }
    }

    /// <summary>Writes all that the rest of a step is given.</summary>
    private void WriteGivenCells(ReadOnlySpan<int> rows)
    {
        var size = features[model.Layout.Size];
        var time = cellsInPlan[model.TimeInPlan];
        foreach (int row in rows)
        {
            var history = open[row];
            if (history.IsSeries && time[row] > history.Time)
            {
                history.TakenKeys.Clear();
            }

            writer.WriteTime(history, row, time[row]);
            cellsInPlan[model.SizeInPlan][row] = size[row];
            for (int i = 0; i < history.Inherited.Length; i++)
            {
                cellsInPlan[i][row] = history.Inherited[i];
            }

            for (int p = 0; p < history.Previous.Length; p++)
            {
                cellsInPlan[model.PreviousInPlan + p][row] = history.Previous[p];
            }
        }
    }

    private void DrawOwnCells(ReadOnlySpan<int> rows)
    {
        Span<int> waiting = stackalloc int[rows.Length];
        rows.CopyTo(waiting);
        for (int attempt = 0; attempt < MostTries && ownCells is not null && !waiting.IsEmpty; attempt++)
        {
            ownCells.Redraw(cellsInPlan, waiting, attempt);
            int rejected = 0;
            foreach (int row in waiting)
            {
                waiting[rejected] = row;
                rejected += GoesBack(row) || RepeatsKey(row) || LeavesSpanOpen(row) ? 1 : 0;
            }

            waiting = waiting[..rejected];
        }
    }

    private bool GoesBack(int row)
    {
        foreach (var check in model.MonotoneChecks)
        {
            if (check.IsBroken(cellsInPlan[model.OwnInPlan + check.Own][row], open[row].Previous[check.Previous]))
            {
                return true;
            }
        }

        return false;
    }

    private bool RepeatsKey(int row) => model.KeyChecks.Length > 0 && Array.Exists(model.KeyChecks, check =>
        check.KeyOf(cellsInPlan, row) is { } key && open[row].TakenKeys.Contains((check, key)));

    /// <summary>Whether the step is a span after which the next one could not start.</summary>
    private bool LeavesSpanOpen(int row)
    {
        var history = open[row];
        if (model.Time is not { AreSpansClosed: true } time || history.RowsLeft == SizeOf(row))
        {
            return false;
        }

        int own = Array.IndexOf(model.Own, time.From);
        return own >= 0 && !(cellsInPlan[model.OwnInPlan + own][row] <= history.Deadline);
    }

    private void Finish(History history, int row, double[][] cells)
    {
        int size = SizeOf(row);
        double time = cellsInPlan[model.TimeInPlan][row];
        if (model.Time is not null)
        {
            cells[model.Time.Column].AsSpan(history.Offset, size).Fill(time);
        }

        for (int own = 0; own < model.Own.Length; own++)
        {
            cells[model.Own[own]].AsSpan(history.Offset, size).Fill(cellsInPlan[model.OwnInPlan + own][row]);
        }

        foreach (var constraint in model.LevelConstraints)
        {
            // A series is longer than any list of values, so it could not keep such a rule.
            if (constraint.IsOnce && !history.IsSeries)
            {
                history.Taken.Add((constraint.Variable, features[model.Layout.PositionOf[constraint.Variable]][row]));
            }
        }

        foreach (var check in model.KeyChecks)
        {
            history.TakenKeys.Add((check, check.KeyOf(cellsInPlan, row)));
        }

        writer.Remember(history, row, time);
        history.Advance(model, size, cells);
    }
}
