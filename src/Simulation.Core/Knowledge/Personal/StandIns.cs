using System.Text;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>
/// The stand-ins of a table's repeated details. A real value has the same one in every column and text.
/// </summary>
internal sealed class StandIns
{
    private readonly PersonalScan scan;
    private readonly SecretKey secret;
    private readonly WorkContext context;
    private readonly NameStandIns names;
    private readonly AccountStandIns accounts;
    private readonly WordStandIns words;
    private readonly Lazy<RealSexes> sexes;
    private readonly Dictionary<TextColumn, string[]> levelsOfColumn = [];
    private readonly Dictionary<PersonalKind, CodedStandIns> coded = [];
    private readonly Dictionary<string, string> streets = new(StringComparer.OrdinalIgnoreCase);
    private readonly Lazy<StreetFormat> streetFormat;

    public StandIns(Table table, PersonalScan scan, SecretKey secret, WorkContext context)
    {
        this.scan = scan;
        this.secret = secret;
        this.context = context;
        foreach (string text in scan.FreeTexts.Keys.SelectMany(column => column.Texts))
        {
            context.ThrowIfStopped();
            scan.Real.AddText(text);
        }

        sexes = new(() => new(table, scan));
        names = new(new(scan.Real.HasWord, secret.Derive("names")), name => Sexes.Of(name));
        words = new(scan.Real, secret);
        accounts = new(names, scan.Real, LearnAccountCodes);
        streetFormat = new(() => new(StreetNames("streets"), []));
    }

    public RealSexes Sexes => sexes.Value;

    public CodedStandIns Of(CodedKind kind)
    {
        if (!coded.TryGetValue(kind.Kind, out var standIns))
        {
            standIns = new(kind, scan.Real.CoresOf(kind.Kind), secret.Derive(kind.Kind.ToString()));
            coded[kind.Kind] = standIns;
        }

        return standIns;
    }

    public PersonSequence StreetNames(string purpose) =>
        PersonSequence.Of(new(scan.Real.HasWord, secret.Derive(purpose)), secret.Derive(purpose));

    /// <summary>
    /// The form of some codes. A real name or account never becomes a fixed part of it, however often it occurs.
    /// </summary>
    public CodeForm FormOf(string name, IEnumerable<string> codes, bool isNumber = false)
    {
        bool IsPrivate(string word) => word.Length > 2 && (scan.Real.IsName(word) || scan.Real.Accounts.Contains(word));
        return new(name, [.. codes], IsPrivate) { IsNumber = isNumber };
    }

    /// <summary>A stand-in for each text of any column or field. A text that is safe stands for itself.</summary>
    public string[] Levels(TextColumn text)
    {
        if (!levelsOfColumn.TryGetValue(text, out string[]? levels))
        {
            levels = text switch
            {
                _ when scan.JsonColumns.TryGetValue(text, out var json) => LevelsOf(json),
                _ when scan.FreeTexts.TryGetValue(text, out var free) => LevelsOf(free),
                _ when scan.Of(text) is { Kind: not PersonalKind.Text } personal => Levels(personal, ownerAt: null),
                _ => text.Texts,
            };
            levelsOfColumn[text] = levels;
        }

        return levels;
    }

    /// <summary>A stand-in for each text of a column that has one kind of detail.</summary>
    /// <param name="ownerAt">For accounts, the real person of a row, where other columns tell.</param>
    public string[] Levels(PersonalColumn column, Func<int, Person?>? ownerAt)
    {
        var text = column.Text;
        var owners = OwnersOf(text, ownerAt);
        var layouts = new Lazy<StreetLayouts>(() => new(text.Values));
        string? StandInFor(string value, int level)
        {
            context.ThrowIfStopped();
            return TextColumn.IsBlank(value) ? value : column.KindOf(value) switch
            {
                // A code of the same form would keep whatever the real ones share, which may be all of a password.
                PersonalKind.Identifier when text.Header.SaysSecret => words.ForText(value),
                PersonalKind.StreetAddress => Street(value, layouts.Value),
                var kind => For(kind, value, owners[level]),
            };
        }

        return WithCodes(column, [.. text.Texts.Select(StandInFor)]);
    }

    private static Person?[] OwnersOf(TextColumn text, Func<int, Person?>? ownerAt)
    {
        var owners = new Person?[text.Texts.Length];
        for (int row = 0; ownerAt is not null && row < text.Codes.Length; row++)
        {
            if (!double.IsNaN(text.Codes[row]))
            {
                owners[(int)text.Codes[row]] ??= ownerAt(row);
            }
        }

        return owners;
    }

    /// <summary>The stand-in, or null if the value is of no known kind and must be treated as a plain code.</summary>
    private string? For(PersonalKind kind, string value, Person? owner = null) => kind switch
    {
        PersonalKind.Name or PersonalKind.FirstName => names.ForName(value, isLastName: false),
        PersonalKind.LastName => names.ForName(value, isLastName: true),
        PersonalKind.Mail or PersonalKind.UserName => accounts.For(value, owner),
        _ => CodedKind.Of(kind) is { } codedKind && codedKind.Read(value) is { } read ? Of(codedKind).For(read) : null,
    };

    /// <summary>Gives the values that still lack a stand-in new codes of their own form.</summary>
    private string[] WithCodes(PersonalColumn column, string?[] standIns)
    {
        var codes = column.Text.Texts.Where((_, level) => standIns[level] is null);
        var form = FormOf(column.Name, codes);
        var format = new Lazy<IdentifierFormat>(() => form.ToFormat(secret.Derive(column.Name), context));
        var taken = new HashSet<string?>([.. column.Text.Texts, .. standIns], StringComparer.OrdinalIgnoreCase);
        long next = 0;
        string NextCode()
        {
            while (!taken.Add(format.Value.TextAt(next)))
            {
                next++;
            }

            return format.Value.TextAt(next);
        }

        return Array.ConvertAll(standIns, standIn => standIn ?? NextCode());
    }

    private string Street(string address, StreetLayouts layouts)
    {
        streets.TryAdd(address, streetFormat.Value.Write(streets.Count, layouts.LayoutOf(address)));
        return streets[address];
    }

    private string[] LevelsOf(FreeText free)
    {
        string[] levels = [.. free.Column.Texts];
        HashSet<string> real = [.. levels];
        foreach (int level in free.Levels)
        {
            context.ThrowIfStopped();
            var parts = free.UnsafeParts(level);
            string replaced = WithPartsReplaced(levels[level], parts);

            // "Room 3 is cold" must not become "Room 4 is cold" if that is real too.
            levels[level] = parts.Count > 0 && real.Contains(replaced) ? words.ForText(replaced) : replaced;
        }

        return levels;
    }

    private string WithPartsReplaced(string text, List<Detail> parts)
    {
        var replaced = new StringBuilder();
        int done = 0;
        foreach (var part in parts)
        {
            replaced.Append(text, done, part.Start - done);
            replaced.Append(For(part.Kind, part.Value) ?? words.ForText(part.Value));
            done = part.End;
        }

        return replaced.Append(text, done, text.Length - done).ToString();
    }

    private string[] LevelsOf(JsonColumn json)
    {
        // Names go first, so that the mail addresses beside them follow.
        foreach (var field in json.Fields.OrderByDescending(field => scan.Of(field)?.IsName))
        {
            bool isPlainData = field != json.OtherKeys && scan.Of(field) is null or { Kind: PersonalKind.Text };
            levelsOfColumn[field] = isPlainData ? WithoutRareValues(field, json) : Levels(field);
        }

        return [.. json.Column.Texts.Select((_, level) => json.Rewrite(level, levelsOfColumn))];
    }

    /// <summary>
    /// A generator copies an array whole, so its rare numbers and dates are changed here. Rare labels stay, as they do
    /// in a column, unless the field or the array is an identifier.
    /// </summary>
    private string[] WithoutRareValues(TextColumn field, JsonColumn json)
    {
        bool isIdentifier = json.Column.Source.Type == ColumnType.Identifier || field.IsUniqueText;
        var owners = scan.Owners.Of(field);
        string Changed(string text, int level)
        {
            bool isRareAndReal = text == field.Texts[level] && owners[level].AreFew && PassingValues.MayTell(text);
            return isRareAndReal ? words.ForMeasure(text) ?? (isIdentifier ? words.ForText(text) : text) : text;
        }

        return [.. Levels(field).Select(Changed)];
    }

    private IdentifierFormat LearnAccountCodes()
    {
        var codes = scan.Real.Accounts.Where(account => AccountName.Parse(account).IsCode);
        var form = FormOf("user", codes.Select(account => account.ToLowerInvariant()));
        return form.ToFormat(secret.Derive("account codes"), context);
    }
}
