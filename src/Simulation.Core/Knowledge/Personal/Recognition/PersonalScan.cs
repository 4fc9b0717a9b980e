using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>Finds the columns of a table that hold personal details or free text, also inside arrays.</summary>
internal sealed class PersonalScan
{
    private const double Half = 0.5;

    private readonly Table table;
    private readonly WorkContext context;

    // What is judged: the table's columns by their places, and after them the fields of its arrays. A column that is
    // let through, or that holds plain quantities, is null.
    private readonly List<TextColumn?> texts = [];
    private readonly Dictionary<TextColumn, PersonalColumn> found = [];
    private readonly Dictionary<TextColumn, JsonColumn> jsonColumns = [];
    private readonly Dictionary<TextColumn, FreeText> freeTexts = [];

    public PersonalScan(Table table, PersonalOptions options, WorkContext context)
    {
        this.table = table;
        this.context = context;
        var declared = options.KindsOf(table.Names);
        Kept = [.. ColumnNames.Match(table.Names, options.KeepValue, "KeepValue", options.Wildcards)];
        Kept.ExceptWith(declared.Keys);
        AddColumns(declared);

        // First, columns that show their kind themselves, and those that agree with one of them row by row.
        Recognise(text => PatternRecogniser.Of(text) ?? NameRecogniser.Of(text) ?? PatternRecogniser.OfField(text));
        Recognise(ByAgreement);
        Groups = PersonGroup.Find(Columns, context);
        Collect([.. found.Values]);

        // With the real people known, columns that mention the same people can be found.
        var foundLater = Recognise(ByKnownPeople);
        Collect(foundLater);
        if (foundLater.Count > 0)
        {
            Groups = PersonGroup.Find(Columns, context);
        }

        // Last, texts that have details somewhere inside them, or that are too rare to be safe.
        Owners = new(table, options.EntityOfRow, Columns);
        FindFreeTexts();
        foreach (var (text, json) in jsonColumns.Where(entry => entry.Value.Fields.Any(found.ContainsKey)))
        {
            found[text] = new(texts.IndexOf(text), text, PersonalKind.Text);
        }
    }

    /// <summary>In the table's order.</summary>
    public IReadOnlyList<PersonalColumn> Columns =>
        [.. found.Values.Where(column => !column.Text.IsField).OrderBy(column => column.Index)];

    public IReadOnlyList<PersonGroup> Groups { get; }

    /// <summary>The real details that were found.</summary>
    public RealDetails Real { get; } = new();

    public ValueOwners Owners { get; }

    /// <summary>The places of the columns whose real values the user lets through.</summary>
    public HashSet<int> Kept { get; }

    /// <summary>
    /// Every column and field with free text. One with only a little of it does not count as personal.
    /// </summary>
    public IReadOnlyDictionary<TextColumn, FreeText> FreeTexts => freeTexts;

    public IReadOnlyDictionary<TextColumn, JsonColumn> JsonColumns => jsonColumns;

    public PersonalColumn? this[int column] => texts[column] is { } text ? Of(text) : null;

    public PersonalColumn? Of(TextColumn text) => found.GetValueOrDefault(text);

    /// <summary>Null for a column that is let through, or that holds plain quantities.</summary>
    public TextColumn? TextAt(int column) => texts[column];

    private void AddColumns(Dictionary<int, PersonalKind> declared)
    {
        for (int c = 0; c < table.Columns.Count; c++)
        {
            context.ThrowIfStopped();
            var column = table.Columns[c];
            bool mayHoldDetails = !Kept.Contains(c) && (!column.IsNumeric || PatternRecogniser.MayBeDetails(column));
            texts.Add(mayHoldDetails || declared.ContainsKey(c) ? new(column) : null);
        }

        for (int c = 0; c < table.Columns.Count; c++)
        {
            if (texts[c] is not { } text)
            {
                continue;
            }

            // The kind that the user gives to a column of arrays is the kind of the values inside them.
            int[] places = [c];
            if (JsonColumn.Of(text, context) is { } json)
            {
                jsonColumns[text] = json;
                texts.AddRange(json.Fields);
                places = [.. json.Fields.Where(field => field != json.OtherKeys).Select(field => texts.IndexOf(field))];
            }

            foreach (int place in declared.ContainsKey(c) ? places : [])
            {
                found[texts[place]!] = new(place, texts[place]!, declared[c], IsDeclared: true);
            }
        }
    }

    /// <summary>Judges the columns that have no kind yet, and returns those that it found personal.</summary>
    private List<PersonalColumn> Recognise(Func<TextColumn, PersonalKind?> kindOf)
    {
        var added = new List<PersonalColumn>();
        for (int place = 0; place < texts.Count; place++)
        {
            context.ThrowIfStopped();
            if (texts[place] is { Sample.Length: > 0 } text && IsUnrecognised(text) && kindOf(text) is { } kind)
            {
                found[text] = new(place, text, kind);
                added.Add(found[text]);
            }
        }

        return added;
    }

    private bool IsUnrecognised(TextColumn text) => !found.ContainsKey(text) && !jsonColumns.ContainsKey(text);

    private PersonalKind? ByAgreement(TextColumn text) => Columns
        .Where(known => !text.IsField && known is { IsAccount: true } or { Kind: PersonalKind.Name })
        .Select(known => NameRecogniser.ByAgreement(text, known))
        .FirstOrDefault(kind => kind is not null);

    /// <summary>A column such as Deputy, where most values are people whom other columns name.</summary>
    private PersonalKind? ByKnownPeople(TextColumn text)
    {
        if (!Real.HasPeople || text.IsNumber)
        {
            return null;
        }

        var details = new TextDetails(text, Real);
        bool IsWholly(string value, PersonalKind kind) =>
            details.Find(value) is [var only] && only.Kind == kind && only.Value == value;
        if (text.Share(value => IsWholly(value, PersonalKind.Name)) >= Half)
        {
            return PersonalKind.Name;
        }

        return text.Share(value => IsWholly(value, PersonalKind.UserName)) >= Half ? PersonalKind.UserName : null;
    }

    /// <summary>Adds the columns' values to <see cref="Real"/>.</summary>
    private void Collect(List<PersonalColumn> columns)
    {
        foreach (var column in columns)
        {
            foreach (string value in column.Text.Values)
            {
                context.ThrowIfStopped();
                Real.Add(column, value);
            }
        }

        // A first and a last name in two columns are one person's full name.
        foreach (var group in Groups.Where(group => group.HasSeparateNames && columns.Contains(group.Columns[0])))
        {
            for (int row = 0; row < group.RowCount; row++)
            {
                context.ThrowIfStopped();
                Real.AddPerson(group.PersonAt(row) ?? new("", ""));
            }
        }
    }

    private void FindFreeTexts()
    {
        bool IsDeclared(TextColumn text) => Of(text)?.Kind == PersonalKind.Text;
        var candidates = texts.OfType<TextColumn>()
            .Where(text => IsDeclared(text) || (IsUnrecognised(text) && !text.IsNumber))
            .ToList();

        // An identifier of a plain form is replaced whole, whatever is inside it.
        bool IsReplacedWhole(TextColumn text) => text.Source.Type == ColumnType.Identifier && !IsDeclared(text);
        candidates.FindAll(text => !IsReplacedWhole(text)).ForEach(CollectFromText);
        foreach (var text in candidates)
        {
            if (FreeText.Of(text, Owners, Real, IsDeclared(text), context) is not { } free)
            {
                continue;
            }

            freeTexts[text] = free;
            if (!IsReplacedWhole(text) && !IsDeclared(text) && free.IsPersonal)
            {
                found[text] = new(texts.IndexOf(text), text, PersonalKind.Text);
            }
        }

        freeTexts.Keys.Where(IsReplacedWhole).ToList().ForEach(CollectFromText);
    }

    private void CollectFromText(TextColumn text)
    {
        var details = new TextDetails(text, Real);
        foreach (string value in text.Texts)
        {
            context.ThrowIfStopped();
            details.FindByPattern(value).ToList().ForEach(detail => Real.Add(detail.Kind, detail.Value));
        }
    }
}
