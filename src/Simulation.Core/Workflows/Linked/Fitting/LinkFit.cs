using Simulation.Links;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>Fits a table's links in their order, and adds each parent's cells to the working columns.</summary>
internal sealed class LinkFit(OwnColumns own, RealTable[] tables, TableRules rules, int leafSize, WorkContext context)
{
    private readonly RealTable table = own.Table;

    /// <summary>Those of the owner first.</summary>
    public List<CopiedColumn> Inputs { get; } = [];

    /// <summary>An orphan does not count, so that a link which is never empty stays so.</summary>
    public static double EmptyShareOf(RealTable table, int link)
    {
        var real = table.Links[link];
        int empty = real.ParentRows.Count(row => row < 0);
        return empty == table.RowCount ? 1 : (double)(empty - real.Orphans) / table.RowCount;
    }

    public LinkModel[] Fit() => [.. Enumerable.Range(0, table.Links.Length).Select(Fit)];

    private LinkModel Fit(int l)
    {
        var link = table.Links[l];
        var model = new LinkModel(link.Parent, link.Role, table.Database.TextOf(link))
        {
            EmptyShare = EmptyShareOf(table, l),
            SeesTotals = table.SeesTotals[l],
            IsOnce = IsOnce(l),
            Conditions = link.Role == LinkRole.Owner ? [] : ConditionsOf(l),
        };
        if (model.IsFilledLast)
        {
            return model with { RankCounts = RankCountsOf(l) };
        }

        var countFit = new ConditionalFit(new(new(), [], context.Quiet), leafSize, context);
        model = table.Parents[l].IsSimulated
            ? model with { Counts = CountFit.Fit(table, l, tables, countFit) }
            : model with { RealCounts = CountFit.RealCounts(table, l) };
        if (link.Role != LinkRole.Owner)
        {
            // What an owner's rows share, as an album's tracks do their price, is drawn before any of them.
            var shared = own.Histories?.Levels[0].Attributes.Except(own.Histories.TimeParts?.Columns ?? []) ?? [];
            var usable = shared.Select(c => own.HistoryPositions[c]).Where(c => RealTable.IsUsable(own.Columns[c]));
            int[] inputs = [.. Inputs.Select(input => input.Column), .. usable];
            int[] known = Time is { } time ? [.. inputs, time] : inputs;
            model = model with { Choice = new ChoiceFit(own, l, leafSize, context).Fit(known) };
        }

        AddInputs(l);
        return model;
    }

    private int? Time => own.Histories?.Time is { } time ? own.HistoryPositions[time] : null;

    private void AddInputs(int link)
    {
        bool IsNeeded(ColumnPath path) =>
            own.Copies.All.Any(copy => copy.Source == path) || rules.Mentions(table.NameOf(path));
        ColumnPath[] row = ChoiceFit.IsByRow(table, link) ? [ColumnPath.Own(ColumnPath.RowNumber).Behind(link)] : [];
        var rows = own.Columns.Rows;
        foreach (var path in row.Union(InputChoice.For(own, link, IsNeeded)))
        {
            Inputs.Add(new(own.Columns.Add(table.Gather(path, rows)), path));
        }
    }

    private bool IsOnce(int link)
    {
        int position = table.Columns.Length + link;
        var keys = table.Source.Keys.Select(key => TableKeyColumns.PositionsOf(table, key));
        var keysWithLink = keys.Where(key => key.Contains(position));
        if (RealTable.IsFilledLast(table.Links[link]))
        {
            return keysWithLink.Any(key => key.Length == 1);
        }

        int owner = table.Columns.Length;
        return own.Histories is not null && position != owner
            && keysWithLink.Any(key => key.All(part => part == position || part == owner));
    }

    private int[] RankCountsOf(int link)
    {
        if (table.Links[link].Role != LinkRole.Hierarchy || own.Histories is not null)
        {
            return [];
        }

        var ranks = own.Columns[table.Columns.Length + link];
        var counts = new int[ranks.Levels.Count];
        Array.ForEach(ranks.Values, rank => counts[(int)rank]++);
        return counts;
    }

    private ParentCondition[] ConditionsOf(int link)
    {
        ParentCondition[] shared = [.. own.Copies.SharedBy(link)];
        int? date = Time is { } time && own.Columns[time].Type == ColumnType.Date ? time : null;
        var found = ConditionSearch.Orders(table, link, own.Columns.Rows, date, context);
        if (ConditionSearch.Equality(table, link, context) is { } equality
            && !Array.Exists(shared, each => each.ParentColumn == equality.Condition.ParentColumn))
        {
            found.Add(equality);
        }

        var kept = found.Select(each => (each.Condition, Rule: Describe(each, link)))
            .Where(each => !rules.Drops(each.Rule.Text, each.Rule.Columns))
            .ToList();
        rules.Add(kept.Select(each => each.Rule));
        return [.. shared, .. kept.Select(each => each.Condition)];
    }

    private DataRule Describe(FoundCondition found, int link)
    {
        var (path, relation, parentColumn) = found.Condition;
        string known = path.Links.Length == 0 ? own.Columns[path.Column].Name : table.NameOf(path);
        string ofParent = table.NameOf(ColumnPath.Own(parentColumn).Behind(link));
        int[] linkColumns = table.Links[link].Columns;
        if (Array.IndexOf(table.Links[link].ParentColumns, parentColumn) is >= 0 and int place)
        {
            ofParent = table.Columns[linkColumns[place]].Name;
        }
        else if (table.Parents[link] == table || known == ofParent)
        {
            ofParent += $" of {table.Columns[linkColumns[^1]].Name}";
        }

        var (left, right) = relation == ParentRelation.NotLater ? (known, ofParent) : (ofParent, known);
        var (kind, sign) = found.Condition.IsEquality ? (RuleKind.Formula, "=") : (RuleKind.Order, ">=");
        return new(kind, [left, right], TableRules.Spell(left, sign, right), found.Rows, found.BrokenRows);
    }
}
