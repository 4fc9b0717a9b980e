using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>The kinds of disclosure that a comparison did not test. Silence would read as an assurance.</summary>
internal static class UncheckedDisclosures
{
    private const int MostNamed = 3;

    public static IEnumerable<string> In(ComparisonTables tables, LeakedValues leaks)
    {
        if (tables.Holdout is null)
        {
            string way = tables.AreOurOwn ? "Compare-SyntheticData -Holdout" : "-Holdout";
            yield return $"which real rows were used (needs {way})";
        }

        var keys = (tables.Entities?.Levels ?? []).Select(level => level.Key);
        var remarks = tables.FreeTexts.Keys.Intersect(tables.WholeSimulated.Names);
        var unjudged = tables.Real.Names.Except(tables.PersonalColumns).Union(keys).Union(remarks)
            .Except([.. tables.KeptColumns, .. leaks.Columns])
            .ToList();
        var realKeys = unjudged.FindAll(name => HasRealKeys(tables, name));
        if (realKeys.Count > 0)
        {
            yield return $"whether the real keys in {Wording.List(realKeys, MostNamed)} are private";
        }

        string[] labels = [.. unjudged.Except(realKeys).Where(name => HasRareLabels(tables, name))];
        if (labels.Length > 0)
        {
            yield return $"whether the rare real labels in {Wording.List(labels, MostNamed)} are private";
        }

        if (tables.KeptColumns.Count > 0)
        {
            yield return $"the values of {Wording.List(tables.KeptColumns, MostNamed)}, which -KeepValue allows";
        }

        if (tables.UnmatchedColumns.Count > 0)
        {
            yield return $"{Wording.List(tables.UnmatchedColumns, MostNamed)}, with no real column to compare";
        }

        yield return "details that were reworded or moved to another column";
    }

    // A key that names no entity keeps its real values on purpose, since it may point to another table.
    private static bool HasRealKeys(ComparisonTables tables, string name)
    {
        var real = tables.WholeReal.Find(name, "Property");
        return KeyLikeValues.AreEntityKeys(real)
            && tables.WholeSimulated.Find(name, "Property").Present().Intersect(real.Present()).Any();
    }

    // A town and an unrecognised surname look the same here, so such labels are pointed out and not judged.
    private static bool HasRareLabels(ComparisonTables tables, string name)
    {
        var real = tables.WholeReal.Find(name, "Property");
        if (real.Type != ColumnType.Nominal)
        {
            return false;
        }

        int[] owners = tables.RealGroups.CountByLevel(real);
        return tables.WholeSimulated.Find(name, "Property").Present().Any(level =>
            level < owners.Length && owners[(int)level] is > 0 and <= RecurringItems.MostOwners);
    }
}
