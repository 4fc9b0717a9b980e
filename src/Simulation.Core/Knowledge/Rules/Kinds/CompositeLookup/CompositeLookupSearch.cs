using System.Runtime.CompilerServices;
using Simulation.Tables;

namespace Simulation.Rules;

/// <summary>Finds columns that two or three others fix together, though no fewer of those do.</summary>
internal sealed class CompositeLookupSearch(Survey survey)
{
    // These bound the work, however wide the table is.
    private const int MostKeyColumns = 32, MostKeyColumnsOfThree = 10, MostConfirmations = 32;
    private const int ScreenPairs = 96, LeastScreenPairs = 12;

    private readonly FormulaGraph formulas = new(survey.Rules);
    private readonly LookupGraph lookups = new(survey.Rules);

    public void AddRules()
    {
        var explained = survey.Rules.SelectMany(Explained).ToHashSet();
        ColumnFacts[] repeating = [.. survey.Facts.Where(facts => facts.Varies && KeyGroups.Repeats(facts))];
        ColumnFacts[] values = [.. repeating.Where(facts => !explained.Contains(facts.Position))];
        ColumnFacts[] columns = [.. repeating.Where(MayBeInKey).Take(MostKeyColumns)];
        if (columns.Length < 2 || values.Length == 0 || repeating.Length < 3)
        {
            return;
        }

        ColumnFacts[][] keys = [.. Subsets.Of(columns, 2), .. Subsets.Of([.. columns.Take(MostKeyColumnsOfThree)], 3)];
        var candidates = survey.ForEach(keys, key => Screen(key, values));

        // From and To fix Km, but From and Km may fix To as well. The key with the fewest values is the real one.
        var plainestFirst = candidates.OrderBy(candidate => candidate.Keys.Length)
            .ThenBy(candidate => candidate.Keys.Sum(key => Math.Log(survey.Facts[key].Distinct.Length)));
        List<CompositeLookupRule> found = [.. survey.Rules.OfType<CompositeLookupRule>()];
        var fresh = plainestFirst.Where(candidate => !found.Exists(rule => Restates(candidate, rule)));
        foreach (var (key, value) in fresh.Take(MostConfirmations))
        {
            survey.Context.ThrowIfStopped();
            var rule = CompositeLookupRule.Of(key, value, survey);
            if (IsSupported(rule, tests: (double)keys.Length * values.Length))
            {
                found.Add(rule);
                survey.Add(rule);
            }
        }
    }

    // A column that is often missing picks out one sort of row, and would seem to fix whatever those have in common.
    private static bool MayBeInKey(ColumnFacts facts) =>
        (facts.IsWhole || facts.Type == ColumnType.Date) && facts.Present >= 0.9 * facts.Cells.Length;

    private static IEnumerable<int> Explained(Rule rule) => rule switch
    {
        MomentRule => rule.Columns,
        { Kind: RuleKind.Formula } => [rule.Columns[0]],
        _ => [],
    };

    private bool Restates(Candidate candidate, CompositeLookupRule rule) =>
        lookups.FixedBy([rule.Value]).Contains(candidate.Value)
        || (candidate.Keys.Contains(rule.Value) && rule.Keys.Contains(candidate.Value));

    /// <summary>The values that agree in nearly all of a few pairs of rows with the same key.</summary>
    private IEnumerable<Candidate> Screen(ColumnFacts[] key, ColumnFacts[] values)
    {
        int[] columns = Array.ConvertAll(key, facts => facts.Position);
        var pairs = PairRows(columns);
        if (pairs.Count < LeastScreenPairs)
        {
            return [];
        }

        bool IsNew(ColumnFacts value) => !formulas.Downstream(value.Position).Overlaps(columns)
            && !lookups.FixedBy(columns).Contains(value.Position);
        var agreeing = values.Where(value => KeyGroups.MostlyAgree(pairs, value, survey));
        return agreeing.Where(IsNew).Select(value => new Candidate(columns, value.Position));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int First, int Second)> PairRows(int[] columns)
    {
        List<(int First, int Second)> pairs = [];
        Dictionary<ulong, int> unpaired = [];
        for (int i = 0; i < survey.SampleRows.Length && pairs.Count < ScreenPairs; i++)
        {
            int row = survey.SampleRows[i];
            ulong hash = Combinations.HashOf(survey.Cells, columns, row);
            if (unpaired.Remove(hash, out int first))
            {
                pairs.Add((first, row));
            }
            else if (hash != Combinations.Incomplete)
            {
                unpaired[hash] = row;
            }
        }

        return pairs;
    }

    /// <summary>The whole key must fix the value clearly better than any part of it does.</summary>
    private bool IsSupported(CompositeLookupRule rule, double tests)
    {
        int keysWithValue = rule.Values.Count(double.IsFinite);
        int repeats = rule.Tally.Rows - keysWithValue;
        if (rule.Combinations.Count * 2L > rule.Tally.Rows || rule.Tally.Broken * 100L >= rule.Tally.Rows)
        {
            return false;
        }

        double ChanceOfBreaking(int[] part)
        {
            var shorter = CompositeLookupRule.Of(part, rule.Value, survey);
            return shorter.Tally.Broken / Math.Max(1.0, shorter.Tally.Rows - shorter.Combinations.Count);
        }

        // Each count is a pass over all the rows, so none is made once the rule has failed.
        double chance = double.PositiveInfinity;
        foreach (int[] part in Subsets.Of(rule.Keys, rule.Keys.Length - 1))
        {
            chance = Math.Min(chance, ChanceOfBreaking(part));
            if (chance < 0.05 || rule.Tally.Broken > survey.MostBroken(chance * repeats))
            {
                return false;
            }
        }

        int evidence = CountDifferentRows(rule) - keysWithValue;
        return Significance.IsSignificant(Significance.Surprisal(chance, evidence), tests, rule.Tally.Broken);
    }

    // Copies of one row, and rows that repeat one owner's facts, agree whatever the key is.
    private int CountDifferentRows(CompositeLookupRule rule)
    {
        var owners = new OwnerRows(survey, survey.Rules);
        var rows = owners.RowsFor(rule.Columns) ?? Enumerable.Range(0, survey.Table.RowCount);
        rows = rows.Where(row => rule.Check(survey.Cells, row) != RuleOutcome.Exempt);

        // In a table with no other column, rows that keep the rule are bound to be copies.
        ColumnFacts[] data = [.. survey.Facts.Where(facts => facts.Varies).Take(MostKeyColumns)];
        ulong Whole(int row) => data.Aggregate(0UL, (hash, facts) => Combinations.Extend(hash, facts.Cells[row]));
        return data.Length <= rule.Columns.Length ? rows.Count() : rows.DistinctBy(Whole).Count();
    }

    private sealed record Candidate(int[] Keys, int Value);
}
