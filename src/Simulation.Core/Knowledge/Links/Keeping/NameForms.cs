using System.Text.RegularExpressions;
using Simulation.Names;
using Simulation.Personal;

namespace Simulation.Links;

/// <summary>
/// The ways in which one cell may name a person. They are too loose to choose a stand-in by, but they are reason enough
/// not to pass a table on.
/// </summary>
internal static partial class NameForms
{
    /// <summary>Two or three words that each start with a capital.</summary>
    public static bool IsCapitalised(string value) =>
        TextWords.Of(value) is { Count: 2 or 3 } words && words.TrueForAll(word => char.IsUpper(word[0]));

    /// <summary>As "Wanjiru Kamau" is, but not "High Priority" or "AB-CD 12".</summary>
    public static bool MayBeFullName(string value) => IsCapitalised(value) && !value.Any(char.IsDigit)
        && value.Any(char.IsLower) && !TextWords.Of(value).Exists(CommonWords.Has);

    /// <summary>A listed first or last name by itself.</summary>
    public static bool IsLoneName(string value) => value.Length >= 3 && value.All(char.IsLetter)
        && value.Any(char.IsLower) && !CommonWords.Has(value)
        && (NameLists.IsFirstName(value) || NameLists.IsLastName(value));

    /// <summary>"Mrs Tanabe", "Prof. Osei" or "A. Kowalczyk".</summary>
    [GeneratedRegex(@"^((Mr|Mrs|Ms|Miss|Mx|Dr|Prof|Herr|Frau|Mme|Mlle|Sra?|Dott)\.? |(\p{Lu}\. ?)+)\p{Lu}\p{Ll}")]
    public static partial Regex AfterTitleOrInitial();

    /// <summary>Chinese, Japanese and Korean names have no capitals or spaces to tell them from other words.</summary>
    [GeneratedRegex(@"^[\p{IsCJKUnifiedIdeographs}\p{IsHangulSyllables}]{2,4}$")]
    public static partial Regex EastAsian();
}
