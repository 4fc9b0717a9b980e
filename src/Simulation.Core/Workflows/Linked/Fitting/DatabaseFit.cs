using System.Collections.Concurrent;
using Simulation.Databases;
using Simulation.Forest;
using Simulation.Links;

namespace Simulation.Linked;

/// <summary>
/// The way from real tables to a database's model. Start reading here. Once the links are known, every table has its
/// totals found (<see cref="TotalSearch"/>), then its copies and stand-ins (<see cref="OwnColumns"/>), and then its
/// forests (<see cref="TableFit"/>). Within each of these stages no table waits for another.
/// </summary>
internal static class DatabaseFit
{
    // A table of fewer cells hardly keeps a second thread busy, so several are worked on at once.
    private const int CellsWorthThreads = 100_000;
    private const int FewRows = 30;

    public static DatabaseModel Fit(IReadOnlyList<DatabaseTable> sources, DatabaseOptions options, WorkContext context)
    {
        TableRules.CheckSpelling(options);
        var database = LinkFinder.Find(sources, options.Links, context);
        database = ImpliedTables.Add(database, options.Links, context);
        var tables = RealTable.AllOf(database, options.Links);
        var rules = Array.ConvertAll(tables, table => new TableRules(table, options));
        int leafSize = options.LeafSize ?? ForestOptions.DefaultLeafSize;

        var totals = ForEach(tables, "Finding totals", context, (table, quiet) =>
            TotalSearch.Find(table, tables, rules[table.Index], quiet));
        TotalOrder.Settle(tables, totals);
        var own = ForEach(tables, "Replacing personal data", context, (table, named) =>
            table.IsSimulated ? new OwnColumns(table, rules[table.Index], named) : null);
        new PersonalOptionsCheck(own).Run(context);
        var models = ForEach(tables, "Fitting tables", context, (table, named) => own[table.Index] is { } columns
            ? new TableFit(columns, tables, totals[table.Index], rules[table.Index], leafSize, named).Fit()
            : TableFit.Unchanged(table));

        TableRules.RequireAllKept(rules, options);
        WarnOfSmallTables(tables, context);
        bool IsWritten(int table) => !database.Tables[table].IsImplied;
        var links = database.Links.Where(link => IsWritten(link.Table) && IsWritten(link.Parent));
        var listed = rules.Where((_, table) => IsWritten(table)).SelectMany(ofTable => ofTable.Listed).ToList();
        listed.ForEach(rule => context.Verbose($"Keeping the rule {rule.Text}"));
        return new(models, links.Select(link => TableLink.Of(database, link)), listed);
    }

    /// <summary>Works on every table. Warnings name their table, and come in the tables' order.</summary>
    private static TResult[] ForEach<TResult>(
        RealTable[] tables, string activity, WorkContext context, Func<RealTable, WorkContext, TResult> work)
    {
        var results = new TResult[tables.Length];
        var warnings = Array.ConvertAll(tables, _ => new WarningList());
        void WorkOn(RealTable table, int threads) => TableSteps.Run(
            [table.Name], activity, new(threads, warnings[table.Index], context.Cancellation),
            (_, named) => results[table.Index] = work(table, named));

        bool IsLarge(RealTable table) => (long)table.RowCount * table.Columns.Length >= CellsWorthThreads;
        var small = Array.FindAll(tables, table => !IsLarge(table));
        context.For(small.Length, i => WorkOn(small[i], small.Length == 1 ? context.Threads : 1), activity);
        foreach (var table in tables.Where(IsLarge))
        {
            context.Progress($"{activity}: {table.Name}", (double)table.Index / tables.Length);
            WorkOn(table, context.Threads);
        }

        foreach (string message in warnings.SelectMany(list => list.Messages))
        {
            context.Warn(message);
        }

        return results;
    }

    private static void WarnOfSmallTables(RealTable[] tables, WorkContext context)
    {
        var small = Array.FindAll(tables, table => table is { IsSimulated: true, RowCount: < FewRows });
        if (small.Length > 0)
        {
            context.Warn($"With under {FewRows} real rows in {Wording.List(small.Select(table => table.Name), 20)}, "
                + "the simulated rows there closely resemble the real ones, except in the columns that are replaced. "
                + "Read them before you pass them on.");
        }
    }

    private sealed class WarningList : IWorkListener
    {
        public ConcurrentQueue<string> Messages { get; } = new();

        public void Warn(string message) => Messages.Enqueue(message);

        public void Verbose(string message)
        {
        }

        public void Progress(string activity, double fraction)
        {
        }
    }
}
