using System.Text.RegularExpressions;

namespace Simulation.Quality;

/// <summary>
/// Cuts a text into the parts that could give someone away, and returns their fingerprints. It goes by the text's form
/// alone, and has no list of names or headers, so it does not miss what the generators' recogniser misses.
/// </summary>
internal static partial class TextParts
{
    /// <summary>Labels, such as towns and job titles, are mostly shorter.</summary>
    public const int FewestProseWords = 5;

    private const int PhraseWords = 6;
    private const int ShortestWord = 4;
    private const int ShortestNumber = 6;

    public static int WordCount(string text) => SpacedWord().Count(text);

    /// <summary>Whether it is a JSON array or object, which is how a cell holds a list.</summary>
    public static bool IsList(string text) => text is ['[', .., ']'] or ['{', .., '}'];

    /// <summary>Whether it has a URL, a mail address or a path in it.</summary>
    public static bool HasLink(string text) => Link().IsMatch(text);

    /// <summary>The texts in a list, or else the text itself.</summary>
    public static IEnumerable<string> Members(string text) =>
        IsList(text) ? Quoted().Matches(text).Select(match => match.Groups[1].Value) : [text];

    /// <summary>The keys of the objects in a list. They may be data, such as logins.</summary>
    public static IEnumerable<string> Keys(string text) => !IsList(text) ? [] : Quoted().Matches(text)
        .Where(match => text.AsSpan(match.Index + match.Length).TrimStart() is [':', ..])
        .Select(match => match.Groups[1].Value);

    /// <summary>Numbers of nine digits or more, with or without separators, and long codes such as hashes.</summary>
    public static IEnumerable<ulong> LongNumbers(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return [];
        }

        string undated = Date().Replace(text, "/");
        var found = SeparatedNumber().Matches(undated).Concat(UnbrokenNumberOrCode().Matches(undated));
        return found.Select(match => Fingerprint.Of(match.ValueSpan));
    }

    /// <summary>The words and numbers that are long enough to mean something alone.</summary>
    public static IEnumerable<ulong> Words(string text) => Word().Matches(text)
        .Where(word => word.Length >= (word.Value.Any(char.IsLetter) ? ShortestWord : ShortestNumber))
        .Select(word => Fingerprint.Of(word.ValueSpan));

    /// <summary>The words that start with a capital, as names do.</summary>
    public static IEnumerable<ulong> Names(string text) => Word().Matches(text)
        .Where(word => word.Length >= ShortestWord && char.IsUpper(word.ValueSpan[0]))
        .Select(word => Fingerprint.Of(word.ValueSpan));

    /// <summary>Every run of several words. A passage can be rare although each of its words is common.</summary>
    public static IEnumerable<ulong> Phrases(string text)
    {
        ulong[] words = IsList(text) ? [] : [.. Word().Matches(text).Select(word => Fingerprint.Of(word.ValueSpan))];
        return Enumerable.Range(0, Math.Max(0, words.Length - PhraseWords + 1))
            .Select(start => words[start..(start + PhraseWords)].Aggregate(Fingerprint.Join));
    }

    [GeneratedRegex(@"[\p{L}\p{M}\p{Nd}]+")]
    private static partial Regex Word();

    // Chinese and Japanese have no spaces, and about two characters to a word.
    [GeneratedRegex(@"[\u3040-\u30FF\u4E00-\u9FFF]{1,2}|[\p{L}\p{Nd}][^\s\u3040-\u30FF\u4E00-\u9FFF]*")]
    private static partial Regex SpacedWord();

    [GeneratedRegex(@"://|\bwww\.|\w@\w|(?:^|\s)(?:[A-Za-z]:|~|\\)?[/\\][^/\\\s]+[/\\]")]
    private static partial Regex Link();

    [GeneratedRegex("""
        "((?:[^"\\]|\\.)*)"
        """)]
    private static partial Regex Quoted();

    [GeneratedRegex(@"(?<![0-9])(?:[0-9]{4}-[01][0-9]-[0-3][0-9]|[0-3][0-9]-[0-3][0-9]-[0-9]{4})(?![0-9])")]
    private static partial Regex Date();

    // The digits after a decimal mark are not a number of their own.
    [GeneratedRegex(@"(?<![0-9][.,]?)[0-9](?:[ ()\-]{0,2}[0-9]){8,}")]
    private static partial Regex SeparatedNumber();

    [GeneratedRegex(@"(?<![0-9][.,]?)(?:[0-9]{9,}|\b(?=(?:[A-Za-z]*[0-9]){4})[A-Za-z0-9]{12,})")]
    private static partial Regex UnbrokenNumberOrCode();
}
