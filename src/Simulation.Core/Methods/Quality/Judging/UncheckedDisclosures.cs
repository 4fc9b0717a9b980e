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

        foreach (string text in InColumns(tables, leaks))
        {
            yield return text;
        }

        yield return "details that were reworded or moved to another column";
    }

    /// <summary>Those that concern only some columns.</summary>
    public static IEnumerable<string> InColumns(ComparisonTables tables, LeakedValues leaks)
    {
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

        var objects = tables.WholeSimulated.Names.Except([.. tables.KeptColumns, .. leaks.Columns]);
        if (objects.Where(name => HasManyRealObjectKeys(tables, name)).ToList() is [_, ..] keyed)
        {
            yield return $"whether the real keys of the objects in {Wording.List(keyed, MostNamed)} are private";
        }

        if (tables.KeptColumns.Except(tables.LinkColumns).ToList() is [_, ..] allowed)
        {
            yield return $"the values of {Wording.List(allowed, MostNamed)}, which -KeepValue allows";
        }

        if (tables.UnmatchedColumns.Count > 0)
        {
            yield return $"{Wording.List(tables.UnmatchedColumns, MostNamed)}, with no real column to compare";
        }
    }

    // A key that names no entity keeps its real values on purpose, since it may point to another table.
    private static bool HasRealKeys(ComparisonTables tables, string name)
    {
        var real = tables.WholeReal.Find(name, "Property");
        return KeyLikeValues.AreEntityKeys(real)
            && tables.WholeSimulated.Find(name, "Property").Present().Intersect(real.Present()).Any();
    }

    // A dozen keys are the names of properties. More may be data, such as logins that many rows share.
    private static bool HasManyRealObjectKeys(ComparisonTables tables, string name)
    {
        const int Dozen = 12;
        IEnumerable<string> KeysIn(Table table)
        {
            var column = table.Find(name, "Property");
            return column.IsNumeric
                ? []
                : column.Present().Distinct().Select(column.Format.ToText).SelectMany(TextParts.Keys);
        }

        return KeysIn(tables.WholeReal).Intersect(KeysIn(tables.WholeSimulated)).Skip(Dozen).Any();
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
