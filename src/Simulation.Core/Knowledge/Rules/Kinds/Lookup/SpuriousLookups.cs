namespace Simulation.Rules;

/// <summary>
/// Where a patient has many rows, any fact that differs between patients seems to fix the other facts, and even the
/// patient. This leaves such lookups out.
/// </summary>
internal static class SpuriousLookups
{
    private const int FactsOfAnOwner = 3, MostValuesOfACode = 24;

    // Where hundreds of columns all fix each other, weighing each lookup would take too long.
    private const int MostLookups = 1000;

    public static List<LookupRule> RemoveFrom(List<LookupRule> found, Survey survey)
    {
        if (found.Count > MostLookups)
        {
            return found;
        }

        var fixedBy = found.ToLookup(rule => rule.Columns[0], rule => rule.Columns[1]);
        bool LeadsBackToOwner(LookupRule rule)
        {
            var (key, owner) = (survey.Facts[rule.Columns[0]], survey.Facts[rule.Columns[1]]);
            bool isMeasure = key.IsQuantity && key.Distinct.Length > MostValuesOfACode;
            return !owner.IsQuantity && (isMeasure || rule.Tally.Broken > 0)
                && fixedBy[owner.Position].Contains(key.Position) && fixedBy[owner.Position].Count() >= FactsOfAnOwner;
        }

        var ownersOf = found.Where(LeadsBackToOwner).ToLookup(rule => rule.Columns[0], rule => rule.Columns[1]);
        bool StandsInForOwner(LookupRule rule) => ownersOf[rule.Columns[0]]
            .Any(owner => owner == rule.Columns[1] || fixedBy[owner].Contains(rule.Columns[1]));
        var rest = found.FindAll(rule => !StandsInForOwner(rule));
        var owners = new OwnerRows(survey, rest);
        return rest.FindAll(rule => !rule.IsKeyColumn || HoldsAmongOwners(rule, owners, survey));
    }

    /// <summary>Whether the lookup also shows with one row for each owner. True if no owner is known.</summary>
    private static bool HoldsAmongOwners(LookupRule rule, OwnerRows owners, Survey survey)
    {
        if (owners.RowsFor(rule.Columns) is not { } rows)
        {
            return true;
        }

        var (key, value) = (survey.Facts[rule.Columns[0]], survey.Facts[rule.Columns[1]]);
        rows = Array.FindAll(rows, row => !double.IsNaN(key.Cells[row] + value.Cells[row]));
        int repeats = rows.Length - rows.DistinctBy(row => key.Cells[row]).Count();
        double chanceOfBreaking = 1 - ((double)value.Commonest / value.Present);
        return Significance.IsSignificant(Significance.Surprisal(chanceOfBreaking, repeats), tests: 1);
    }
}
