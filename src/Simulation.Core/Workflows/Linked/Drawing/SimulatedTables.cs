using Simulation.Databases;
using Simulation.Links;
using Simulation.Personal;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// The tables of one seeded database. Each stage of a table is worked out when it is first needed, and a table is held
/// in memory only if another stage reads it whole. It serves one thread, and uses the others within a stage.
/// </summary>
internal sealed class SimulatedTables(
    TableModel[] models, PlannedRows[] sizes, long seed, WorkContext context)
{
    private readonly Dictionary<(string Stage, int Table, int Link), object?> results = [];

    public TableFormats FormatsOf(int t) => Once("formats", t, 0, () => new TableFormats(models, t));

    public TableDrawer DrawerOf(int t) => Once("drawer", t, 0, () => NewDrawer(t));

    /// <summary>Whether a table's rows cannot be finished chunk by chunk, or other tables read them.</summary>
    public bool IsHeld(int t) => models[t].KeptCells is not null || models[t].Totals is not null
        || models[t].Links.Any(link => link.IsFilledLast) || models[t].Keys.Any(key => !key.IsWithinOwner)
        || models.Any(other => other.KeptCells is null && other.Links.Any(link => link.Parent == t));

    /// <summary>The table with its totals and all its links.</summary>
    public JoinedRows Finished(int t) => Once("finished", t, 0, () =>
    {
        var (model, rows) = (models[t], Drawn(t));
        if (model.KeptCells is not null)
        {
            return rows;
        }

        if (model.Totals is { } totals)
        {
            double[][] cells = [.. rows.Cells, .. AggregatesOf(t)];
            new ConditionalSampler(totals, SeedOf(t, "totals")).DrawAll(cells, context);
        }

        for (int l = 0; l < model.Links.Length; l++)
        {
            if (model.Links[l] is { IsFilledLast: true } link)
            {
                rows.Parents[l] = Drawn(link.Parent);
                new LastLinks(link, rows, rows.Parents[l]!, SeedOf(t, $"link {l}")).Fill(rows.ParentRows(l), context);
            }
        }

        FormatsOf(t).FillCopies(rows, [.. Enumerable.Range(0, rows.Count)], areLinksFilled: true);
        DrawerOf(t).RepairKeys(rows, areLinksFilled: true);
        return rows;
    });

    /// <summary>The table without its totals and the links that are filled last.</summary>
    private JoinedRows Drawn(int t) => Once("drawn", t, 0, () =>
    {
        if (models[t].KeptCells is { } kept)
        {
            // Only a link to an earlier table can be part of a path.
            var parents = models[t].Links.Select(link => link.Parent < t ? Drawn(link.Parent) : null);
            return new JoinedRows(kept, FormatsOf(t).AsStored, [.. parents]);
        }

        var drawer = DrawerOf(t);
        context.Progress($"Drawing {models[t].Name}", (double)t / models.Length);
        var rows = drawer.Join(drawer.Stream(0, drawer.RowCount, withLinks: true).ToColumns(context));
        drawer.RepairKeys(rows, areLinksFilled: false);
        return rows;
    });

    private long SeedOf(int t, string purpose) =>
        (long)new RandomStream(seed, $"{models[t].Name} {purpose}").NextBits();

    private TResult Once<TResult>(string stage, int table, int link, Func<TResult> make)
        where TResult : class
    {
        // Null marks a stage that has begun. Only a damaged model can ask for it again before it ends.
        if (results.TryAdd((stage, table, link), null))
        {
            results[(stage, table, link)] = make();
        }

        return (TResult?)results[(stage, table, link)] ?? throw TableFormats.Damaged();
    }

    private long RowsWithParent(int t, int l) =>
        sizes[t].Rows - (long)Math.Round(sizes[t].Rows * models[t].Links[l].EmptyShare);

    private double[] CountsOf(int t, int l) => Once("counts", t, l, () =>
    {
        var link = models[t].Links[l];
        if (link.Counts is not { } model)
        {
            return link.RealCounts;
        }

        var siblings = model.Siblings.Select(sibling => CountsOf(sibling.Table, sibling.Link));
        var total = sizes[t] with { Rows = RowsWithParent(t, l) };
        return ChildCounts.Draw(model, Drawn(link.Parent), siblings, total, SeedOf(t, $"counts {l}"), context);
    });

    private TableDrawer NewDrawer(int t)
    {
        var model = models[t];
        var parents = new JoinedRows?[model.Links.Length];
        var pickers = new ParentPicker?[model.Links.Length];
        for (int l = 0; l < parents.Length && !model.Links[l].IsFilledLast; l++)
        {
            var link = model.Links[l];
            var parent = parents[l] = link.SeesTotals ? Finished(link.Parent) : Drawn(link.Parent);
            pickers[l] = link.Role == LinkRole.Owner
                ? null
                : new(link, l, parent, CountsOf(t, l), sizes[t].Rows, SeedOf(t, $"link {l}"), context);
        }

        var owners = model.Owner is null ? null : ScheduleOf(t, parents, pickers);
        var tableParents = new TableParents(model.Inputs, parents, pickers);
        var drawer = new TableDrawer(
            model, FormatsOf(t), tableParents, owners, sizes[t].Rows, SeedOf(t, "rows"), context);
        if (sizes[t].IsExact && drawer.RowCount != sizes[t].Rows)
        {
            throw SimulationException.BadArgument("InvalidCount",
                $"-Count asks for {Wording.Count(sizes[t].Rows, "row")} of {Wording.Quote(model.Name)}, but its "
                + $"parents and keys leave room for {Wording.Number(drawer.RowCount, "N0")}. Give them more rows.");
        }

        TableSteps.Run([model.Name], "Drawing", context, (_, named) =>
        {
            model.Own?.Rows.CheckRun(0, model.Steps is null ? drawer.RowCount : owners!.OwnerCount, named);
            model.Entities?.CheckRun(0, drawer.RowCount, named);
            FormLimits.Warn(model.Columns, 0, drawer.RowCount, named);
        });
        return drawer;
    }

    /// <summary>An owner gets no more rows than there are parents for them to pick.</summary>
    private OwnerSchedule ScheduleOf(int t, JoinedRows?[] parents, ParentPicker?[] pickers)
    {
        double[] counts = [.. CountsOf(t, 0)];
        double[][] oneRow = [.. Enumerable.Range(0, models[t].Width).Select(_ => JoinedRows.MissingCells(1))];
        var probe = new JoinedRows(oneRow, FormatsOf(t).AsStored, parents);
        foreach (var picker in pickers.OfType<ParentPicker>())
        {
            for (int owner = 0; owner < counts.Length; owner++)
            {
                context.ThrowIfStopped();
                probe.ParentRows(0)[0] = owner;
                counts[owner] = Math.Min(counts[owner], picker.RoomFor(probe, row: 0));
            }
        }

        return new(counts, sizes[t].Rows - RowsWithParent(t, 0));
    }

    // A child that is not held is drawn once for this, and once more when it is written.
    private double[][] AggregatesOf(int t)
    {
        var aggregates = models[t].Aggregates;
        var results = aggregates.ToDictionary(each => each, each => each.Start(Drawn(t).Count));
        foreach (var ofChild in aggregates.GroupBy(aggregate => aggregate.Child))
        {
            void Add(JoinedRows rows)
            {
                foreach (var aggregate in ofChild)
                {
                    aggregate.Add(rows, results[aggregate]);
                }
            }

            if (IsHeld(ofChild.Key))
            {
                Add(Finished(ofChild.Key));
                continue;
            }

            var drawer = DrawerOf(ofChild.Key);
            var stream = drawer.Stream(0, drawer.RowCount, withLinks: true);
            stream.Run(() => new CellsBatch(stream.Columns.Count, cells => Add(drawer.Join(cells))), 1, context);
        }

        return Array.ConvertAll(aggregates, aggregate => aggregate.Finish(results[aggregate]));
    }

    /// <summary>Hands on the bare cells of one block at a time.</summary>
    private sealed class CellsBatch(int width, Action<double[][]> deliver) : IRowBatch
    {
        private double[][] cells = [];

        public void Add(RowBlock block, int start, int end) =>
            cells = [.. Enumerable.Range(0, width).Select(c => block[c][start..end].ToArray())];

        public void Deliver() => deliver(cells);
    }
}
