using System.Text;
using System.Text.RegularExpressions;
using Simulation.Names;

namespace Simulation.Personal;

/// <summary>
/// Reduces street addresses to layouts, which are templates for <see cref="StreetFormat"/>. A layout keeps words such
/// as Road and towns that many addresses share. Names and numbers become marks, to be filled in.
/// </summary>
internal sealed partial class StreetLayouts
{
    private const int LeastAddressesOfTown = 5;
    private const int LongestAddress = 200;

    private static readonly HashSet<string> StreetWords = TextWords.SetOf("""
        street st road rd avenue ave av lane ln drive dr way court ct place pl boulevard blvd bd terrace close crescent
        square circle highway hwy parkway pkwy row gardens grove walk mews trail alley box strasse str weg platz allee
        gasse ring damm rue chemin impasse quai route calle avenida avda paseo plaza carrer camino via viale corso
        piazza rua travessa ul ulica aleja straat laan gata gate vei vej улица ул проспект пер ronda glorieta pasaje
        callejon vicolo strada piazzale borgo alameda sokak sok cadde cad apt apartment suite flat studio piso puerta
        ridge hill hills heights view park green meadow meadows crossing loop pike path run cove creek point manor
        """);

    private static readonly HashSet<string> OtherKeptWords = TextWords.SetOf(
        "ste unit floor po de du des la del della di da do am an der im no nr");

    // The longer of two that end alike comes first.
    private static readonly string[] StreetEndings =
    [
        "straße", "strasse", "str", "weg", "platz", "allee", "gasse", "damm", "straat", "laan", "plein", "gracht",
        "dreef", "singel", "steeg", "gatan", "vägen", "veien", "gata", "gade", "vej", "katu",
    ];

    private readonly HashSet<string> townWords;

    public StreetLayouts(IEnumerable<string> addresses)
    {
        var words = addresses.SelectMany(address => TextWords.Of(TownPart(address)).Distinct()).GroupBy(word => word);
        townWords = [.. words.Where(same => same.Count() >= LeastAddressesOfTown).Select(same => same.Key)];
    }

    /// <summary>Whether the text has a house number beside some words.</summary>
    public static bool HasForm(string text) => text.Length <= LongestAddress && NumberAndWords().IsMatch(text);

    /// <summary>Whether it also has a word such as Road, or an American or British postcode.</summary>
    public static bool IsUnmistakable(string text) =>
        HasForm(text) && (TextWords.Of(text).Any(IsStreetWord) || Postcode().IsMatch(text));

    /// <summary>The word without an ending such as -straße.</summary>
    public static string StemOf(string word) => word[..^EndingOf(word).Length];

    public string LayoutOf(string address)
    {
        var layout = new StringBuilder();
        address = address[..Math.Min(address.Length, LongestAddress)];
        int townStart = address.Length - TownPart(address).Length;
        foreach (Match piece in Piece().Matches(address))
        {
            if (piece.Value.Any(char.IsDigit))
            {
                bool isFirstNumber = !Has(layout, StreetFormat.HouseNumber);
                layout.Append(isFirstNumber ? StreetFormat.HouseNumber : string.Concat(piece.Value.Select(MarkOf)));
            }
            else if (!piece.Groups["word"].Success || IsKept(piece.Value, isInTown: piece.Index >= townStart))
            {
                layout.Append(piece.Value);
            }
            else
            {
                AppendName(layout, piece.Value, isInTown: piece.Index >= townStart);
            }
        }

        // In Meadow Road, the first word is the street's name.
        string[] words = [.. TextWords.Of(layout.ToString())];
        var name = words.Zip(words.Skip(1)).FirstOrDefault(two => IsStreetWord(two.First) && IsStreetWord(two.Second));
        if (!Has(layout, StreetFormat.StreetName) && name.First is { } first)
        {
            int start = layout.ToString().IndexOf(first, StringComparison.Ordinal);
            layout.Remove(start, first.Length).Insert(start, StreetFormat.StreetName);
        }

        // Every layout needs both marks. The made-up street name keeps a stand-in from being a real address, and the
        // house number makes it unique.
        if (!Has(layout, StreetFormat.StreetName))
        {
            layout.Insert(0, $"{StreetFormat.StreetName} ");
        }

        if (!Has(layout, StreetFormat.HouseNumber))
        {
            layout.Insert(0, $"{StreetFormat.HouseNumber} ");
        }

        return LetterCase.Of(address) == Casing.Upper ? $"{StreetFormat.InCapitals}{layout}" : layout.ToString();
    }

    private static bool Has(StringBuilder layout, char mark) => layout.ToString().Contains(mark);

    private static char MarkOf(char letter) => char.IsDigit(letter) ? StreetFormat.AnyDigit : StreetFormat.AnyLetter;

    private static bool IsStreetWord(string word) =>
        StreetWords.Contains(TextFolding.Fold(word)) || EndingOf(word) != "";

    private static string EndingOf(string word)
    {
        bool EndsWith(string ending) =>
            word.Length > ending.Length + 2 && word.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
        return word[^(Array.Find(StreetEndings, EndsWith)?.Length ?? 0)..];
    }

    /// <summary>What follows the first comma or line break after the street's own words.</summary>
    private static string TownPart(string address)
    {
        var street = TextWords.Of(address).FirstOrDefault(IsStreetWord) ?? TextWords.Of(address).FirstOrDefault("");
        int end = address.IndexOfAny([',', '\n'], address.IndexOf(street, StringComparison.Ordinal));
        return end < 0 ? "" : address[end..];
    }

    // Several words in a row, as in Martin Luther King, become one name.
    private static void AppendName(StringBuilder layout, string word, bool isInTown)
    {
        char mark = isInTown || Has(layout, StreetFormat.StreetName) ? StreetFormat.TownName : StreetFormat.StreetName;
        bool followsName = layout.Length >= 2 && layout[^1] is ' ' or '-'
            && layout[^2] is StreetFormat.StreetName or StreetFormat.TownName;
        if (followsName)
        {
            layout.Length--;
        }
        else
        {
            layout.Append(mark);
        }

        layout.Append(EndingOf(word));
    }

    // The number first, as in "12 High Street", or after the street, as in "Hauptstraße 12".
    [GeneratedRegex(@"^([0-9]{1,6}[A-Za-z]?(-[0-9]+)?,? ([0-9]+\p{L}{0,2} )?\p{L}"
        + @"|\p{L}[\p{L}.,' -]{1,60} [0-9]{1,5} ?[A-Za-z]?($|[,/\r\n-]| [0-9\p{Lu}]))")]
    private static partial Regex NumberAndWords();

    [GeneratedRegex(@"\b([A-Z]{2} [0-9]{5}(-[0-9]{4})?|[A-Z]{1,2}[0-9][0-9A-Z]? [0-9][A-Z]{2})$")]
    private static partial Regex Postcode();

    [GeneratedRegex(@"(?<word>[\p{L}\p{M}\p{N}']+)|[\x20-\x7E\n]")]
    private static partial Regex Piece();

    private bool IsKept(string word, bool isInTown)
    {
        string folded = TextFolding.Fold(word);
        bool isSharedTown = isInTown && townWords.Contains(word);
        bool isStateOrDirection = word.Length <= 2 && word.All(char.IsAsciiLetterUpper);
        return StreetWords.Contains(folded) || OtherKeptWords.Contains(folded) || isSharedTown || isStateOrDirection;
    }
}
