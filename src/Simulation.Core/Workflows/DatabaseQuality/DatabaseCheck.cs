using Simulation.Databases;
using Simulation.Linked;

namespace Simulation.DatabaseQuality;

/// <summary>Compares a run of New-SyntheticDatabase with the tables that it was made from.</summary>
internal static class DatabaseCheck
{
    private const long MostRows = 500_000;

    /// <summary>
    /// The rows stream to their destination and are not kept, so they are drawn once more. The first rows of each table
    /// would not join, so a database that is too large to hold is drawn smaller. A part stands for the whole.
    /// </summary>
    public static DatabaseComparer Compare(
        IReadOnlyList<DatabaseTable> real,
        DatabaseOptions options,
        DatabaseModel model,
        DatabaseSize size,
        long seed,
        WorkContext context)
    {
        double realRows = real.Sum(table => (double)table.Table.RowCount);
        double shrink = Math.Min(1, Math.Max(MostRows, realRows) / size.RowsOf(model).Sum(rows => (double)rows));
        bool IsKept(string name) =>
            model.Tables.Any(table => table.Kept && table.Table.Equals(name, StringComparison.OrdinalIgnoreCase));
        var whole = new DatabaseSize
        {
            Scale = size.Scale * shrink,
            Counts = [.. size.Counts.Select(each =>
                IsKept(each.Table) ? each : (each.Table, (long)Math.Ceiling(each.Rows * shrink)))],
        };

        // The fit and the draw have already said what they had to say.
        using var drawn = DrawnTables.AsSource(DatabaseDraw.Tables(model, whole, seed, context.Quiet));
        var databases = new ComparisonSources(drawn, null, new()).Read(real, options, context.Quiet);
        return new(databases with { AreOurOwn = true, AreSmallerDraw = shrink < 1 }, seed, context);
    }
}
