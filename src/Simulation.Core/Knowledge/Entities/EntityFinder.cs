using Simulation.Personal;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Entities;

/// <summary>
/// Finds a table's entities and the order of their histories. Start reading here. <see cref="KeySearch"/> lists the
/// repeated keys and their records, <see cref="RuleEvidence"/> looks for a rule within a key's rows, and
/// <see cref="EntityChoice"/> picks among them. <see cref="LayoutBuilder"/> then puts the rows in order.
/// </summary>
internal static class EntityFinder
{
    /// <summary>Null where the rows are independent. One warning says what was guessed.</summary>
    public static EntityLayout? Find(Table table, EntityOptions options, PersonalOptions personal, WorkContext context)
    {
        options.Check();
        if (options.NoEntity && personal.FailsOnDisclosure)
        {
            CopiedRecords.Report(table, personal, context.Quiet);
        }

        if (options.NoEntity && options.OrderBy.Count == 0)
        {
            return null;
        }

        var attributes = new AttributeSearch(table, context);
        var personalColumns = new PersonalColumns(table, personal, context);
        int[] orderBy =
            [.. options.OrderBy.Select(name => ColumnNames.IndexOf(table.Names, name, nameof(options.OrderBy)))];
        var candidates = options.NoEntity ? [] : new KeySearch(attributes, personalColumns, context).Find();
        candidates.RemoveAll(key => orderBy.Contains(key.Position));
        var unkept = candidates.FindAll(key => !personalColumns.IsKept(key.Position));
        int[] keys = options.Entity.Count == 0
            ? GuessKeys(attributes, unkept, orderBy, context)
            : NamedEntities.Keys(attributes, options.Entity);

        var warning = new EntityWarning(attributes);
        if (keys.Length == 0)
        {
            var series = orderBy.Length == 0 ? null : LayoutBuilder.Build(attributes, [], orderBy, [], context);
            warning.Offer(unkept);
            warning.PassThrough(candidates);
            warning.Give(context);
            if (!options.NoEntity)
            {
                CopiedRecords.ReportKeyless(table, series, personalColumns, personal, context);
            }

            return series is null ? null : series with { Personal = personalColumns };
        }

        var unrelated = candidates.Where(key => !keys.Contains(key.Position) && !key.Attributes.Contains(keys[0]));
        int[] unlikelyTimes = [.. unrelated.SelectMany(key => key.Exposed)];
        var layout = LayoutBuilder.Build(attributes, keys, orderBy, unlikelyTimes, context);
        var crossing = EntityChoice.Crossing(candidates, layout.Levels);
        warning.Found(layout, isEntityGuessed: options.Entity.Count == 0, isTimeGuessed: orderBy.Length == 0);
        warning.Cross(crossing);
        HashSet<int> placed =
        [
            .. layout.Levels.SelectMany(level => level.Attributes.Append(level.Key)),
            .. crossing.SelectMany(key => key.Attributes.Append(key.Position)),
        ];
        candidates.RemoveAll(key => placed.Contains(key.Position) || placed.IsSupersetOf(key.Exposed));
        warning.PassThrough(candidates);
        warning.Give(context);
        layout = layout with
        {
            CrossedEntities = [.. crossing.Select(key => (key.Position, key.Attributes))],
            Personal = personalColumns,
        };
        CopiedRecords.ReportKeyless(table, layout, personalColumns, personal, context);
        return layout;
    }

    /// <summary>
    /// Lays out another table, such as a simulated one, by the same keys and time. Columns are matched by name. Null if
    /// it lacks one of them.
    /// </summary>
    public static EntityLayout? Arrange(Table other, EntityLayout like, WorkContext context) =>
        LayoutBuilder.BuildLike(other, like, context);

    /// <summary>For a generator that takes each row by itself, and so copies the records that a key fixes.</summary>
    public static void WarnOfCopiedRecords(Table table, PersonalOptions personal, WorkContext context) =>
        CopiedRecords.Report(table, personal, context);

    /// <summary>For a model of format 1, which kept each entity's record in lookups from its key.</summary>
    public static void WarnOfSavedRecords(
        IReadOnlyList<(string Name, ColumnType Type)> columns, IEnumerable<DataRule> rules, WorkContext context)
    {
        if (SavedRecords.Find(columns, rules) is var (key, record))
        {
            context.Warn($"This model holds real records: each {Wording.Quote(key)} with its {Wording.List(record)}. "
                + "Its rows copy them, so guard the file and the rows as you would the real table. "
                + "New-SyntheticModel now makes a model without them.");
        }
    }

    private static int[] GuessKeys(
        AttributeSearch attributes, List<KeyCandidate> candidates, int[] orderBy, WorkContext context)
    {
        if (!candidates.Exists(key => key.HasRecord && !key.MayBeMeasure))
        {
            RuleEvidence.AddTo(candidates, attributes, orderBy, context);
        }

        return [.. EntityChoice.Nest(candidates).Select(key => key.Position)];
    }
}
