using System.Collections.Concurrent;
using Simulation.Histories;

namespace Simulation.Linked;

/// <summary>An owner's rows within a chunk.</summary>
internal readonly record struct RowsOfOwner(long Owner, Extent Rows);

/// <summary>Draws a chunk's rows as one history for each owner. Any thread may call it.</summary>
/// <param name="shared">Draws what an owner's rows share, and their first time.</param>
internal sealed class HistoryDrawer(
    TableModel model, OwnedSteps steps, ConditionalSampler? shared, TableParents parents, long seed)
{
    private readonly ConcurrentBag<(StepDrawer Drawer, CancellationToken Cancellation)> idle = [];

    public void Draw(TableChunk chunk, List<RowsOfOwner> owners, CancellationToken cancellation)
    {
        double[][] cells = chunk.Rows.Cells;
        DrawSharedCells(cells, owners, cancellation);
        if (!idle.TryTake(out var worker) || worker.Cancellation != cancellation)
        {
            worker = (new(steps.Model, seed, depth: 0, cancellation), cancellation);
        }

        double[][] known = Array.ConvertAll(steps.Positions, position => cells[position]);
        StepDrawer.AfterTime? pick = parents.AnyIsPicked ? rows => PickParents(chunk, rows, cancellation) : null;

        // Histories of like length end together, so few steps are drawn in small batches.
        var shortestFirst = owners.Select(owner => owner.Rows).OrderBy(rows => rows.Size);
        foreach (var batch in shortestFirst.Chunk(StepDrawer.MostHistories))
        {
            worker.Drawer.Draw(batch.Select(rows => new History(steps.Model, rows, known)), known, pick);
        }

        idle.Add(worker);
        foreach (var part in steps.TimeParts?.All ?? [])
        {
            Array.ConvertAll(cells[steps.Time!.Value], part.CellAt).CopyTo(known[part.Position], 0);
        }
    }

    /// <summary>Draws into each owner's first row, and repeats that in the others.</summary>
    private void DrawSharedCells(double[][] cells, List<RowsOfOwner> owners, CancellationToken cancellation)
    {
        foreach (var (_, rows) in owners)
        {
            cells[steps.Size][rows.Offset] = rows.Size;
        }

        int[] firstRows = [.. owners.Select(each => each.Rows.Offset)];
        var ownerAt = owners.ToDictionary(each => each.Rows.Offset, each => each.Owner);
        shared?.Draw(cells, firstRows, row => ownerAt[row], attempt: 0, cancellation);
        foreach (int column in model.Own?.Drawn ?? [])
        {
            foreach (var (_, rows) in owners)
            {
                cells[column].AsSpan(rows.Offset, (int)rows.Size).Fill(cells[column][rows.Offset]);
            }
        }
    }

    private void PickParents(TableChunk chunk, ReadOnlySpan<int> rows, CancellationToken cancellation)
    {
        parents.Pick(chunk, rows, cancellation);
        for (int link = 0; link < model.Links.Length; link++)
        {
            foreach (var (known, relation, parentColumn) in parents.IsPicked(link) ? model.Links[link].Conditions : [])
            {
                if (relation == ParentRelation.NotLater && known.Links.Length == 0 && known.Column == steps.Time)
                {
                    WaitFor(ColumnPath.Own(parentColumn).Behind(link), chunk.Rows, rows);
                }
            }
        }
    }

    // Where no parent is old enough, the row waits for the one that it picked.
    private void WaitFor(ColumnPath parentsTime, JoinedRows rows, ReadOnlySpan<int> some)
    {
        double[] times = rows.Cells[steps.Time!.Value];
        foreach (int row in some)
        {
            double earliest = rows.At(parentsTime, row);
            if (earliest > times[row])
            {
                times[row] = steps.Model.Time!.StartFrom(earliest);
            }
        }
    }
}
