using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Neighbors;

/// <summary>Chooses the neighbourhood size for each group of a table.</summary>
internal static class OptimalNeighbors
{
    private const int PilotRows = 1 << 14;

    public static NeighborChoice[] Find(Table table, NeighborSearchOptions options, long seed, WorkContext context)
    {
        var groups = NeighborSimulation.Groups(table, options.GroupBy);
        bool isHoldout = options.Criterion == NeighborCriterion.Holdout;
        var method = options.Method ?? (isHoldout ? NeighborMethod.Calibrated : NeighborMethod.Classic);
        if (options.MaxNeighbors > table.RowCount)
        {
            throw SimulationException.BadArgument("TooManyNeighbors",
                $"-MaxNeighbors is {options.MaxNeighbors}, but the table has only {Wording.Count(table.RowCount, "row")}.");
        }

        var scales = NeighborSimulation.Scales(table, method);
        var choices = new NeighborChoice[groups.Length];
        NeighborSimulation.ForEachGroup(table, groups, context, (g, part, inner) =>
        {
            var trial = new Trial(method, scales, seed + g);
            var (best, candidates) = isHoldout
                ? HoldoutCriterion.Choose(part, trial, options.MaxNeighbors, options.Replicates, inner)
                : MomentsCriterion.Choose(part, trial, options.MaxNeighbors ?? 5, options.Replicates ?? 100, inner);
            choices[g] = new(groups[g].Name, best, options.Criterion, method, new(candidates));
        });

        var untested = choices.Where(choice => choice.Candidates.Count == 0).Select(choice => choice.Group ?? "the table").ToList();
        if (untested.Count > 0)
        {
            context.Warn($"There are too few rows to hold any out in {Wording.List(untested)}, so the neighbourhood there is all the rows.");
        }

        var copying = choices.Where(choice => choice.Neighbors == 1).Select(choice => choice.Group ?? "the table").ToList();
        if (copying.Count > 0)
        {
            context.Warn($"The choice for {Wording.List(copying)} is 1 neighbour, which makes copies of real rows.");
        }

        return choices;
    }

    /// <summary>What the criteria share: simulating at one size from a search that was made once for all sizes.</summary>
    internal sealed record Trial(NeighborMethod Method, double?[]? Scales, long Seed)
    {
        public IRowGenerator Sampler(Blender blender, int size, WorkContext context) => new NeighborModel(
            blender.Table,
            RowGroup.Split(blender.Table.RowCount, []),
            [NeighborSimulation.Model(blender, size, Scales, Seed, context, PilotRows)],
            [.. blender.Table.Columns.Select(column => new OutputColumn(column.Name, column.Format))]).CreateGenerator(Seed);
    }
}
