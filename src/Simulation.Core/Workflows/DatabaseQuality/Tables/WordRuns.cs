using Simulation.Quality;

namespace Simulation.DatabaseQuality;

/// <summary>The stretches of a text that may be one personal detail.</summary>
internal static class WordRuns
{
    private const int MostWords = 10;

    // A hash has many parts, and nearly all the runs of them would be looked up in vain.
    private const int MostGluedParts = 6;
    private const int LongestCountryCode = 3;

    /// <param name="Key">Its fingerprint.</param>
    /// <param name="Length">Its number of letters and digits.</param>
    /// <param name="IsGlued">Whether it starts or ends within a word, as in "tel4155550123" or "AnnaBerg2021".</param>
    internal readonly record struct WordRun(ulong Key, int Length, bool IsGlued);

    /// <summary>Each word, each run of a few words, and each short run of their parts.</summary>
    public static IEnumerable<WordRun> Of(string text)
    {
        for (int start = 0; start < text.Length; start++)
        {
            bool startsGlued = IsInWord(text, start - 1);
            if (!IsInWord(text, start) || (startsGlued && !StartsPart(text, start)))
            {
                continue;
            }

            ulong key = 0;
            var (length, words, parts) = (0, 0, 0);
            for (int i = start; i < text.Length && words < MostWords && !(startsGlued && parts >= MostGluedParts); i++)
            {
                if (!IsInWord(text, i))
                {
                    continue;
                }

                key = Fingerprint.Extend(key, text[i]);
                length++;
                if (!IsInWord(text, i + 1))
                {
                    (words, parts) = (words + 1, parts + 1);
                    yield return new(key, length, startsGlued);
                }
                else if (StartsPart(text, i + 1) && ++parts <= MostGluedParts)
                {
                    yield return new(key, length, IsGlued: true);
                }
            }
        }
    }

    private static bool IsInWord(string text, int i) => i >= 0 && i < text.Length && char.IsLetterOrDigit(text[i]);

    /// <summary>Within a word: where letters meet digits, at a capital, and where a country's code may end.</summary>
    private static bool StartsPart(string text, int i) =>
        char.IsDigit(text[i - 1]) != char.IsDigit(text[i])
        || (char.IsLower(text[i - 1]) && char.IsUpper(text[i]))
        || (char.IsDigit(text[i]) && text.AsSpan(Math.Max(0, i - 1 - LongestCountryCode)..i).Contains('+'));
}
