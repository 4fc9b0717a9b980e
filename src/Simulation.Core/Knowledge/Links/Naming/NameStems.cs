using System.Text.RegularExpressions;
using Simulation.Names;

namespace Simulation.Links;

/// <summary>Some words of a name, in a form in which a singular equals its plural.</summary>
internal sealed partial class NameStems(string[] words)
{
    private const int ShortestStem = 3, ShortestInnerName = 5;

    public string[] Words { get; } = words;

    public string[] Stems { get; } = Array.ConvertAll(words, Stem);

    /// <summary>The words run together, so that order_lines and ORDERLINE are equal.</summary>
    public string Joined { get; } = words.Length == 0 ? "" : string.Concat(words[..^1]) + Stem(words[^1]);

    public bool IsEmpty => Words.Length == 0;

    /// <summary>A name's words. Digits are words too, since they may be all that tells two tables apart.</summary>
    public static string[] Split(string name) =>
    [
        .. Digits().Split(name)
            .SelectMany(part => part is [>= '0' and <= '9', ..] ? [part] : new NameSplitter(part).FoldedWords),
    ];

    /// <summary>Not a real word: "category" and "categories" both give "categori".</summary>
    public static string Stem(string word)
    {
        word = word switch { "people" => "person", "children" => "child", _ => word };

        // The e of "statuses" goes, and so does that of "warehouse". That of "planes" stays, or they would be plans.
        while (word.Length > ShortestStem && word is [.., 's'] or [.., 's' or 'x' or 'z' or 'h' or 'i' or 'o', 'e'])
        {
            word = word[..^1];
        }

        return word.EndsWith('y') ? word[..^1] + "i" : word;
    }

    public bool IsSameAs(NameStems other) =>
        !IsEmpty && (Joined == other.Joined || Stems.AsSpan().SequenceEqual(other.Stems));

    /// <summary>Whether it is the other name with something before it, as "original language" is.</summary>
    public bool EndsWith(NameStems other) => !other.IsEmpty && Joined.Length > other.Joined.Length
        && (Stems.AsSpan().EndsWith(other.Stems)
            || (other.Joined.Length >= ShortestInnerName && Joined.EndsWith(other.Joined, StringComparison.Ordinal)));

    /// <summary>Whether it is the other name with something after it, as "invoice line" is.</summary>
    public bool StartsWith(NameStems other) => !other.IsEmpty && Joined.Length > other.Joined.Length
        && (Stems.AsSpan().StartsWith(other.Stems)
            || (other.Joined.Length > ShortestStem && char.IsLetter(other.Joined[^1])
                && Joined.StartsWith(other.Joined, StringComparison.Ordinal)));

    /// <summary>Whether its last word is the other name cut short, as "cust" is, or contracted, as "dept" is.</summary>
    public bool Abbreviates(NameStems other)
    {
        if (IsEmpty || other.Words is not [var whole] || Words[^1] is not { Length: >= ShortestStem } part)
        {
            return false;
        }

        if (part.Length >= whole.Length || part[0] != whole[0])
        {
            return false;
        }

        string rest = part[part.AsSpan().CommonPrefixLength(whole)..];
        int place = part.Length - rest.Length;
        foreach (char letter in rest)
        {
            place = "aeiou".Contains(letter, StringComparison.Ordinal) ? 0 : whole.IndexOf(letter, place) + 1;
            if (place == 0)
            {
                return false;
            }
        }

        return true;
    }

    [GeneratedRegex("([0-9]+)")]
    private static partial Regex Digits();
}
