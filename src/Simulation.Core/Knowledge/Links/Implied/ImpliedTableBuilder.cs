using Simulation.Databases;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>
/// Makes the table of the entities that a group of columns names: one row for each value in any of them.
/// </summary>
internal sealed class ImpliedTableBuilder
{
    // A 0 that is this many times as common as the other ids stands for nobody.
    private const int LeastRatioOfNobody = 5;

    private readonly List<EntityColumns> group;
    private readonly List<object> keys = [];

    // For each of the group's columns, the entity of each of its distinct values, or -1 for nobody.
    private readonly Dictionary<EntityColumns, int[]> entitiesOfValues;

    public ImpliedTableBuilder(List<EntityColumns> group)
    {
        this.group = group;

        // Case is ignored in names and accounts. In a code it may be all that tells two apart.
        bool ignoresCase = group.TrueForAll(member => !member.IsRecord)
            && group.Exists(member => member.Owner.KindOf(member.Key) is not (null or PersonalKind.Identifier));
        ShownValue Identity(ShownValue value) => ignoresCase || value.Loose.IsNumber ? value.Loose : value;
        var values = group.SelectMany(member => Enumerable.Range(0, member.Key.Values.Count)
            .Where(value => !IsNobody(member.Key, value))
            .Select(value => (Shown: Identity(member.Key.Values.ValueOf(value)), Real: RealValue(member.Key, value))));
        var entities = new Dictionary<ShownValue, int>();
        foreach (var (shown, real) in values.DistinctBy(value => value.Shown).OrderBy(value => value.Shown.Number))
        {
            entities[shown] = keys.Count;
            keys.Add(real);
        }

        int EntityOf(ShownValue value) => entities.GetValueOrDefault(Identity(value), -1);
        int[] EntitiesOf(ColumnValues own) => [.. Enumerable.Range(0, own.Count).Select(own.ValueOf).Select(EntityOf)];
        entitiesOfValues = group.ToDictionary(member => member, member => EntitiesOf(member.Key.Values));
    }

    public Link LinkFrom(EntityColumns member, int parent)
    {
        var key = member.Key;
        int nobody = Array.IndexOf(entitiesOfValues[member], -1);
        return new(key.Table.Position, [key.Position], parent, [0], EntitiesOfRows(member))
        {
            Role = LinkRole.Reference,
            EmptyCell = nobody < 0 ? double.NaN : key.Column.Values[key.Values.Groups.FirstRows[nobody]],
        };
    }

    public LinkedTable ToTable(string name)
    {
        // Attributes of one name and type are one column, whichever tables they come from.
        var parts = group.SelectMany(member => member.Attributes.Select(column => (Member: member, Column: column)))
            .GroupBy(part => (part.Column.Column.Name.ToUpperInvariant(), NumericType(part.Column.Column)))
            .Select(same => same.ToList())
            .Prepend(group.ConvertAll(member => (Member: member, Column: member.Key)))
            .ToList();
        List<Column> columns = [];
        List<ColumnSchema> declared = [];
        List<(string Pattern, PersonalKind Kind)> kinds = [];
        List<string> letThrough = [];
        foreach (var same in parts)
        {
            var first = same[0].Column;
            bool IsTaken(string text) => columns.Exists(column => ColumnNames.Comparer.Equals(column.Name, text));
            string own = IsTaken(first.Column.Name) ? first.Text : first.Column.Name;
            columns.Add(columns.Count == 0 ? KeyColumn(first.Column) : Merge(own, same));

            // A value must fit in each column that it is copied to.
            var schemas = same.Select(part => part.Column.Table.Source.Schema.Find(part.Column.Column.Name));
            if (schemas.OfType<ColumnSchema>().MinBy(schema => schema.Length ?? int.MaxValue) is { } narrowest)
            {
                declared.Add(narrowest with { Name = own, Default = null, Computed = null });
            }

            // The new table may have too few rows for a kind to be recognised again.
            var found = same.Select(part => part.Member.Owner.KindOf(part.Column));
            if (found.FirstOrDefault(kind => kind is not null) is { } kind)
            {
                kinds.Add((own, kind));
            }
            else if (same.TrueForAll(part => part.Member.Owner.IsLetThrough(part.Column)))
            {
                letThrough.Add(own);
            }
        }

        return new(new DatabaseTable(name, new(columns) { Schema = new(declared) }))
        {
            Keys = [[0]],
            IsImplied = true,
            ImpliedPersonal = group[0].Owner.Options with { Pseudonyms = kinds, KeepValue = letThrough },
        };
    }

    private static ColumnType? NumericType(Column column) => column.IsNumeric ? column.Type : null;

    private static object RealValue(SurveyedColumn key, int value) => key.Column[key.Values.Groups.FirstRows[value]]!;

    private static bool IsNobody(SurveyedColumn key, int value)
    {
        var groups = key.Values.Groups;
        double usualSize = (groups.Present - groups.Sizes[value]) / (groups.Count - 1.0);
        return key.Values.ValueOf(value).MayMeanNone && groups.Sizes[value] >= LeastRatioOfNobody * usualSize;
    }

    private int[] EntitiesOfRows(EntityColumns member) =>
        Array.ConvertAll(member.Key.Values.Groups.Groups, value => value < 0 ? -1 : entitiesOfValues[member][value]);

    private Column KeyColumn(Column first)
    {
        // Where a table has no ids, birth dates may be all that tells its people apart. They stay dates.
        if (first.IsTime)
        {
            return Merge(first.Name, group.ConvertAll(member => (member, member.Key)));
        }

        bool areAlike = keys.TrueForAll(key => key.GetType() == keys[0].GetType());
        List<object> levels = areAlike ? keys : keys.ConvertAll(key => (object)FormattableString.Invariant($"{key}"));
        double[] cells = [.. Enumerable.Range(0, keys.Count).Select(row => (double)row)];
        return new(first.Name, ColumnType.Identifier, cells, new LevelFormat(levels));
    }

    /// <summary>Each entity gets its commonest value, so that a slip in one row does not count.</summary>
    private Column Merge(string name, List<(EntityColumns Member, SurveyedColumn Column)> same)
    {
        var first = same[0].Column.Column;
        List<object> levels = [.. first.Levels.Union(same.Skip(1).SelectMany(part => part.Column.Column.Levels))];
        var codes = Enumerable.Range(0, levels.Count).ToDictionary(code => levels[code], code => (double)code);
        var counts = new Dictionary<(int Entity, double Cell), int>();
        foreach (var (member, surveyed) in same)
        {
            var column = surveyed.Column;
            foreach (var (entity, cell) in EntitiesOfRows(member).Zip(column.Values))
            {
                if (entity >= 0 && !double.IsNaN(cell))
                {
                    var pair = (entity, column.IsNumeric ? cell : codes[column.Levels[(int)cell]]);
                    counts[pair] = counts.GetValueOrDefault(pair) + 1;
                }
            }
        }

        var cells = new double[keys.Count];
        Array.Fill(cells, double.NaN);
        foreach (var (entity, cell) in counts.OrderBy(count => count.Value).Select(count => count.Key))
        {
            cells[entity] = cell;
        }

        var format = levels.Count == first.Levels.Count ? first.Format : new LevelFormat(levels);
        return new(name, first.Type, cells, format);
    }
}
