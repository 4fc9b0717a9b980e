using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Kernels;

/// <summary>
/// The cluster bootstrap (Davison and Hinkley 1997). It draws as many entities as there are, each with all its rows.
/// </summary>
internal sealed class ClusterBootstrap : IResamplingUnits
{
    private const int EnoughEntities = 20, EnoughEffectiveEntities = 8;

    private readonly Column key;
    private readonly double[]? weights;
    private readonly Stratum[] strata;

    /// <param name="table">As <see cref="ResamplingOrder"/> leaves it.</param>
    public ClusterBootstrap(Table table, Groups groups, BootstrapOptions options, WorkContext context)
    {
        KeyColumn = ColumnNames.IndexOf(table.Names, options.Dependence.Entity!, "Entity");
        key = table.Columns[KeyColumn.Value];
        weights = KernelFit.Weights(table, options.Smoothing);

        RowRange[] all = [.. Entities(key.Values)];
        RequireOneWeightEach(all, options.Smoothing.WeightColumn);
        RowRange[][] ofGroups = [.. groups.Tables.Select((_, group) =>
            Array.FindAll(all, entity => WeightOf(entity) > 0 && groups.CountIn(group, entity) > 0))];
        RequireTwoEach(ofGroups, groups);
        RowRange[] used = [.. ofGroups.SelectMany(entities => entities).Distinct()];
        Partition = used;

        // An entity with rows in both groups, such as a patient before and after, must be drawn for both at once.
        bool areGroupsApart = used.Length == ofGroups.Sum(entities => entities.Length);
        strata = Array.ConvertAll(areGroupsApart ? ofGroups : [used], entities =>
            new Stratum(entities, weights is null ? null : new(Array.ConvertAll(entities, WeightOf))));

        EffectiveCount = ofGroups.Select((entities, group) =>
            KishCount(Array.ConvertAll(entities, entity => WeightOf(entity) * groups.CountIn(group, entity)))).Min();
        WarnIfFew(groups, context);
    }

    public IReadOnlyList<RowRange> Partition { get; }

    /// <summary>With two groups, that of the group which has fewer.</summary>
    public double EffectiveCount { get; }

    public int? KeyColumn { get; }

    public List<RowRange> Draw(RandomStream random)
    {
        List<RowRange> drawn = new(Partition.Count);
        foreach (var (entities, byWeight) in strata)
        {
            var picks = new int[entities.Length];
            if (byWeight is null)
            {
                random.FillIndex(picks, entities.Length);
            }
            else
            {
                byWeight.Fill(random, picks);
            }

            drawn.AddRange(picks.Select(pick => entities[pick]));
        }

        return drawn;
    }

    public BootstrapSettings Describe(BootstrapSettings settings) =>
        settings with { Entity = key.Name, Entities = Partition.Count };

    private static IEnumerable<RowRange> Entities(double[] sortedKeys)
    {
        int start = 0;
        for (int row = 1; row <= sortedKeys.Length; row++)
        {
            if (row == sortedKeys.Length || sortedKeys[row] != sortedKeys[start])
            {
                yield return new(start, row);
                start = row;
            }
        }
    }

    // Kish's effective sample size. It is the count if all sizes are equal, and less if a few are much the largest.
    private static double KishCount(double[] sizes)
    {
        double total = sizes.Sum();
        return 1 / sizes.Sum(size => size / total * (size / total));
    }

    private double WeightOf(RowRange entity) => weights?[entity.Start] ?? 1;

    private void RequireOneWeightEach(RowRange[] entities, string? weightColumn)
    {
        bool Varies(RowRange entity) => weights.AsSpan(entity.Start, entity.Length).ContainsAnyExcept(WeightOf(entity));
        if (weightColumn is not null && Array.Exists(entities, Varies))
        {
            throw SimulationException.BadData("InvalidWeight",
                $"-Entity draws whole entities, so each needs one weight, but {Wording.Quote(weightColumn)} differs "
                + $"between rows of the same {Wording.Quote(key.Name)}. Leave out -WeightProperty, and apply the "
                + "weights in a script block.");
        }
    }

    private void RequireTwoEach(RowRange[][] ofGroups, Groups groups)
    {
        int group = Array.FindIndex(ofGroups, entities => entities.Length < 2);
        if (group >= 0)
        {
            throw SimulationException.BadData("TooFewEntities",
                $"-Entity needs two entities or more, and {groups.Within(Wording.Quote(key.Name), group)} has "
                + $"{ofGroups[group].Length}. For the history of one entity, give -OrderBy without -Entity.");
        }
    }

    private void WarnIfFew(Groups groups, WorkContext context)
    {
        const string Advice = "so the interval may cover less often than it says. More entities mend this, and more "
            + "rows of the same ones do not.";
        string count = $"{Wording.Number(Partition.Count, "N0")} entities";
        if (Partition.Count < EnoughEntities)
        {
            context.Warn($"{Wording.Quote(key.Name)} has only {count}, {Advice}");
        }
        else if (Math.Round(EffectiveCount) < EnoughEffectiveEntities)
        {
            context.Warn($"{Wording.Quote(key.Name)} has {count}, but a few of them make up most of "
                + $"{(groups.By is null ? "the sample" : "one group")}. They count as about "
                + $"{Wording.Number(EffectiveCount, "N0")} of equal size, {Advice}");
        }
    }

    /// <summary>Entities that are drawn apart from the others.</summary>
    private sealed record Stratum(RowRange[] Entities, AliasTable? ByWeight);
}
