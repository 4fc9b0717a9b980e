using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>Real values that can come out in a column's simulated rows.</summary>
/// <param name="What">As the warning says it.</param>
/// <param name="IsRare">Whether they could point to someone. If not, many rows share them.</param>
internal sealed record ColumnDisclosure(string Column, string What, bool IsRare);

/// <summary>
/// Finds what still passes through. It compares each column with its stand-ins, so it does not depend on what was meant
/// to be replaced. Measurements, dates and common labels are the data itself, and are not reported.
/// </summary>
internal sealed class PassingValues(Table table, PersonalScan scan, StandIns standIns)
{
    private const double SevenDigits = 1e6;
    private const int MostSamples = 300;
    private const string RepeatedKey = "the values of a repeated key";
    private const string SharedParts = "the parts that many rows share";
    private const string PossibleIdentifiers = "numbers that may be identifiers";
    private const string LongNumbers = "long " + PossibleIdentifiers;

    private readonly HashSet<string> namesWithRareKeys = NamesWithRareKeys(table);

    /// <summary>Null if nothing passes that is worth a word.</summary>
    public ColumnDisclosure? Of(int place, Column real, Column made)
    {
        var text = scan.TextAt(place);
        if (real.Name.Contains('@', StringComparison.Ordinal) && AccountName.Mail().IsMatch(real.Name))
        {
            return new(real.Name, "the mail address in its name", IsRare: true);
        }

        if (namesWithRareKeys.Contains(real.Name))
        {
            return new(real.Name, "the rare key in its name", IsRare: true);
        }

        if (made.IsNumeric)
        {
            return OfNumbers(real) is { } what ? new(real.Name, what, IsRare: true) : null;
        }

        if (text is null)
        {
            return null;
        }

        if (made.Format is ManagerFormat)
        {
            // A manager's distinguished name keeps its unit and domain.
            return SharesWords(text, made) ? new(real.Name, SharedParts, IsRare: false) : null;
        }

        if (made == real && KeyLikeValues.AreEntityKeys(real))
        {
            return new(real.Name, RepeatedKey, IsRare: true);
        }

        if (made == real && AreLongNumbers(text))
        {
            return new(real.Name, LongNumbers, IsRare: true);
        }

        // An identifier's values are all new, unless they are real arrays with stand-ins inside.
        bool areArrays = made.Format is ListedTextFormat && scan.JsonColumns.ContainsKey(text);
        int rare = made.Type != ColumnType.Identifier || areArrays ? RareValuesIn(text) : 0;
        string? shared = SharedPartsIn(text, made);
        string?[] parts = [rare > 0 ? Wording.Count(rare, "rare value") : null, shared];
        string all = string.Join(", and ", parts.OfType<string>());
        return all == "" ? null : new(real.Name, all, IsRare: rare > 0);
    }

    /// <summary>Whether a value could say something about someone. Grade B, 250 and "not open" cannot.</summary>
    public static bool MayTell(string value)
    {
        int digits = value.Count(char.IsDigit);
        int letters = value.Count(char.IsLetter);
        bool isShort = letters + digits <= 2 && value.All(char.IsAscii);
        return !isShort && !TextColumn.IsBlank(value)
            && (letters == 0 ? digits > 3 : digits > 0 || !TextWords.Of(value).TrueForAll(CommonWords.Has));
    }

    /// <summary>Digits that were read as labels, as those with a leading zero are.</summary>
    private static bool AreLongNumbers(TextColumn text) => !text.Header.SaysKey
        && text.Texts.Length >= ValueOwners.Many
        && text.Share(value => value.Length >= TextShapes.LongNumber && value.All(char.IsAsciiDigit)) > 0.5;

    /// <summary>
    /// Generators give a key only its real values, and can hit a real one of any other whole numbers.
    /// </summary>
    private string? OfNumbers(Column column)
    {
        double[] numbers = column.Present();
        if (column.IsTime || !numbers.Any(cell => cell >= KeyLikeValues.SmallestTellingKey)
            || !Precision.AreWhole(numbers))
        {
            return null;
        }

        var header = new ColumnHeader(column.Name);
        if (KeyLikeValues.AreEntityKeys(column))
        {
            return KeyLikeValues.AreNearlyAllDistinct(numbers) ? PossibleIdentifiers : RepeatedKey;
        }

        if (header.SaysKey)
        {
            return Array.Exists(scan.Owners.Of(new(column)), tally => tally.AreFew) ? RepeatedKey : null;
        }

        // Exports write 0 or -1 for a row that has no number.
        double[] positive = Array.FindAll(numbers, number => number > 0);
        bool isMeasure = header.SaysAmount || header.SaysMoment || header.SaysTime;
        if (!isMeasure && positive.Min() >= SevenDigits && KeyLikeValues.AreUnlikeQuantities(positive)
            && 2 * positive.Length > numbers.Length)
        {
            return LongNumbers;
        }

        return !header.SaysQuantity && KeyLikeValues.BehaveAsIdentifiers(positive) ? PossibleIdentifiers : null;
    }

    /// <summary>
    /// An object that is keyed by logins becomes many columns, such as roles.asmith, which few rows fill.
    /// </summary>
    private static HashSet<string> NamesWithRareKeys(Table table)
    {
        bool IsRarelyFilled(Column column) =>
            column.Values.Count(cell => !double.IsNaN(cell)) is > 0 and < ValueOwners.Many and var filled
            && 2 * filled < table.RowCount;
        var rare = table.Columns.Where(column => column.Name.Contains('.', StringComparison.Ordinal))
            .Where(IsRarelyFilled)
            .Select(column => column.Name);
        var byObject = rare.GroupBy(name => name.Split('.')[0]);
        return [.. byObject.Where(names => names.Count() >= ValueOwners.Many).SelectMany(names => names)];
    }

    private int RareValuesIn(TextColumn text)
    {
        if (scan.JsonColumns.TryGetValue(text, out var json))
        {
            return json.Fields.Append(json.PlainKeys).OfType<TextColumn>().Sum(RareValuesIn);
        }

        if (scan.Of(text) is { Kind: not PersonalKind.Text })
        {
            return 0;
        }

        string[] made = standIns.Levels(text);
        var owners = scan.Owners.Of(text);
        bool Passes(string value, int level) => owners[level].AreFew && made[level] == value && MayTell(value);
        return text.Texts.Where(Passes).Count();
    }

    private string? SharedPartsIn(TextColumn text, Column made)
    {
        bool isCopied = made.Format is ListedTextFormat or LevelFormat;
        if (isCopied && scan.JsonColumns.TryGetValue(text, out var json))
        {
            bool hasPlainData = json.Fields.Any(field => scan.Of(field) is null or { Kind: PersonalKind.Text });
            return made != text.Source && hasPlainData ? "common values" : null;
        }

        if (isCopied && scan.FreeTexts.TryGetValue(text, out var free))
        {
            bool hasSharedText = free.Levels.Any(level => !free.IsRare(level) && MayTell(text.Texts[level]));
            return hasSharedText ? "text that many rows share" : made == text.Source ? null : "common words";
        }

        bool isPlaceholder =
            made.Format is SequenceFormat { IsPlaceholder: true } or not (IdentifierFormat or LevelFormat);
        if (made == text.Source || isPlaceholder || !SharesWords(text, made))
        {
            return null;
        }

        return scan.Of(text)?.Kind switch
        {
            PersonalKind.UserName or PersonalKind.Mail => "shared domains and built-in accounts",
            PersonalKind.StreetAddress => "shared towns and kinds of street",
            _ => SharedParts,
        };
    }

    private static bool SharesWords(TextColumn text, Column made)
    {
        // The letters of a hex code recur by chance.
        static bool IsTelling(string word) =>
            word.Length >= 3 && !CommonWords.Has(word) && !word.All(char.IsAsciiHexDigit);
        int count = made.Format is LevelFormat ? Math.Min(made.Levels.Count, MostSamples) : MostSamples;
        var madeWords = Enumerable.Range(0, count).SelectMany(cell => TextWords.Of(made.Format.ToText(cell)));
        return text.Texts.Take(MostSamples).SelectMany(TextWords.Of).Where(IsTelling).Intersect(madeWords).Any();
    }
}
