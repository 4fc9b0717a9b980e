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
    private readonly TableParents parents;
    private readonly ConditionalSampler? own;
    private readonly HistoryDrawer? histories;
    private readonly IRowGenerator? entities;
    private readonly KeyRepair keys;

    /// <param name="owners">Null if the table has no owner.</param>
    public TableDrawer(
        TableModel model,
        TableFormats formats,
        TableParents parents,
        OwnerSchedule? owners,
        long rowCount,
        long seed,
        WorkContext context)
    {
        (this.model, this.formats, this.parents) = (model, formats, parents);
        (Owners, RowCount) = (owners, owners?.RowCount ?? rowCount);
        own = model.Own is null ? null : new(model.Own, seed);
        histories = model.Steps is null ? null : new(model, model.Steps, own, parents, seed);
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

    public JoinedRows Join(double[][] cells) => new(cells, formats.AsStored, parents.Rows);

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
        var owners = AssignOwners(chunk, firstOwner, endOwner);
        if (model.Owner is not null)
        {
            parents.ReadInputs(rows, link: 0, all);
        }

        if (histories is not null)
        {
            histories.Draw(chunk, owners, cancellation);
        }
        else
        {
            AssignRanks(chunk);
            parents.Pick(chunk, all, cancellation);
            own?.Draw(rows.Cells, all, chunk.PlaceOf, attempt: 0, cancellation);
            DrawEntities(chunk, cancellation);
        }

        foreach (int column in model.RunningKeys)
        {
            Array.ForEach(all, row => rows.Cells[column][row] = chunk.PlaceOf(row));
        }

        formats.FillCopies(rows, all, areLinksFilled: false);
        formats.CheckCells(rows);
        keys.Repair(rows, key => key is { IsWithinOwner: true, IsCheckedLast: false });
        return chunk;
    }

    /// <returns>The owners that have rows.</returns>
    private List<RowsOfOwner> AssignOwners(TableChunk chunk, long firstOwner, long endOwner)
    {
        List<RowsOfOwner> owners = [];
        for (long owner = firstOwner; owner < endOwner; owner++)
        {
            long first = Owners!.StartOf(owner);
            var extent = new Extent((int)(first - chunk.FirstRow), Owners.StartOf(owner + 1) - first, first);
            if (extent.Size > 0)
            {
                owners.Add(new(owner, extent));
                chunk.Rows.ParentRows(0).AsSpan(extent.Offset, (int)extent.Size)
                    .Fill(owner < Owners.OwnerCount ? owner : double.NaN);
            }
        }

        return owners;
    }

    /// <summary>Gives each rank of a hierarchy its real share of the rows, the lowest rank first.</summary>
    private void AssignRanks(TableChunk chunk)
    {
        for (int link = 0; link < model.Links.Length; link++)
        {
            int[] counts = model.Links[link].RankCounts;
            if (counts.Length == 0)
            {
                continue;
            }

            double realRows = counts.Sum(count => (double)count), upToRank = counts[0];
            for (int row = 0, rank = 0; row < chunk.Rows.Count; row++)
            {
                while (rank + 1 < counts.Length && chunk.PlaceOf(row) * realRows >= upToRank * RowCount)
                {
                    upToRank += counts[++rank];
                }

                chunk.Rows.ParentRows(link)[row] = rank;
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
}
