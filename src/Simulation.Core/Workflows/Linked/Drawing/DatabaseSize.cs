using Simulation.Links;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>How many rows a table should get.</summary>
/// <param name="IsExact">Whether -Count gave the number, so that nothing else will do.</param>
internal readonly record struct PlannedRows(long Rows, bool IsExact);

/// <summary>How large a simulated database is to be, and which slice of it is wanted.</summary>
internal sealed record DatabaseSize
{
    public double Scale { get; init; } = 1;

    public IReadOnlyList<(string Table, long Rows)> Counts { get; init; } = [];

    /// <summary>From 1 to <see cref="PartCount"/>.</summary>
    public int Part { get; init; } = 1;

    public int PartCount { get; init; } = 1;

    /// <summary>The planned rows of each of <see cref="DatabaseModel.Tables"/>, in all parts together.</summary>
    public long[] RowsOf(DatabaseModel model) =>
        [.. Plan(model.TableModels).Where((_, t) => !model.TableModels[t].IsImplied).Select(size => size.Rows)];

    /// <summary>
    /// A table that -Count names takes along those that it owns and those that own it, so that a parent keeps its usual
    /// number of children.
    /// </summary>
    public PlannedRows[] Plan(TableModel[] tables)
    {
        long?[] named = Named(tables);
        double?[] scales = [.. named.Select((rows, t) => rows / (double)Math.Max(1, tables[t].Plan.RealRows))];
        bool TakesParentAlong(LinkModel link) => link.Role == LinkRole.Owner || tables[link.Parent].IsImplied;
        for (int t = tables.Length - 1; t >= 0; t--)
        {
            foreach (var link in tables[t].Links.Where(TakesParentAlong))
            {
                scales[link.Parent] ??= scales[t] > 0 ? scales[t] : null;
            }
        }

        var plan = new PlannedRows[tables.Length];
        for (int t = 0; t < tables.Length; t++)
        {
            var table = tables[t];
            scales[t] ??= table.Owner is { } owner ? scales[owner.Parent] : Scale;
            double scaled = scales[t] == 0 ? 0 : Math.Max(1, Math.Round(table.Plan.RealRows * scales[t]!.Value));
            if (table.KeptCells is null && scaled > Limits.StreamRows)
            {
                throw SimulationException.TooLarge("TooManyRows",
                    $"{Wording.Quote(table.Name)} would have over {Wording.Count(Limits.StreamRows, "row")}. "
                    + "Lower -Scale or -Count.");
            }

            long unlessNamed = table.KeptCells is null ? (long)scaled : table.Plan.RealRows;
            plan[t] = new(named[t] ?? unlessNamed, IsExact: named[t] is not null);
        }

        return plan;
    }

    private long?[] Named(TableModel[] tables)
    {
        var named = new long?[tables.Length];
        foreach (var (name, rows) in Counts)
        {
            int t = Array.FindIndex(tables, table => !table.IsImplied && ColumnNames.Comparer.Equals(table.Name, name));
            if (t < 0)
            {
                var names = tables.Where(table => !table.IsImplied).Select(table => table.Name);
                throw new SimulationException(Fault.NotFound, "UnknownTable",
                    $"-Count names {Wording.Quote(name)}, but the tables are {Wording.List(names, 20)}.");
            }

            if (tables[t].KeptCells is not null && rows != tables[t].Plan.RealRows)
            {
                string cause = tables[t].Plan.RealRows == 0
                    ? "has no real rows to learn from."
                    : "is kept real. To simulate it, name it in -SimulateTable.";
                throw SimulationException.BadArgument(
                    "InvalidCount", $"-Count names {Wording.Quote(name)}, which {cause}");
            }

            named[t] = rows;
        }

        return named;
    }
}
