using System.Runtime.CompilerServices;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Entities;

/// <summary>How sure it is that a column is a key. The surer, the less evidence its attributes need.</summary>
internal enum KeyTrust
{
    MayBeMeasure,
    Likely,
    Known,
}

/// <summary>Finds the columns that a key fixes: functional dependencies, with room for a few typing errors.</summary>
internal sealed class AttributeSearch(Table table, WorkContext context)
{
    private const int GroupsScreened = 96, LeastGroupsToCount = 20;

    // The share of the repeated rows, or else of the entities, that may disagree. A birth date, or any column whose
    // values are so many that they tell entities apart, gets more room, since it would be copied out if it were missed.
    private const double StrayRows = 0.03, StrayEntities = 0.05, StrayRowsOfRecord = 0.15;
    private const double LeastChanceOfTelling = 0.95;

    // Chance must make the rows disagree this many times as often as they do.
    private const double LeastRatioToChance = 5;

    // Once a key is known to be an entity's, a column that never disagrees needs only p < 0.05.
    private const double SurprisalOfKnownKey = 3;

    private readonly Dictionary<int, (int Distinct, double Collision)> summaries = [];

    public Table Table { get; } = table;

    public EntityHeader[] Headers { get; } = [.. table.Names.Select(name => new EntityHeader(name))];

    public int DistinctIn(int column) => Summarise(column).Distinct;

    /// <param name="among">The columns to try. By default, all.</param>
    public int[] FixedBy(Partition groups, int key, KeyTrust trust, IEnumerable<int>? among = null)
    {
        int[] repeated = groups.Repeated;
        int stride = Math.Max(1, repeated.Length / GroupsScreened);
        int[] screened = [.. repeated.Where((_, i) => i % stride == 0)];
        bool IsAttribute(int column) => column != key
            && PassesScreen(groups, screened, Table.Columns[column].Values)
            && IsFixed(groups, column, trust);
        return [.. (among ?? Enumerable.Range(0, Table.Columns.Count)).Where(IsAttribute)];
    }

    // Compares the first and the last row of a few groups.
    private static bool PassesScreen(Partition groups, int[] screened, double[] cells)
    {
        int differing = 0;
        foreach (int group in screened)
        {
            double difference = cells[groups.FirstRows[group]] - cells[groups.LastRows[group]];
            differing += Math.Abs(difference) > 0 ? 1 : 0;
        }

        return differing <= 1 + (0.4 * screened.Length);
    }

    /// <summary>Each group's majority value, by the vote of Boyer and Moore (1981).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Majorities(Partition groups, double[] cells)
    {
        var majorities = new double[groups.Count];
        var leads = new int[groups.Count];
        for (int row = 0; row < cells.Length; row++)
        {
            int group = groups.Groups[row];
            if (group >= 0 && !double.IsNaN(cells[row]))
            {
                majorities[group] = leads[group] == 0 ? cells[row] : majorities[group];
                leads[group] += cells[row] == majorities[group] ? 1 : -1;
            }
        }

        return majorities;
    }

    /// <summary>Counts the rows that repeat a group, and the groups that have such rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Tally Rows, Tally Groups) CountDisagreements(Partition groups, double[] cells)
    {
        double[] majorities = Majorities(groups, cells);
        var present = new int[groups.Count];
        var strays = new int[groups.Count];
        for (int row = 0; row < cells.Length; row++)
        {
            int group = groups.Groups[row];
            if (group >= 0 && !double.IsNaN(cells[row]))
            {
                present[group]++;
                strays[group] += cells[row] == majorities[group] ? 0 : 1;
            }
        }

        return (
            new(present.Sum(rows => Math.Max(0, rows - 1)), strays.Sum(), -1),
            new(present.Count(rows => rows > 1), strays.Count(rows => rows > 0), -1));
    }

    private bool IsFixed(Partition groups, int column, KeyTrust trust)
    {
        bool isKnownKey = trust == KeyTrust.Known;
        context.ThrowIfStopped();
        double chanceToDiffer = 1 - Summarise(column).Collision;
        if (chanceToDiffer == 0)
        {
            return false;
        }

        var (rows, entities) = CountDisagreements(groups, Table.Columns[column].Values);
        bool isRecord = Headers[column].SaysRecord;
        if (isKnownKey && rows is { Rows: > 0, Broken: 0 })
        {
            return isRecord || Significance.Surprisal(chanceToDiffer, rows.Rows) > SurprisalOfKnownKey;
        }

        double tests = Math.Pow(Table.Columns.Count, isKnownKey ? 1 : 2);
        bool Holds(Tally tally, double strayShare) =>
            tally.Broken <= tally.Rows * Math.Min(strayShare, chanceToDiffer / LeastRatioToChance)
            && Significance.IsSignificant(Significance.Surprisal(chanceToDiffer, tally.Rows), tests, tally.Broken);

        bool isTelling = chanceToDiffer >= LeastChanceOfTelling;
        if (trust == KeyTrust.MayBeMeasure)
        {
            return Holds(rows, isTelling ? StrayRowsOfRecord : StrayRows);
        }

        // Counting entities forgives one large group that is no real entity, such as the customer 0 of all guests.
        return Holds(rows, isRecord || isTelling ? StrayRowsOfRecord : StrayRows)
            || (entities.Rows >= LeastGroupsToCount && Holds(entities, StrayEntities));
    }

    private (int Distinct, double Collision) Summarise(int column)
    {
        if (!summaries.TryGetValue(column, out var summary))
        {
            var values = Partition.Of(Table.Columns[column].Values);
            summaries[column] = summary = (values.Count, values.CollisionChance);
        }

        return summary;
    }
}
