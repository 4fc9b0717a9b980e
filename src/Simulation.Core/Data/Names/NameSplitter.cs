using System.Text.RegularExpressions;
using static Simulation.Names.WordMeaning;

namespace Simulation.Names;

/// <summary>Splits a column's name into words, whether it is in camelCase, in snake_case or has spaces.</summary>
internal sealed partial class NameSplitter(string name)
{
    private const int LongestSymbol = 2;

    private const WordMeaning HasNumbers =
        Role | Entity | IdentifierOwner | Identifier | Account | BankAccount | Card | IdNumber | Phone;

    // These have numbers too, but NO2 after one of them is more likely the gas.
    private static readonly HashSet<string> BeforeGas =
        TextWords.SetOf("sensor meter device vehicle cell mobile portable personal");

    /// <summary>The words in small letters, without accents or digits: IPAddress2 gives "ip" and "address".</summary>
    public string[] FoldedWords
    {
        get
        {
            var words = new List<string>();
            foreach (Match match in Word().Matches(name))
            {
                words.Add(Folded(match, before: words.LastOrDefault("")));
            }

            return [.. words.Where(word => word != "")];
        }
    }

    // A short word with digits is a symbol. The NO2 of mean_NO2 is a gas, but client_no2 is a client's second number.
    private static string Folded(Match match, string before)
    {
        string letters = TextFolding.Fold(match.Groups["letters"].Value);
        bool isGas = match.Value is "NO2" or "no2" or "NO3" or "no3"
            && (!Vocabulary.Means(before, HasNumbers) || BeforeGas.Contains(before));
        bool isSymbol = isGas || (letters.Length <= LongestSymbol && letters is not ("id" or "no" or "nr"));
        return isSymbol ? TextFolding.Fold(match.Value) : letters;
    }

    // An acronym's plural; an acronym; small letters, perhaps after a capital; or a script without capitals.
    [GeneratedRegex(@"(?<letters>\p{Lu}{2,}s(?!\p{Ll})|(\p{Lu}\p{M}*)+(?![\p{Ll}\p{M}])|\p{Lu}?[\p{Ll}\p{M}]+"
        + @"|[\p{Lo}\p{Lm}\p{M}]+)\d*")]
    private static partial Regex Word();
}
