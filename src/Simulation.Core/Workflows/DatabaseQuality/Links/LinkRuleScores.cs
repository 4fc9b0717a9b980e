using Simulation.Linked;
using Simulation.Links;
using Simulation.Quality;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>One rule across a link, and how the simulated rows keep it.</summary>
internal sealed record LinkRuleScore(Link Link, RuleComparison Result, Severity Severity);

/// <summary>
/// Checks the rules across links. The generator's own searches find them in the real tables, so the two agree on what
/// a rule is.
/// </summary>
internal sealed class LinkRuleScores
{
    private readonly ComparedDatabases databases;
    private readonly RealTable[] tables;
    private readonly JoinedRows[] simulated;

    private LinkRuleScores(ComparedDatabases databases)
    {
        (this.databases, tables) = (databases, databases.RealTables);
        simulated = Array.ConvertAll(tables, SimulatedRowsOf);
        foreach (var table in tables)
        {
            table.Links.Select(link => simulated[link.Parent]).ToArray().CopyTo(simulated[table.Index].Parents, 0);
        }
    }

    /// <summary>How many rows a rule applies to, and how many of them break it.</summary>
    private readonly record struct RuleTally(int Rows, int Broken)
    {
        public static RuleTally Of(int count, Func<int, bool> applies, Func<int, bool> holds)
        {
            int[] rows = [.. Enumerable.Range(0, count).Where(applies)];
            return new(rows.Length, rows.Count(row => !holds(row)));
        }
    }

    /// <summary>For each link, the most often broken first. A rule whose columns are missing is left out.</summary>
    public static ILookup<Link, LinkRuleScore> Of(ComparedDatabases databases, WorkContext context)
    {
        var scores = new LinkRuleScores(databases);
        var found = new List<LinkRuleScore?>[scores.tables.Length];
        context.For(found.Length, t =>
        {
            var table = scores.tables[t];
            found[t] = table.IsSimulated ? scores.FoundIn(table, context.Nested) : [];
        }, "Checking rules across links");
        List<LinkRuleScore?> all = [.. found.SelectMany(ofTable => ofTable)];
        foreach (string text in databases.Options.Rule)
        {
            scores.AddGiven(text, all, context);
        }

        return all.OfType<LinkRuleScore>()
            .DistinctBy(rule => (rule.Link, rule.Result.Text))
            .OrderByDescending(rule => rule.Result.BrokenRows)
            .ToLookup(rule => rule.Link);
    }

    private static RuleTally TallyEqual(double[] totals, double[] results) => RuleTally.Of(
        totals.Length,
        row => !double.IsNaN(totals[row] + results[row]),
        row => RuleCells.AreSame(totals[row], results[row]));

    /// <summary>The rows that never reach the top of their hierarchy break the rule.</summary>
    private static RuleTally TallyLoops(double[] parents)
    {
        // Each round doubles the number of steps that are taken at once, and the top is -1.
        int[] ancestors = Array.ConvertAll(parents, parent => double.IsNaN(parent) ? -1 : (int)parent);
        int[] top = [.. ancestors];
        for (long steps = 1; steps < top.Length; steps *= 2)
        {
            int[] before = top;
            top = Array.ConvertAll(before, row => row < 0 ? row : before[row]);
        }

        // Some tables mark the top as its own parent.
        return RuleTally.Of(top.Length, _ => true, row => top[row] < 0 || ancestors[top[row]] == top[row]);
    }

    private JoinedRows SimulatedRowsOf(RealTable table)
    {
        double[] missing = JoinedRows.MissingCells(databases.Simulated.RowCount(table.Index));
        Column?[] columns = [.. table.Columns.Select((_, c) => databases.Simulated.ColumnAt(table.Index, c))];
        double[] ParentsOf(Link link) => databases.Simulated.JoinOf(link) is { } joined
            ? Array.ConvertAll(joined.ParentRows, row => row < 0 ? double.NaN : row)
            : missing;
        return new(
            [.. columns.Select(column => column?.Values ?? missing), .. table.Links.Select(ParentsOf)],
            [.. columns.Select(column => column?.Format ?? CellFormat.Number)],
            new JoinedRows[table.Links.Length]);
    }

    private List<LinkRuleScore?> FoundIn(RealTable table, WorkContext context)
    {
        // A date that equals its parent's is also in order with it, both ways.
        List<LinkRuleScore?> copies = [.. Copies(table, context)];
        var conditions = Conditions(table, context).Where(rule => rule is not null
            && !copies.Exists(copy => copy?.Result.Columns.SequenceEqual(rule.Result.Columns) == true));
        return [.. copies, .. conditions, .. Totals(table, context), .. Counts(table), .. Hierarchies(table)];
    }

    private IEnumerable<LinkRuleScore?> Copies(RealTable table, WorkContext context) =>
        CopySearch.Find(table, table.FreeColumns.Except(new KeyColumns(databases.Linked, table.Index).Own), context)
            .Where(copy => copy.Rows is null)
            .Select(copy => Equality(table, ColumnPath.Own(copy.Column), copy.Source, needsValue: false));

    private IEnumerable<LinkRuleScore?> Conditions(RealTable table, WorkContext context)
    {
        int?[] dates = [null, .. table.FreeColumns.Where(column => table.Columns[column].Type == ColumnType.Date)];
        for (int link = 0; link < table.Links.Length; link++)
        {
            if (ConditionSearch.Equality(table, link, context)?.Condition is { } shared)
            {
                var ofParent = ColumnPath.Own(shared.ParentColumn).Behind(link);
                yield return Equality(table, shared.Known, ofParent, needsValue: true);
            }

            var orders = dates.SelectMany(date => ConditionSearch.Orders(table, link, table.AsRead, date, context));
            foreach (var order in orders.Select(found => found.Condition).Distinct())
            {
                yield return Order(table, link, order);
            }
        }
    }

    /// <param name="needsValue">Whether it applies only to the rows in which the first column has a value.</param>
    private LinkRuleScore? Equality(RealTable table, ColumnPath one, ColumnPath other, bool needsValue)
    {
        RuleTally? TallyIn(JoinedRows rows, JoinedTables side)
        {
            if (ColumnAt(side, table, one) is not { } first || ColumnAt(side, table, other) is not { } second)
            {
                return null;
            }

            var parent = other with { Column = ColumnPath.RowNumber };
            bool Applies(int row) => !double.IsNaN(rows.At(parent, row))
                && (!double.IsNaN(rows.At(one, row)) || !(needsValue || double.IsNaN(rows.At(other, row))));
            return RuleTally.Of(
                rows.Count,
                Applies,
                row => Agreement.AreSame(rows, one, other, first.IsNumeric && second.IsNumeric, row));
        }

        string[] names = [table.NameOf(one), table.NameOf(other)];
        string text = TableRules.Spell(names[0], "=", names[1]);
        return Score(table, table.Links[other.Links[0]], (RuleKind.Formula, text, names), TallyIn);
    }

    private LinkRuleScore? Order(RealTable table, int link, ParentCondition order)
    {
        var ofParent = ColumnPath.Own(order.ParentColumn).Behind(link);
        RuleTally? TallyIn(JoinedRows rows, JoinedTables side)
        {
            if (ColumnAt(side, table, order.Known) is not { IsTime: true }
                || ColumnAt(side, table, ofParent) is not { IsTime: true })
            {
                return null;
            }

            var (known, other) = (rows.Gather(order.Known), rows.Gather(ofParent));
            return RuleTally.Of(
                rows.Count,
                row => !double.IsNaN(known[row] + other[row]),
                row => !order.IsBroken(known[row], other[row]));
        }

        string[] names = [table.NameOf(order.Known), table.NameOf(ofParent)];
        string text = TableRules.Spell(names[0], order.Relation == ParentRelation.NotLater ? ">=" : "<=", names[1]);
        return Score(table, table.Links[link], (RuleKind.Order, text, names), TallyIn);
    }

    private IEnumerable<LinkRuleScore?> Totals(RealTable parent, WorkContext context)
    {
        foreach (var total in TotalSearch.Find(parent, tables, databases.RulesOf(parent), context))
        {
            var first = total.Aggregates[0].Aggregate;
            var named = databases.RulesOf(parent);
            string target = parent.Columns[total.Column].Name;
            string[] columns = [target, .. parent.Columns.Select(column => column.Name).Where(total.Formula.Contains)];
            named.Add([new DataRule(RuleKind.Formula, columns, total.Formula, 0, 0)]);
            yield return Score(
                parent,
                tables[first.Child].Links[first.Link],
                (RuleKind.Formula, named.Listed.First().Text, [$"{parent.Name}.{target}"]),
                (_, side) => TallyTotal(parent, total, side, context));
        }
    }

    private RuleTally? TallyTotal(RealTable parent, FoundTotal total, JoinedTables side, WorkContext context)
    {
        Table? TableIn(JoinedTables database)
        {
            Column? ResultsOf(RealAggregate each)
            {
                var (aggregate, child) = (each.Aggregate, tables[each.Aggregate.Child]);
                if (aggregate.Factors.Any(factor => ColumnAt(database, child, factor) is not { IsNumeric: true }))
                {
                    return null;
                }

                double[] results = aggregate.Start(database.RowCount(parent.Index));
                aggregate.Add(database == databases.Real ? child.AsRead : simulated[child.Index], results);
                return new(each.Real.Name, each.Real.Type, aggregate.Finish(results), each.Real.Format);
            }

            var own = parent.FreeColumns.Where(c => parent.Columns[c].IsNumeric
                && total.Formula.Contains(parent.Columns[c].Name, StringComparison.Ordinal));
            var cells = own.Prepend(total.Column).Distinct().Select(c => database.ComparableAt(parent.Index, c));
            Column?[] columns = [.. total.Aggregates.Select(ResultsOf), .. cells];
            return columns.Contains(null) ? null : new([.. columns.OfType<Column>()]);
        }

        if (TableIn(side) is not { RowCount: > 0 } rows)
        {
            return null;
        }

        // Most totals simply equal one aggregate. Any other formula is checked as a table's own rules are.
        var real = TableIn(databases.Real)!;
        var plain = TallyEqual(real.Columns[1].Values, real.Columns[0].Values);
        if (total.Aggregates.Length == 1 && 100 * plain.Broken < plain.Rows)
        {
            return TallyEqual(rows.Columns[1].Values, rows.Columns[0].Values);
        }

        var given = GivenRule.Parse($"{GivenRule.Nearly} {total.Formula}");
        return GivenRuleCheck.TryOn(real, given, context)?.BrokenRows(rows, context) is [var isBroken, ..]
            ? new(isBroken.Length, isBroken.Count(broken => broken))
            : null;
    }

    /// <summary>The generator needs no search for an owner's count of its children, so it is looked for here.</summary>
    private IEnumerable<LinkRuleScore?> Counts(RealTable child)
    {
        const int LeastValues = 3;
        foreach (var (link, parent) in child.Links.Zip(child.Parents).Where(each => each.First.Role == LinkRole.Owner))
        {
            foreach (int c in parent.FreeColumns.Where(c => parent.Columns[c].Type == ColumnType.Continuous))
            {
                RuleTally? TallyIn(JoinedRows _, JoinedTables side) =>
                    side.ComparableAt(parent.Index, c) is { } column && side.JoinOf(link) is not null
                        ? TallyEqual(column.Values, side.CountChildren(link))
                        : null;
                var real = TallyIn(parent.AsRead, databases.Real)!.Value;
                if (100 * real.Broken < real.Rows && parent.Columns[c].Present().Distinct().Count() >= LeastValues)
                {
                    string name = parent.NameOf(ColumnPath.Own(c));
                    string text = $"{RuleSyntax.Name(name)} = count({child.Name})";
                    yield return Score(parent, link, (RuleKind.Formula, text, [name]), TallyIn);
                }
            }
        }
    }

    private IEnumerable<LinkRuleScore?> Hierarchies(RealTable table) => Enumerable.Range(0, table.Links.Length)
        .Where(link => table.Parents[link] == table && TallyLoops(table.AsRead.ParentRows(link)).Broken == 0)
        .Select(link =>
        {
            string name = table.NameOf(ColumnPath.Own(table.Links[link].Columns[0]));
            return Score(
                table,
                table.Links[link],
                (RuleKind.Order, $"{name} never leads in a circle", [name]),
                (rows, _) => TallyLoops(rows.ParentRows(link)));
        });

    /// <summary>A given rule within one table is checked with that table.</summary>
    private void AddGiven(string text, List<LinkRuleScore?> all, WorkContext context)
    {
        var given = GivenRuleCheck.TryParse(text);
        foreach (var table in given is null ? [] : tables.Where(table => table.RowCount > 0))
        {
            var paths = GivenRuleCheck.ColumnsIn(text, table);
            Table? Joined(JoinedRows rows, JoinedTables side)
            {
                Column? Gather(ColumnPath path) => side.ComparableAt(table.TableAt(path).Index, path.Column) is { } like
                    ? new(table.NameOf(path), like.Type, rows.Gather(path), like.Format)
                    : null;
                Column?[] columns = [.. paths.Select(Gather)];
                return columns.Contains(null) ? null : new([.. columns.OfType<Column>()]);
            }

            var set = paths.Length == 0
                ? null
                : GivenRuleCheck.TryOn(Joined(table.AsRead, databases.Real)!, given!, context);
            if (set is not { Rules: [var rule, ..] })
            {
                continue;
            }

            RuleTally? TallyIn(JoinedRows rows, JoinedTables side) => Joined(rows, side) is { RowCount: > 0 } joined
                ? new(joined.RowCount, set.BrokenRows(joined, context)[0].Count(isBroken => isBroken))
                : null;
            if (Array.Find(paths, path => path.Links.Length > 0) is { } ofParent)
            {
                var link = table.Links[ofParent.Links[0]];
                all.Add(Score(table, link, (rule.Kind, rule.Text, [.. rule.Columns]), TallyIn));
            }

            return;
        }

        static string WithoutSpaces(string rule) => rule.Replace(" ", "", StringComparison.Ordinal);
        if (!databases.AreOurOwn && !all.Exists(rule => WithoutSpaces(rule?.Result.Text ?? "") == WithoutSpaces(text)))
        {
            context.Warn($"The rule \"{text}\" is not checked, since real rows break it or it is not about one "
                + "row and its parents. Name each column as Table.Column.");
        }
    }

    private static Column? ColumnAt(JoinedTables side, RealTable table, ColumnPath path) =>
        side.ColumnAt(table.TableAt(path).Index, path.Column);

    /// <param name="table">The one whose rows keep or break the rule.</param>
    private LinkRuleScore? Score(
        RealTable table,
        Link link,
        (RuleKind Kind, string Text, string[] Columns) rule,
        Func<JoinedRows, JoinedTables, RuleTally?> tally)
    {
        if (databases.RulesOf(table).Drops(rule.Text, rule.Columns)
            || tally(simulated[table.Index], databases.Simulated) is not { Rows: > 0 } made
            || tally(table.AsRead, databases.Real) is not { Rows: > 0 } real)
        {
            return null;
        }

        double share = (double)made.Broken / made.Rows;
        bool isBroken = Chance.AreMoreFrequent(made.Broken, made.Rows, real.Broken, real.Rows);
        var severity = isBroken ? Chance.OfBrokenShare(share) : Severity.None;
        return new(
            link, new(rule.Kind, new(rule.Columns), rule.Text, real.Rows, real.Broken, made.Broken, share), severity);
    }
}
