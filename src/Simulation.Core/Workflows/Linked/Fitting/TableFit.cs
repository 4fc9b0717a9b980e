using Simulation.Entities;
using Simulation.Histories;
using Simulation.Links;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Puts one table's model together: its links, its own cells, its totals and its keys.</summary>
internal sealed class TableFit(
    OwnColumns own, RealTable[] tables, List<FoundTotal> totals, TableRules rules, int leafSize, WorkContext context)
{
    private const int MostGivenToTotals = 24;

    private readonly RealTable table = own.Table;

    /// <summary>The model of a kept table, or of one without rows.</summary>
    public static TableModel Unchanged(RealTable table)
    {
        var links = table.Links.Select(link => new LinkModel(link.Parent, LinkRole.List, table.Database.TextOf(link)));
        var model = Describe(table, table.Columns, [.. links], table.AsRead.Cells.Length, replaced: []);
        return model with { KeptCells = table.AsRead.Cells };
    }

    public TableModel Fit()
    {
        if (own.Entities is { } layout)
        {
            return FitEntities(layout);
        }

        var linkFit = new LinkFit(own, tables, rules, leafSize, context);
        var links = linkFit.Fit();
        var (model, steps) = own.Histories is null
            ? (FitRows(linkFit.Inputs, links), null)
            : new OwnedStepsFit(own, rules, leafSize, context).Fit(linkFit.Inputs);

        // A copied column's real format has real values in it, and is never used.
        Column[] columns = [.. table.Columns];
        foreach (int column in own.Copies.AlwaysCopied)
        {
            columns[column] = Column.OfNumbers(columns[column].Name, []);
        }

        // With histories, the first model draws what an owner's rows share, and their first time.
        var ofOwner = steps is null || model is null ? [] : model.Drawn.Where(column => column != steps.Time);
        int[] perRow = [.. own.Drawn.Union(own.RunningKeys).Except(ofOwner)];
        var aggregates = totals.SelectMany(total => total.Aggregates).DistinctBy(each => each.Real.Name).ToList();
        return Describe(table, columns, links, own.Columns.Count, [.. own.Replaced.Union(ReplacedCopies())]) with
        {
            Inputs = [.. linkFit.Inputs],
            Own = model,
            Steps = steps,
            RunningKeys = own.RunningKeys,
            Copies = [.. own.Copies.All],
            Keys = [.. new UniqueKeyFit(table, perRow, links).Fit()],
            Aggregates = [.. aggregates.Select(each => each.Aggregate)],
            Totals = FitTotals([.. aggregates.Select(each => each.Real)]),
        };
    }

    /// <summary>The columns that copy a parent's stand-ins. A link's own columns do not count.</summary>
    private IEnumerable<string> ReplacedCopies() =>
        from copy in own.Copies.All
        let parent = table.TableAt(copy.Source)
        where parent.Source.IsImplied || table.FreeColumns.Contains(copy.Column)
        where OwnColumns.HasStandIns(table.ReadColumnAt(copy.Source), parent.Columns[copy.Source.Column])
        select table.Columns[copy.Column].Name;

    private static TableModel Describe(
        RealTable table, Column[] columns, LinkModel[] links, int width, List<string> replaced)
    {
        var plan = new TablePlan(table.Name, table.RowCount, table.Source.IsKept, replaced);
        return new(plan, [.. columns.Select(column => new OutputColumn(column.Name, column.Format))], links, width)
        {
            IsImplied = table.Source.IsImplied,
            Schema = FoundSchema.Of(table),
            Shape = table.Source.Table.Shape,
            Spelling = table.Source.Table.Spelling,
            FileEnding = table.Source.Source.FileEnding,
        };
    }

    private ConditionalModel? FitRows(List<CopiedColumn> inputs, LinkModel[] links)
    {
        var ranks = Enumerable.Range(0, links.Length).Where(l => links[l].RankCounts.Length > 0);
        int[] given = [.. inputs.Select(input => input.Column), .. ranks.Select(link => table.Columns.Length + link)];
        int[] drawn = [.. own.Drawn.Except(given)];

        // Few rows are at the top of a hierarchy, too few for a tree to see that a title follows from the rank.
        var categories = drawn.Select(column => own.Columns[column]).Where(column => column.Type == ColumnType.Nominal);
        var byRank = given.Skip(inputs.Count)
            .SelectMany(rank => categories.Select(category => (own.Columns[rank].Name, category.Name)));
        var options = rules.ToOptions() with { FollowsCycles = true };
        var ordinary = new DepthRules(options, own.Ties.Concat(byRank), context.Quiet);
        var model = new ConditionalFit(ordinary, leafSize, context)
            .Fit(own.Columns.Take([.. given, .. drawn]), given, drawn);
        rules.Add(ordinary);
        return model;
    }

    private ConditionalModel? FitTotals(Column[] aggregates)
    {
        int[] known =
            [.. table.Usable.OrderByDescending(column => table.Columns[column].IsNumeric).Take(MostGivenToTotals)];
        var real = new Table(
            [.. known.Select(c => table.Columns[c]), .. aggregates, .. table.Totals.Select(c => table.Columns[c])]);
        int[] given = [.. known, .. Enumerable.Range(table.Safe.Cells.Length, aggregates.Length)];
        var ordinary = new DepthRules(rules.ToOptions(totals.Select(total => total.Formula)), [], context.Quiet);

        // The children decide a total, so no other rule about it could be kept.
        var decided = totals.Select(total => given.Length + Array.IndexOf(table.Totals, total.Column)).ToHashSet();
        var model = new ConditionalFit(ordinary, leafSize, context).Fit(real, given, table.Totals, isWanted: rule =>
            rule.Kind == RuleKind.Formula || !decided.Overlaps(rule.Columns));
        rules.Add(ordinary);
        return model;
    }

    private TableModel FitEntities(EntityLayout layout)
    {
        var options = rules.ToOptions();
        var personal = table.Personal with { MadeUp = own.RunningKeys };
        var (model, types) = HistoryFit.Fit(layout, new(leafSize, options, personal), context);
        rules.Add(model.Rules);
        rules.NoteKept([.. options.GivenForHistories, .. options.Given.Select(rule => rule.Text)]);
        for (int c = 0; c < types.Length; c++)
        {
            var column = new Column(table.Columns[c].Name, types[c], table.Columns[c].Values, model.Columns[c].Format);
            bool isRunning = own.RunningKeys.Contains(c);
            if (!isRunning && OwnColumns.HasStandIns(table.Columns[c], column))
            {
                own.Replaced.Add(column.Name);
            }

            table.Replace(c, isRunning ? TableKeyColumns.Running(column) : column);
        }

        int[] perRow =
            [.. Enumerable.Range(0, types.Length).Where(c => !model.IsAttribute(c) && !model.Keys.Contains(c))];
        return Describe(table, table.Columns, [], types.Length, own.Replaced) with
        {
            Entities = model,
            RunningKeys = own.RunningKeys,
            Keys = [.. new UniqueKeyFit(table, perRow, []).Fit().Where(key => key.IsRequired)],
        };
    }
}
