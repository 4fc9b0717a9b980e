using Simulation.Tables;

namespace Simulation.Entities;

/// <summary>People's records that repeat from row to row, in columns that no entity's key accounts for.</summary>
/// <param name="Columns">The parts of the record whose real values can come out.</param>
/// <param name="FirstRows">One row for each record.</param>
internal sealed record KeylessRecords(string[] Columns, int[] FirstRows);

/// <summary>
/// Looks for people's records where neither a key nor a birth date tells the people apart. An income may do that, alone
/// or with a zip code. Such a record is in several rows, so a generator takes it for a common one and copies it.
/// </summary>
internal sealed class KeylessRecordSearch
{
    private const int LeastRecords = 20, LeastValuesInPair = 10;

    // These bound the work in a wide table.
    private const int MostSingleColumns = 48, MostPairedColumns = 5;

    // Generators copy a number that so many rows share. Enough of the rows must be in such records.
    private const int RowsOfCommonValue = 3, LeastCommonRecords = 10;
    private const double LeastCommonShare = 0.1;

    private const double NearlyAll = 0.9, LargeClass = 0.2;

    private readonly Table table;
    private readonly AttributeSearch attributes;
    private readonly WorkContext context;

    private KeylessRecordSearch(Table table, WorkContext context)
    {
        this.table = table;
        this.context = context;
        attributes = new(table, context);
    }

    /// <summary>Searches the rows, and each kind of entity, since a record may repeat from order to order.</summary>
    /// <param name="layout">Null if the rows are independent.</param>
    public static KeylessRecords? Find(Table table, EntityLayout? layout, PersonalColumns personal, WorkContext context)
    {
        KeylessRecords? Among(int[] columns, int[]? rows)
        {
            var part = new Table([.. columns.Select(column => table.Columns[column])]);
            if (!part.Columns.Any(IsPartOfRecord))
            {
                return null;
            }

            var search = new KeylessRecordSearch(rows is null ? part : part.Take(rows), context);
            if (search.FirstRecord() is not var (record, groups))
            {
                return null;
            }

            // To keep a key's real values is to accept what it fixes.
            int[] places = Array.ConvertAll(record, column => columns[column]);
            bool IsKeptKey(int place) => personal.IsKept(place)
                && new EntityHeader(table.Names[place]).Kind is KeyKind.Person or KeyKind.Case or KeyKind.OtherKey;
            int[] exposed = Array.FindAll(places, place => !personal.IsReplaced(place) && !personal.IsKept(place));
            return exposed.Length < 2 || places.Any(IsKeptKey) ? null : new(
                Array.ConvertAll(exposed, place => table.Names[place]),
                rows is null ? groups.FirstRows : Array.ConvertAll(groups.FirstRows, row => rows[row]));
        }

        var levels = layout?.Levels ?? [];
        var keyed = levels.Select(level => (level.Key, level.Attributes)).Concat(layout?.CrossedEntities ?? []);
        var placed = keyed.SelectMany(entity => entity.Attributes.Append(entity.Key));

        // An attribute may also be a time that the layout put together, which is no real column.
        int[] real = [.. Enumerable.Range(0, table.Columns.Count)];
        var ofEntities = levels.Select(level => Among(
            [.. level.Attributes.Intersect(real)], Array.ConvertAll(level.Starts[..^1], i => layout!.Order[i])));
        return Among([.. real.Except(placed)], rows: null)
            ?? ofEntities.FirstOrDefault(records => records is not null);
    }

    private static bool IsPartOfRecord(Column column) =>
        new EntityHeader(column.Name).SaysRecord || KeySearch.HoldsSexes(column);

    private static bool RepeatEnough(Partition groups)
    {
        int[] common = Array.FindAll(groups.Sizes, size => size >= RowsOfCommonValue);
        return common.Length >= LeastCommonRecords && common.Sum() >= LeastCommonShare * groups.Present;
    }

    private (int[] Record, Partition Groups)? FirstRecord()
    {
        List<(int Column, Partition Groups)> repeating =
        [
            .. Enumerable.Range(0, table.Columns.Count)
                .Where(column => table.Columns[column].IsNumeric || attributes.DistinctIn(column) >= LeastValuesInPair)
                .Select(column => (Column: column, Groups: GroupsOf(column)))
                .Where(one => RepeatEnough(one.Groups))
                .Take(MostSingleColumns)
                .OrderByDescending(one => one.Groups.Count),
        ];
        Dictionary<int, int[]> fixedBy = [];
        foreach (var (column, groups) in repeating)
        {
            fixedBy[column] = attributes.FixedBy(groups, column, KeyTrust.Likely);

            // A column of text that fixes a record is a key or a code, which KeySearch judges.
            if (table.Columns[column].IsNumeric && IsRecord([column], groups, fixedBy[column]))
            {
                return ([.. fixedBy[column].Append(column).Order()], groups);
            }
        }

        int[] categories = [.. Enumerable.Range(0, table.Columns.Count).Where(IsCategoryOfRecord)];
        var paired = repeating.Take(categories.Length > 0 ? MostPairedColumns : 0).ToList();
        foreach (var (one, other) in paired.SelectMany((one, i) => paired.Skip(i + 1).Select(other => (one, other))))
        {
            context.ThrowIfStopped();
            int[] pair = [one.Column, other.Column];
            var groups = one.Groups.SplitBy(other.Groups);
            bool mayBeRecord = RepeatEnough(groups)
                && attributes.FixedBy(groups, one.Column, KeyTrust.Likely, categories).Length > 0;
            int[] all = mayBeRecord ? attributes.FixedBy(groups, one.Column, KeyTrust.Likely) : [];
            int[] byBoth = [.. all.Except([.. pair, .. fixedBy[one.Column], .. fixedBy[other.Column]])];

            // Two columns often give a third by a formula or a scale, but they never give a sex or a diagnosis.
            if (byBoth.Any(IsCategoryOfRecord) && IsRecord(pair, groups, byBoth))
            {
                return ([.. all.Union(pair).Order()], groups);
            }
        }

        return null;
    }

    // A sex may be coded as 1 and 2.
    private bool IsCategoryOfRecord(int column) => IsPartOfRecord(table.Columns[column])
        && (!table.Columns[column].IsNumeric || attributes.DistinctIn(column) == 2);

    private Partition GroupsOf(int column)
    {
        context.ThrowIfStopped();
        return Partition.Of(table.Columns[column].Values);
    }

    /// <summary>Whether some columns, with those that they fix, describe people and not products or places.</summary>
    /// <param name="telling">The columns that tell the groups apart.</param>
    private bool IsRecord(int[] telling, Partition groups, int[] fixedColumns)
    {
        if (groups.Count < LeastRecords || fixedColumns.Length == 0)
        {
            return false;
        }

        // A survey's weight fixes a sex and a race, but stands for a large class of people and not for one of them.
        var classes = fixedColumns.Select(GroupsOf).Aggregate((all, next) => all.SplitBy(next));
        if (classes.CollisionChance > LargeClass && !telling.Any(column => IsPartOfRecord(table.Columns[column])))
        {
            return false;
        }

        bool IsLabel(int column) => attributes.DistinctIn(column) >= NearlyAll * groups.Count
            && (!table.Columns[column].IsNumeric || attributes.Headers[column].Kind is KeyKind.Code or KeyKind.Thing);
        int[] facts = Array.FindAll(
            fixedColumns, column => !IsLabel(column) && !telling.Any(source => FollowsOrderOf(source, column, groups)));
        int parts = facts.Concat(telling).Count(column => IsPartOfRecord(table.Columns[column]));
        if (parts >= 2)
        {
            return facts.Length > 0;
        }

        // One such column is weak evidence: shoes have a sex, and a town or a day has an income.
        bool IsOfThing(int column) => attributes.Headers[column].SaysPrice
            || (IsLabel(column) && attributes.Headers[column].Kind is KeyKind.Code or KeyKind.Thing);
        bool isOfDays = telling.Any(column => table.Columns[column].IsTime);
        return parts == 1 && facts.Length >= 2 && !isOfDays && !fixedColumns.Concat(telling).Any(IsOfThing);
    }

    /// <summary>Whether a column only restates a number, as a tax or an income band does an income.</summary>
    private bool FollowsOrderOf(int source, int column, Partition groups)
    {
        if (!table.Columns[source].IsNumeric)
        {
            return false;
        }

        double[] sources = table.Columns[source].Values, cells = table.Columns[column].Values;
        double[] values = [.. groups.FirstRows.OrderBy(row => sources[row]).Select(row => cells[row])];
        int rises = values.Zip(values.Skip(1)).Count(step => step.Second > step.First);
        int falls = values.Zip(values.Skip(1)).Count(step => step.Second < step.First);
        bool isMonotone = table.Columns[column].IsNumeric && Math.Min(rises, falls) <= 0.05 * (rises + falls);

        // Each band is one run of values. In a random order there would be far more runs.
        double changesByChance = (values.Length - 1) * (1 - Partition.Of(values).CollisionChance);
        return isMonotone || rises + falls < changesByChance / 2;
    }
}
