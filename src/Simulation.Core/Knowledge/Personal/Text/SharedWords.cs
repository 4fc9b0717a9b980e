using System.Text.RegularExpressions;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>
/// Counts who shares the words of a column's free texts, and so decides which words of a text may stay.
/// </summary>
internal sealed partial class SharedWords
{
    // Common words can spell out something rare, so this many stay in a row only if many share that very run.
    private const int RunLength = 4;

    // A word in this share of the different texts is part of their template, however it is written.
    private const double LeastShareOfTemplate = 0.2;

    // In rare text, even a number that many share may be a postcode or an account.
    private const int LongestKeptNumber = 4;

    // Counting only a sample is safe, since it can only make a word seem rarer.
    private const int MostLettersCounted = 2_000_000;

    private readonly Dictionary<string, WordCount> counts = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, OwnerTally> ownersOfPhrase = new(StringComparer.OrdinalIgnoreCase);
    private readonly Func<OwnerTally> newTally;
    private readonly RealDetails real;
    private readonly int textCount;

    public SharedWords((string Text, OwnerTally Owners)[] texts, Func<OwnerTally> newTally, RealDetails real)
    {
        this.newTally = newTally;
        this.real = real;
        long stride = (texts.Sum(entry => (long)entry.Text.Length) / MostLettersCounted) + 1;
        foreach (var (text, owners) in texts.Where((_, place) => place % stride == 0))
        {
            Count(text, owners);
            textCount++;
        }
    }

    /// <summary>The runs of letters and digits. The escapes in a link, such as %20, part them.</summary>
    public static Match[] WordsOf(string text) => [.. Word().Matches(text).Where(word => word.Value[0] != '%')];

    /// <summary>
    /// The parts to replace, from left to right. A text that many share loses only names and long numbers. A rare one
    /// loses every word that is not known to be safe, and at least one.
    /// </summary>
    /// <param name="known">The details that were recognised in the text.</param>
    public List<Detail> UnsafeParts(string text, List<Detail> known, bool isRare)
    {
        var words = WordsOf(text);
        bool[] isKnown = Covered(words, known.Select(detail => (detail.Start, detail.End)));
        bool[] isInOwnFolder = Covered(words, TextShapes.OwnFolder().Matches(text).Select(RangeOf));
        var sharedHosts = Host().Matches(text).Where(host => IsShared(host.Value));
        bool[] isInSharedHost = Covered(words, sharedHosts.Select(RangeOf));
        bool IsUnsafe(int w) => (isInOwnFolder[w] && !CommonWords.Has(words[w].Value))
            || DigitsOf(words[w].Value) >= TextShapes.LongNumber
            || StartsFullName(words, w) || StartsFullName(words, w - 1) || IsRealName(words[w].Value)
            || (isRare && !MayStay(text, words, w));
        bool[] goes = [.. words.Select((_, w) => isKnown[w] || (!isInSharedHost[w] && IsUnsafe(w)))];
        if (isRare && words.Length > 0)
        {
            BreakRareRuns(words, goes);
        }

        var added = Enumerable.Range(0, words.Length).Where(w => goes[w] && !isKnown[w])
            .Select(w => new Detail(words[w].Index, words[w].Value, KindOf(text, words, w)));
        return [.. known.Concat(added).OrderBy(detail => detail.Start)];
    }

    private static (int Start, int End) RangeOf(Match match) => (match.Index, match.Index + match.Length);

    /// <summary>For each word, whether it overlaps one of the ranges, which run from left to right.</summary>
    private static bool[] Covered(Match[] words, IEnumerable<(int Start, int End)> ranges)
    {
        var isCovered = new bool[words.Length];
        int first = 0;
        foreach (var (start, end) in ranges)
        {
            while (first < words.Length && RangeOf(words[first]).End <= start)
            {
                first++;
            }

            for (int w = first; w < words.Length && words[w].Index < end; w++)
            {
                isCovered[w] = true;
            }
        }

        return isCovered;
    }

    // An error code such as 0x80070005 is nobody's number.
    private static int DigitsOf(string word) => BuiltInAccounts.IsHexId(word) ? 0 : word.Count(char.IsDigit);

    private static string RunAt(Match[] words, int start) =>
        string.Join(' ', words[start..(start + RunLength)].Select(word => word.Value));

    private static bool AreAdjacent(Match[] words, int first) =>
        first >= 0 && first + 1 < words.Length && words[first + 1].Index == RangeOf(words[first]).End + 1;

    private static bool StartsFullName(Match[] words, int first) =>
        AreAdjacent(words, first) && TextShapes.AreFullName(words[first].Value, words[first + 1].Value);

    /// <summary>Whether the word follows a first name and is capitalised, as an unlisted last name would be.</summary>
    private static bool FollowsFirstName(Match[] words, int w) => AreAdjacent(words, w - 1)
        && char.IsUpper(words[w].Value[0]) && char.IsUpper(words[w - 1].Value[0])
        && !CommonWords.Has(words[w - 1].Value) && NameLists.IsFirstName(words[w - 1].Value);

    /// <summary>Whether the word stands as a last name does, as in Anna Day and Dr Das.</summary>
    private static bool IsWrittenAsLastName(string text, Match[] words, int w)
    {
        if (w == 0 || words[w].Value is not [var initial, var second, ..] || !char.IsUpper(initial))
        {
            return false;
        }

        string gap = text[RangeOf(words[w - 1]).End..words[w].Index];
        bool followsTitle = gap is " " or ". " && ParsedName.IsTitle(words[w - 1].Value);
        return char.IsLower(second) && (followsTitle || (gap == " " && FollowsFirstName(words, w)));
    }

    /// <summary>
    /// Whether the word is in small letters and follows a space, as ordinary words do and names do not.
    /// </summary>
    private static bool IsWrittenAsOrdinary(string text, Match word) =>
        word.Index > 0 && text[word.Index - 1] == ' ' && word.Value.All(char.IsLower);

    [GeneratedRegex(@"%[0-9A-Fa-f]{2}|[\p{L}\p{M}\p{N}]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=://)[\w.-]+(?![\w.:-]*@)|\bwww\.[\w.-]+")]
    private static partial Regex Host();

    // Some months are first names too.
    [GeneratedRegex("^([Ii]n|[Ss]ince|[Uu]ntil|[0-9]{1,2}(st|nd|rd|th)?) "
        + "((Jan|Febr)uary|March|April|May|June|July|August|(Septem|Octo|Novem|Decem)ber)$")]
    private static partial Regex MonthInDate();

    private void Count(string text, OwnerTally owners)
    {
        var words = WordsOf(text);
        foreach (var same in words.GroupBy(word => word.Value, StringComparer.OrdinalIgnoreCase))
        {
            if (!counts.TryGetValue(same.Key, out var count))
            {
                count = new(newTally());
                counts[same.Key] = count;
            }

            count.Owners.Add(owners);
            count.Texts++;
            count.IsOrdinary |= same.Any(word => IsWrittenAsOrdinary(text, word));
        }

        var runs = Enumerable.Range(0, Math.Max(0, words.Length - RunLength + 1)).Select(start => RunAt(words, start));
        foreach (string phrase in runs.Concat(Host().Matches(text).Select(host => host.Value)))
        {
            if (!ownersOfPhrase.TryGetValue(phrase, out var tally))
            {
                tally = newTally();
                ownersOfPhrase[phrase] = tally;
            }

            tally.Add(owners);
        }
    }

    private bool IsShared(string phrase) => ownersOfPhrase.GetValueOrDefault(phrase)?.AreMany == true;

    private bool IsRealName(string word) => word.Length > 3 && real.IsName(word) && !CommonWords.Has(word);

    private bool IsName(string word) => real.IsName(word) || NameLists.IsFirstName(word) || NameLists.IsLastName(word);

    /// <summary>Whether a word of a rare text is safe by itself.</summary>
    private bool MayStay(string text, Match[] words, int w)
    {
        string word = words[w].Value;
        if (IsWrittenAsLastName(text, words, w))
        {
            return false;
        }

        if (CommonWords.Has(word) || (w > 0 && MonthInDate().IsMatch($"{words[w - 1].Value} {word}")))
        {
            return true;
        }

        if (!counts.TryGetValue(word, out var count) || !count.Owners.AreMany || DigitsOf(word) > LongestKeptNumber)
        {
            return false;
        }

        if (IsName(word))
        {
            // In "The price is fair", price is no name. In a text without any capitals, it might be.
            return IsWrittenAsOrdinary(text, words[w]) && text.Any(char.IsUpper);
        }

        // A text's first word has a capital whatever it is, so it cannot show itself to be ordinary.
        bool isTemplate = count.Texts >= (w == 0 ? LeastShareOfTemplate / 2 : LeastShareOfTemplate) * textCount;
        bool isNumber = word.All(char.IsDigit) || BuiltInAccounts.IsHexId(word);
        return isNumber || ((count.IsOrdinary || isTemplate) && !FollowsFirstName(words, w));
    }

    /// <summary>Takes the rarest word out of each run that few share, and out of a text that has lost none.</summary>
    private void BreakRareRuns(Match[] words, bool[] goes)
    {
        int Rarest(int start, int length) => Enumerable.Range(start, length)
            .MinBy(w => (CommonWords.Has(words[w].Value), counts.GetValueOrDefault(words[w].Value)?.Texts ?? 0, -w));
        for (int start = 0; start + RunLength <= words.Length; start++)
        {
            if (!goes.AsSpan(start, RunLength).Contains(true) && !IsShared(RunAt(words, start)))
            {
                goes[Rarest(start, RunLength)] = true;
            }
        }

        if (!goes.Contains(true))
        {
            goes[Rarest(0, words.Length)] = true;
        }
    }

    /// <summary>
    /// A name gets a name as its stand-in. Any other word counts as a code, and keeps only its shape.
    /// </summary>
    private PersonalKind KindOf(string text, Match[] words, int w)
    {
        string word = words[w].Value;
        bool isInFullName = StartsFullName(words, w) || StartsFullName(words, w - 1);
        bool mayBeName = word.Length >= 3 && word.All(char.IsLetter) && !CommonWords.Has(word)
            && (isInFullName || !IsWrittenAsOrdinary(text, words[w]));
        if (!mayBeName || !(IsName(word) || FollowsFirstName(words, w)))
        {
            return PersonalKind.Identifier;
        }

        bool isLast = StartsFullName(words, w - 1) || FollowsFirstName(words, w) || !NameLists.IsFirstName(word);
        return isLast ? PersonalKind.LastName : PersonalKind.FirstName;
    }

    private sealed record WordCount(OwnerTally Owners)
    {
        /// <summary>How many different texts have the word.</summary>
        public int Texts { get; set; }

        /// <summary>Whether some text writes it as an ordinary word.</summary>
        public bool IsOrdinary { get; set; }
    }
}
