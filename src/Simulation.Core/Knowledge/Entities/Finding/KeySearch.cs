using Simulation.Names;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Entities;

/// <summary>Lists a table's repeated keys, and judges which of them fix somebody's record.</summary>
internal sealed class KeySearch(AttributeSearch attributes, PersonalColumns personal, WorkContext context)
{
    // The name of an entity is evidence in itself, so such a key needs fewer values.
    private const int LeastNamedValues = 3, LeastValues = 10;

    // With this many values, a key that fixes several columns is more likely a list of people than of codes.
    private const int ManyValues = 20, ManyAttributes = 3;

    // This bounds the work in a wide table.
    private const int MostCandidates = 48;

    // A number that so many rows share is copied as it is. So even a few entities with as many rows must be found.
    private const int RowsOfCommonValue = 3;

    private const int MostPeriods = 50;

    private const double NearlyAll = 0.9;

    private readonly Table table = attributes.Table;

    /// <summary>The repeated keys, those with the likeliest names first.</summary>
    public List<KeyCandidate> Find()
    {
        var candidates = Enumerable.Range(0, table.Columns.Count)
            .Where(column => CanBeKey(table.Columns[column]))
            .Select(column => (Position: column, attributes.Headers[column].Kind))
            .Where(column => column.Kind != KeyKind.NoKey)
            .OrderBy(column => column.Kind)
            .Select(column => ToCandidate(column.Position, column.Kind))
            .OfType<KeyCandidate>()
            .Take(MostCandidates)
            .ToList();
        candidates.ForEach(Judge);
        var people = candidates.FindAll(key => key.IsNamedEntity && !IsPartOfName(key));
        candidates.RemoveAll(key => (IsNearlyUnique(key) && !key.HasRecord)
            || (people.Exists(person => person.Fixes(key)) && IsPartOfName(key)));

        // A table whose key was left out still holds its people's records, and only their birth dates tell them apart.
        bool HasOwnKey(KeyCandidate birth) =>
            candidates.Exists(key => key.HasRecord && key.Fixes(birth) && key.Count < 1.5 * birth.Count);
        var births = Enumerable.Range(0, table.Columns.Count).Select(BirthDateAsKey).OfType<KeyCandidate>();
        candidates.AddRange([.. births.Where(birth => !HasOwnKey(birth))]);
        return [.. candidates.Where(key => key.Kind != KeyKind.NoKey).OrderBy(key => key.Kind)];
    }

    public static bool HoldsSexes(Column column) => column.Levels.Count is 2 or 3
        && column.Levels.Count(level => Vocabulary.Means(TextFolding.Fold($"{level}"), WordMeaning.Sex)) >= 2;

    private static bool CanBeKey(Column column) => column.Type switch
    {
        ColumnType.Continuous => Precision.AreWhole(column.Values),
        ColumnType.Nominal or ColumnType.Identifier => column.Levels.Count >= LeastNamedValues,
        _ => false,
    };

    private static bool IsNearlyUnique(KeyCandidate key) => key.Count > NearlyAll * key.Groups.Present;

    // Where few people share a name, it nearly fixes their records. It is still only an attribute of theirs.
    private bool IsPartOfName(KeyCandidate key) => key.HasWordLabels
        && personal.KindOf(key.Position) is PersonalKind.FirstName or PersonalKind.LastName;

    private KeyCandidate? ToCandidate(int position, KeyKind kind)
    {
        context.ThrowIfStopped();
        var column = table.Columns[position];
        bool isNamedEntity = kind is KeyKind.Person or KeyKind.Case;
        if (column.Levels.Count > (isNamedEntity ? table.RowCount - 1 : NearlyAll * table.RowCount))
        {
            return null;
        }

        var groups = Partition.Of(column.Values);
        var key = new KeyCandidate(position, column, kind, groups);
        int least = key.MayBeMeasure ? LeastValues : LeastNamedValues;
        bool repeatsEnough = IsNearlyUnique(key)
            ? isNamedEntity && groups.Sizes.Count(size => size >= RowsOfCommonValue) >= least
            : groups.Repeated.Length >= least;
        return repeatsEnough ? key : null;
    }

    /// <summary>Null unless the column is a birth date that fixes a part of a record, other than an age.</summary>
    private KeyCandidate? BirthDateAsKey(int position)
    {
        const int MostValuesOfDatePart = 31;
        var column = table.Columns[position];
        if (!KeyCandidate.IsBirthDate(column))
        {
            return null;
        }

        var key = new KeyCandidate(position, column, KeyKind.Person, Partition.Of(column.Values)) { HasRecord = true };
        if (key.Groups.Repeated.Length < LeastValues)
        {
            return null;
        }

        key.Attributes = attributes.FixedBy(key.Groups, position, KeyTrust.Likely);
        key.Exposed = [.. key.Attributes.Where(other => !personal.IsReplaced(other) && !personal.IsKept(other))];
        bool IsOwnFact(int other) => HoldsSexes(table.Columns[other])
            || (attributes.Headers[other].SaysRecord && table.Columns[other].IsNumeric
                && attributes.DistinctIn(other) > MostValuesOfDatePart && !IsMonotoneIn(key, table.Columns[other]));
        return key.Exposed.Any(IsOwnFact) && !AreRowsDuplicated(key) ? key : null;
    }

    private void Judge(KeyCandidate key)
    {
        key.Kind = KindByValues(key);
        if (key.Kind == KeyKind.NoKey)
        {
            return;
        }

        var trust = key.MayBeMeasure ? KeyTrust.MayBeMeasure : KeyTrust.Likely;
        key.Attributes = attributes.FixedBy(key.Groups, key.Position, trust);
        if (key.IsNamedEntity)
        {
            // Few rows cannot show that a patient fixes a birth date, but the two names can.
            var likely = attributes.FixedBy(key.Groups, key.Position, KeyTrust.Known);
            key.Attributes = [.. key.Attributes.Union(likely.Where(column => attributes.Headers[column].SaysRecord))];
        }

        if ((!key.IsNamedEntity || IsNearlyUnique(key)) && AreRowsDuplicated(key))
        {
            return;
        }

        bool IsExposed(int column) =>
            !personal.IsReplaced(column) && !personal.IsKept(column) && !IsConversion(key, column);
        key.Exposed = [.. key.Attributes.Where(IsExposed)];
        key.HasRecord = key.Exposed.Length > 0 && IsRecord(key);
    }

    private KeyKind KindByValues(KeyCandidate key)
    {
        if ((key.IsNamedEntity && NamesOtherRows(key)) || ManagerColumns.NamesOtherRows(table, key.Column))
        {
            return KeyKind.NoKey;
        }

        // "Sample number" and "Lot number" often count within something else.
        if (key is { Kind: KeyKind.OtherKey, Column.IsNumeric: true } && !new ColumnHeader(key.Column.Name).SaysKey)
        {
            return KeyKind.Unknown;
        }

        if (key.Column.IsNumeric || key.Kind == KeyKind.Code)
        {
            return key.IsNamedEntity ? KindOfNumbers(key) : key.Kind;
        }

        if (key.Count < LeastValues && key.Kind is KeyKind.Unknown or KeyKind.Thing)
        {
            return key.HasWordLabels ? KeyKind.Code : key.Kind;
        }

        return personal.KindOf(key.Position) switch
        {
            // Many people share a first or a last name, so the header has to say more.
            PersonalKind.FirstName or PersonalKind.LastName => key.Kind,
            PersonalKind.Text => KeyKind.NoKey,
            PersonalKind.IPv4 or PersonalKind.IPv6 or PersonalKind.StreetAddress => KeyKind.Thing,
            PersonalKind.MacAddress => KeyKind.Case,
            not null => NamesOtherRows(key) ? KeyKind.NoKey : KeyKind.Person,

            // Under "Subject" or "Session", words are topics.
            _ when key.HasWordLabels && key.Kind is KeyKind.Case or KeyKind.Thing => KeyKind.Code,

            // Under "Customer" or "Member", a few words are sorts of them.
            _ when key.HasWordLabels && key.Count < LeastValues && !FixesNamedRecord(key) => KeyKind.Code,
            _ when key.HasGuids && key.Kind is KeyKind.Unknown or KeyKind.OtherKey => KeyKind.Case,
            _ => key.Kind,
        };
    }

    // Numbers under "Guest" may count guests, those under "Loan" may be amounts, and those under "Visit" may count
    // each patient's visits.
    private KeyKind KindOfNumbers(KeyCandidate key)
    {
        var header = attributes.Headers[key.Position];
        if (header.SaysPeriod && key.IsSerialNumber && key.Count <= MostPeriods)
        {
            return KeyKind.NoKey;
        }

        if (header.HasKeyWord || FixesNamedRecord(key))
        {
            return key.Kind;
        }

        return key.Count < LeastValues ? KeyKind.NoKey : key.HasRoundNumbers ? KeyKind.Unknown : key.Kind;
    }

    private bool FixesNamedRecord(KeyCandidate key) => attributes
        .FixedBy(key.Groups, key.Position, KeyTrust.Known)
        .Any(column => attributes.Headers[column].SaysRecord);

    /// <summary>Whether the key points to rows of its own table, as a manager does in a list of staff.</summary>
    private bool NamesOtherRows(KeyCandidate key)
    {
        bool IsRowKey(Column column) => column != key.Column && column.Type == ColumnType.Identifier
            && column.Levels.Count >= NearlyAll * table.RowCount;
        if (key.Column.IsNumeric || !table.Columns.Any(IsRowKey))
        {
            return false;
        }

        var values = key.Column.Levels.ToHashSet();
        return table.Columns.Where(IsRowKey).Any(column => column.Levels.Count(values.Contains) >= 0.8 * key.Count);
    }

    private bool IsRecord(KeyCandidate key)
    {
        if (key.IsNamedEntity)
        {
            return true;
        }

        if (key.Kind == KeyKind.Code)
        {
            return false;
        }

        bool hasDate = key.Exposed.Any(column => table.Columns[column].Type == ColumnType.Date);
        if (key.Kind == KeyKind.Thing)
        {
            return hasDate && key.Count >= LeastValues;
        }

        int recordParts = key.Exposed
            .Count(column => attributes.Headers[column].SaysRecord || HoldsSexes(table.Columns[column]));
        bool namesPeople = key.Attributes.Any(column => personal.KindOf(column)
            is PersonalKind.Name or PersonalKind.LastName or PersonalKind.Mail or PersonalKind.UserName);
        if (key.HasWordLabels)
        {
            // A title fixes a sex, and a grade a salary. Only a person fixes more.
            return key.Count >= LeastValues && recordParts > 0 && (hasDate || recordParts > 1);
        }

        if (key.MayBeMeasure && !key.MostValuesRepeat)
        {
            return false;
        }

        bool isOnlyLabelled = key.Exposed.All(column => attributes.Headers[column].SaysPrice
            || (!table.Columns[column].IsNumeric && attributes.DistinctIn(column) >= NearlyAll * key.Count));
        bool hasManyFacts = key.Kind == KeyKind.OtherKey ? !isOnlyLabelled : key.Exposed.Length >= ManyAttributes;
        return hasDate || recordParts > 0 || namesPeople || (key.Count >= ManyValues && hasManyFacts);
    }

    /// <summary>Whether the key fixes every other column, only because whole rows occur twice or so.</summary>
    private bool AreRowsDuplicated(KeyCandidate key) => key.Groups.Present < 5 * key.Count
        && key.Attributes.Length == table.Columns.Count(column => !column.IsConstant) - 1;

    /// <summary>
    /// Whether the column is the key in other units: the Monday of a week's label, or the Fahrenheit of a Celsius.
    /// </summary>
    private bool IsConversion(KeyCandidate key, int position)
    {
        var column = table.Columns[position];
        if (key.IsNamedEntity || !column.IsNumeric)
        {
            return false;
        }

        if (column.Type == ColumnType.Date)
        {
            double[] dates = [.. key.Groups.FirstRows.Select(row => column.Values[row]).Order()];
            double[] gaps = [.. dates.Zip(dates.Skip(1), (before, after) => after - before).Order()];

            // Months differ in length by a tenth.
            double usual = gaps[gaps.Length / 2];
            return gaps[0] > 0 && gaps.Count(gap => Math.Abs(gap - usual) <= 0.11 * usual) >= 0.7 * gaps.Length;
        }

        return key.MayBeMeasure && IsMonotoneIn(key, column);
    }

    private static bool IsMonotoneIn(KeyCandidate key, Column column)
    {
        var rowsByKey = key.Groups.FirstRows.OrderBy(row => key.Column.Values[row]);
        double[] values = [.. rowsByKey.Select(row => column.Values[row])];
        int rises = values.Zip(values.Skip(1)).Count(pair => pair.Second > pair.First);
        int falls = values.Zip(values.Skip(1)).Count(pair => pair.Second < pair.First);
        return Math.Min(rises, falls) <= 0.05 * (rises + falls);
    }
}
