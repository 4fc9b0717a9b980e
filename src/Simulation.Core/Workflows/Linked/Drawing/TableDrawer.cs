using System.Collections.Concurrent;
using Simulation.Histories;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// Draws one table's rows, a chunk at a time, under parents that are in memory. Any thread may call it.
/// </summary>
internal sealed class TableDrawer
{
    // Histories are drawn side by side, and a chunk must hold many for that to pay. A seed's rows do not depend on
    // this.
    private const int ChunkRows = 16 * 1024;

    private readonly TableModel model;
    private readonly TableFormats formats;
    private readonly JoinedRows?[] parents;
    private readonly ParentPicker?[] pickers;
    private readonly long seed;
    private readonly ConditionalSampler? own;
    private readonly IRowGenerator? entities;
    private readonly KeyRepair keys;
    private readonly ConcurrentBag<(StepDrawer Drawer, CancellationToken Cancellation)> idle = [];

    /// <param name="pickers">One for each link; null for the owner and for a link that is filled last.</param>
    /// <param name="owners">Null if the table has no owner.</param>
    public TableDrawer(
        TableModel model, TableFormats formats, JoinedRows?[] parents, ParentPicker?[] pickers, OwnerSchedule? owners,
        long rowCount, long seed, WorkContext context)
    {
        (this.model, this.formats, this.parents, this.pickers, this.seed) = (model, formats, parents, pickers, seed);
        (Owners, RowCount) = (owners, owners?.RowCount ?? rowCount);
        own = model.Own is null ? null : new(model.Own, seed);
        entities = model.Entities?.CreateGenerator(seed);
        keys = new(model, formats, context);
    }

    public OwnerSchedule? Owners { get; }

    public long RowCount { get; }

    /// <param name="withLinks">Whether the stream also has the parents' row numbers, after the table's columns.</param>
    public RowStream Stream(long skip, long count, bool withLinks)
    {
        var links = model.Links.Select(link => new OutputColumn(link.Text, CellFormat.Number));
        OutputColumn[] columns = [.. formats.AsDrawn, .. withLinks ? links : []];
        long ChunkOf(long row) => (Owners?.StartOf(Owners.OwnerOf(row)) ?? row) / ChunkRows;
        return new(new ChunkedRows(columns, RowCount, ChunkOf, Draw), skip, count);
    }

    public JoinedRows Join(double[][] cells) => new(cells, formats.AsStored, parents);

    /// <summary>Mends the keys that a chunk cannot check by itself.</summary>
    public void RepairKeys(JoinedRows whole, bool areLinksFilled) =>
        keys.Repair(whole, key => key.IsCheckedLast ? areLinksFilled : !key.IsWithinOwner && !areLinksFilled);

    private TableChunk Draw(long index, CancellationToken cancellation)
    {
        long start = index * ChunkRows, end = Math.Min(RowCount, start + ChunkRows);
        var (firstOwner, endOwner) = (Owners?.FirstFrom(start) ?? 0, Owners?.FirstFrom(end) ?? 0);
        (start, end) = (Owners?.StartOf(firstOwner) ?? start, Owners?.StartOf(endOwner) ?? end);
        Limits.RequireArray(end - start, model.Width * sizeof(double), "One parent's rows", "Lower -Count.");
        var rows = Join([.. Enumerable.Range(0, model.Width).Select(_ => JoinedRows.MissingCells((int)(end - start)))]);
        var chunk = new TableChunk(rows, start) { Histories = model.Steps is null ? null : rows.ParentRows(0) };
        int[] all = [.. Enumerable.Range(0, rows.Count)];
        var extents = AssignOwners(chunk, firstOwner, endOwner);
        if (model.Owner is not null)
        {
            ReadInputs(rows, link: 0, all);
        }

        if (model.Steps is { } steps)
        {
            DrawHistories(chunk, steps, extents, cancellation);
        }
        else
        {
            AssignRanks(chunk);
            PickParents(chunk, all, cancellation);
            own?.Draw(rows.Cells, all, chunk.PlaceOf, attempt: 0, cancellation);
            DrawEntities(chunk, cancellation);
        }

        foreach (int column in model.RunningKeys)
        {
            Array.ForEach(all, row => rows.Cells[column][row] = chunk.PlaceOf(row));
        }

        formats.FillCopies(rows, all, areLinksFilled: false);
        keys.Repair(rows, key => key is { IsWithinOwner: true, IsCheckedLast: false });
        formats.CheckCells(rows);
        return chunk;
    }

    /// <returns>The owners that have rows.</returns>
    private List<(long Owner, Extent Rows)> AssignOwners(TableChunk chunk, long firstOwner, long endOwner)
    {
        List<(long Owner, Extent Rows)> extents = [];
        for (long owner = firstOwner; owner < endOwner; owner++)
        {
            long first = Owners!.StartOf(owner);
            var extent = new Extent((int)(first - chunk.FirstRow), Owners.StartOf(owner + 1) - first, first);
            if (extent.Size > 0)
            {
                extents.Add((owner, extent));
                chunk.Rows.ParentRows(0).AsSpan(extent.Offset, (int)extent.Size)
                    .Fill(owner < Owners.OwnerCount ? owner : double.NaN);
            }
        }

        return extents;
    }

    private void AssignRanks(TableChunk chunk)
    {
        foreach (var (link, l) in model.Links.Select((link, l) => (link, l))
            .Where(each => each.link.RankCounts.Length > 0))
        {
            double realRows = link.RankCounts.Sum(count => (double)count);
            int rank = 0;
            double below = link.RankCounts[0];
            for (int row = 0; row < chunk.Rows.Count; row++)
            {
                while (rank + 1 < link.RankCounts.Length && chunk.PlaceOf(row) * realRows >= below * RowCount)
                {
                    below += link.RankCounts[++rank];
                }

                chunk.Rows.ParentRows(l)[row] = rank;
            }
        }
    }

    private void ReadInputs(JoinedRows rows, int link, ReadOnlySpan<int> some)
    {
        foreach (var (column, source, _) in model.Inputs)
        {
            foreach (int row in source.Links[0] == link ? some : [])
            {
                rows.Cells[column][row] = rows.At(source, row);
            }
        }
    }

    private void PickParents(TableChunk chunk, ReadOnlySpan<int> rows, CancellationToken cancellation)
    {
        for (int link = 0; link < pickers.Length; link++)
        {
            if (pickers[link] is { } picker)
            {
                picker.Pick(chunk, rows, cancellation);
                ReadInputs(chunk.Rows, link, rows);
            }
        }
    }

    private void DrawEntities(TableChunk chunk, CancellationToken cancellation)
    {
        if (entities is not null)
        {
            // The stream that reads this chunk marks the names by sex, so that must not be done here too.
            var block = new RowBlock(entities.Columns.Count, cancellation);
            for (int done = 0; done < chunk.Rows.Count; done += block.RowCount)
            {
                block.Index = chunk.PlaceOf(done) / block.RowCount;
                entities.Fill(block);
                int count = Math.Min(block.RowCount, chunk.Rows.Count - done);
                for (int c = 0; c < entities.Columns.Count; c++)
                {
                    block[c][..count].CopyTo(chunk.Rows.Cells[c].AsSpan(done));
                }
            }
        }
    }

    private void DrawHistories(
        TableChunk chunk, OwnedSteps steps, List<(long Owner, Extent Rows)> extents, CancellationToken cancellation)
    {
        double[][] cells = chunk.Rows.Cells;
        extents.ForEach(each => cells[steps.Size][each.Rows.Offset] = each.Rows.Size);
        var ownerAt = extents.ToDictionary(each => each.Rows.Offset, each => each.Owner);
        own?.Draw(cells, [.. extents.Select(each => each.Rows.Offset)], row => ownerAt[row], attempt: 0, cancellation);
        foreach (int column in model.Own?.Drawn ?? [])
        {
            foreach (var (_, rows) in extents)
            {
                cells[column].AsSpan(rows.Offset, (int)rows.Size).Fill(cells[column][rows.Offset]);
            }
        }

        if (!idle.TryTake(out var worker) || worker.Cancellation != cancellation)
        {
            worker = (new(steps.Model, seed, depth: 0, cancellation), cancellation);
        }

        double[][] known = Array.ConvertAll(steps.Positions, position => cells[position]);
        bool picks = Array.Exists(pickers, picker => picker is not null);
        StepDrawer.AfterTime? pick = picks ? rows => PickInHistories(chunk, steps, rows, cancellation) : null;

        // Histories of like length end together, so few steps are drawn in small batches.
        foreach (var some in extents.Select(each => each.Rows).OrderBy(rows => rows.Size)
            .Chunk(StepDrawer.MostHistories))
        {
            worker.Drawer.Draw(some.Select(rows => new History(steps.Model, rows, known)), known, pick);
        }

        idle.Add(worker);
        foreach (var part in steps.TimeParts?.All ?? [])
        {
            Array.ConvertAll(cells[steps.Time!.Value], part.CellAt).CopyTo(known[part.Position], 0);
        }
    }

    private void PickInHistories(
        TableChunk chunk, OwnedSteps steps, ReadOnlySpan<int> rows, CancellationToken cancellation)
    {
        PickParents(chunk, rows, cancellation);

        // Where no parent is old enough, the row waits for the one that it picked.
        for (int link = 0; link < pickers.Length; link++)
        {
            foreach (var (known, relation, parentColumn) in pickers[link] is null ? [] : model.Links[link].Conditions)
            {
                if (relation == ParentRelation.NotLater && known.Links.Length == 0 && known.Column == steps.Time)
                {
                    var ofParent = ColumnPath.Own(parentColumn).Behind(link);
                    double[] times = chunk.Rows.Cells[known.Column];
                    foreach (int row in rows)
                    {
                        double earliest = chunk.Rows.At(ofParent, row);
                        times[row] = earliest > times[row] ? steps.Model.Time!.StartFrom(earliest) : times[row];
                    }
                }
            }
        }
    }
}
