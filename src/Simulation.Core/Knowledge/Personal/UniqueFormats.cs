using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>
/// Makes the formats for columns in which every row has its own value. Such a format turns a row's number into a new
/// value, so the generator need not learn the column.
/// </summary>
internal sealed class UniqueFormats(PersonalScan scan, StandIns standIns, SecretKey secret, WorkContext context)
{
    private const int MostSamples = 1000;
    private const int MostStreetLayouts = 200;
    private const double Half = 0.5;
    private const double MostShareWithDetails = 0.25;

    /// <summary>The format for any column but a person's name or account.</summary>
    public IdentifierFormat For(TextColumn text, PersonalKind? kind)
    {
        var columnSecret = secret.Derive($"column {text.Source.Name}");
        if (kind == PersonalKind.StreetAddress && text.Sample.Length > 0)
        {
            var layouts = new StreetLayouts(text.Values);
            var people = standIns.StreetNames($"streets of {text.Source.Name}");
            var used = text.Sample.Take(MostStreetLayouts).Select(layouts.LayoutOf);
            return new StreetFormat(people, [.. used.Order(StringComparer.Ordinal)]);
        }

        var coded = kind is null ? null : CodedKind.Of(kind.Value);
        if (coded is not null && text.Share(value => coded.Read(value) is not null) >= Half)
        {
            var ordinary = text.Values.Where(value => kind != PersonalKind.Sid || !SidKind.IsBuiltIn(value));
            CodedValue[] values = [.. ordinary.Select(coded.Read).OfType<CodedValue>()];
            if (standIns.Of(coded).ToFormat(values, text.IsNumber, columnSecret, context) is { } format)
            {
                return format;
            }
        }

        // Text that many values share becomes a fixed part of the form. That could be a real mail or IP address, so
        // a column with many of them gets placeholders.
        var form = standIns.FormOf(text.Source.Name, text.Values, text.IsNumber);
        var details = new TextDetails(text, scan.Real);
        bool HasAddress(string value) => details.FindByPattern(value).Any(detail => detail.Kind != PersonalKind.Phone);
        bool hasDetails = kind is null && text.Share(HasAddress) > MostShareWithDetails;
        return hasDetails ? form.Placeholder() : form.ToFormat(columnSecret, context);
    }

    /// <summary>Stand-ins in the real texts' templates; null if the column has no free text.</summary>
    public IdentifierFormat? ForFreeText(TextColumn text)
    {
        if (!scan.FreeTexts.TryGetValue(text, out var free))
        {
            return null;
        }

        // The number of a later pass goes after the first word that was replaced.
        string[] made = standIns.Levels(text);
        ListedText EntryOf(int level)
        {
            int same = made[level].AsSpan().CommonPrefixLength(text.Texts[level]);
            var word = Array.Find(SharedWords.WordsOf(made[level]), word => word.Index + word.Length > same);
            return new(made[level], word is null ? made[level].Length : word.Index + word.Length);
        }

        return ListedTextFormat.Of(free.Levels.Where(level => made[level] != text.Texts[level]).Select(EntryOf));
    }

    /// <summary>
    /// The real arrays with stand-ins inside; null if the column has none, or most would be copied whole.
    /// </summary>
    public IdentifierFormat? ForJson(TextColumn text)
    {
        if (!scan.JsonColumns.ContainsKey(text))
        {
            return null;
        }

        string[] changed = [.. standIns.Levels(text).Where((made, level) => made != text.Texts[level])];
        int stride = ((changed.Length - 1) / FreeText.MostUniqueTexts) + 1;
        var entries = changed.Where((_, i) => i % stride == 0).Select(made => new ListedText(made, 0));
        return changed.Length >= Half * text.Texts.Length ? ListedTextFormat.Of(entries) : null;
    }

    /// <summary>
    /// A key for each of the group's columns, such that they all name the same person in a row. Mail addresses come
    /// first, since they contain the other accounts. Full names that no column holds come last.
    /// </summary>
    public List<RowKey> For(PersonGroup group, SexCues? cues)
    {
        string purpose = $"people of {group.Columns[0].Name}";
        var possibleNames = PossibleNamesInAccounts(group);
        bool IsReal(string word) => scan.Real.HasWord(word) || possibleNames.Contains(word);
        var pool = new NamePool(IsReal, secret.Derive(purpose));
        var people = PersonGrid.Of(pool, cues, secret.Derive(purpose));
        RowKey KeyOf(PersonalColumn column) => new(column.Index, column.Text.At,
            column.IsName ? NameFormat(column, people) : AccountFormat(column, group, people, purpose));
        RowKey FullName(string pattern) => new(-1, row => group.PersonAt(row)?.Format(pattern),
            new PersonFormat(people, PersonalKind.Name, pattern, Casing.AsWritten));
        string[] patterns = group.HasSeparateNames ? ["F L", "L, F"] : [];
        var mailFirst = group.Columns.OrderBy(column => column.Kind != PersonalKind.Mail);
        return [.. mailFirst.Select(KeyOf), .. patterns.Select(FullName)];
    }

    private static PersonFormat NameFormat(PersonalColumn column, IPeople people)
    {
        string pattern = column.Kind switch
        {
            PersonalKind.FirstName => "F",
            PersonalKind.LastName => "L",
            _ => column.Text.Share(value => new ParsedName(value).HasComma) > Half ? "L, F" : "F L",
        };
        var casing = MostCommon.Of(column.Text.Sample.Select(LetterCase.Of), Casing.AsWritten);
        return new(people, column.Kind, pattern, casing);
    }

    private static string PatternOf(PersonalColumn column, PersonGroup group)
    {
        string? PatternAt(int row) => column.Text.At(row) is { } value && group.PersonAt(row) is { } owner
            ? AccountStandIns.PatternOf(AccountName.Parse(value), owner)
            : null;
        var patterns = Enumerable.Range(0, group.RowCount).Select(PatternAt).OfType<string>().Take(MostSamples);
        return MostCommon.Of(patterns, "F.L");
    }

    /// <summary>
    /// Every start and end of the accounts that run two names together, as annasmith does. We cannot tell where the
    /// first name ends, so none of these may be used as a stand-in.
    /// </summary>
    private static HashSet<string> PossibleNamesInAccounts(PersonGroup group)
    {
        var joined = group.Columns.Where(column => column.IsAccount && PatternOf(column, group) is "FL" or "LF");
        var accounts = joined.SelectMany(column => column.Text.Values)
            .Select(value => AccountName.Parse(value).Account);
        IEnumerable<string> StartsAndEnds(string word) =>
            Enumerable.Range(0, word.Length).SelectMany(cut => new[] { word[..cut], word[cut..] });
        return [.. accounts.SelectMany(TextWords.Of).Select(TextFolding.Fold).SelectMany(StartsAndEnds)];
    }

    private IdentifierFormat AccountFormat(
        PersonalColumn column, PersonGroup group, IPeople people, string purpose)
    {
        AccountName[] sample = [.. column.Text.Sample.Select(AccountName.Parse)];
        string prefix = MostCommon.Of(sample.Select(scan.Real.LogonPrefixFor), "");
        bool AreMost(Func<AccountName, bool> test) => sample.Count(test) > Half * sample.Length;
        bool hasDomain = column.Kind == PersonalKind.Mail || AreMost(parsed => parsed.MailDomain != "");
        string suffix = hasDomain ? "@" + AccountStandIns.ExampleDomain(0) : "";
        if (AreMost(parsed => parsed.IsMachine))
        {
            var machines = column.Text.Values.Select(value => AccountName.Parse(value).Account).ToList();
            string start = Placeholders.UnusedPrefix(AccountStandIns.MachinePrefix, machines);
            return new SequenceFormat(prefix + start, 1, 4, "$" + suffix);
        }

        if (AreMost(parsed => parsed.IsCode))
        {
            var codes = column.Text.Values.Select(value => prefix + AccountName.Parse(value).Account + suffix);
            return standIns.FormOf(column.Name, codes).ToFormat(secret.Derive(purpose), context);
        }

        var casing = MostCommon.Of(sample.Select(parsed => LetterCase.Of(parsed.Account)), Casing.Lower);
        string pattern = PatternOf(column, group);
        return new PersonFormat(people, column.Kind, pattern, casing) { Prefix = prefix, Suffix = suffix };
    }
}
