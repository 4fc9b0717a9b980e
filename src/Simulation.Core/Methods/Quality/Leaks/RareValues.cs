using Simulation.Names;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>
/// The rare real text and long numbers that one column of the simulated rows has, beyond chance. The column need not
/// have been recognised as personal.
/// </summary>
/// <param name="TextCount">How many different simulated values have rare real text, whole or in part.</param>
/// <param name="NumberCount">How many have a long real number or code.</param>
/// <param name="IsSensitive">Whether the real column has free text or long numbers, which no report may show.</param>
internal sealed record RareValues(string Column, int TextCount, int NumberCount, bool IsSensitive)
{
    // Chance explains a good part of the rare words in any text, so an excess must be large as well as significant.
    private const double LeastRatio = 1.25;

    private const double LeastShare = 0.1;
    private const int ShortestLabel = 6;

    // Above this many characters in a column, a sample of its words and phrases is followed.
    private const long MostCharacters = 20_000_000;

    public bool IsLeak => TextCount + NumberCount > 0;

    public static RareValues[] Find(ComparisonTables tables, WorkContext context)
    {
        var columns = tables.WholeSimulated.Columns.Where(column => !tables.KeptColumns.Contains(column.Name)).ToList();
        var found = new RareValues[columns.Count];
        context.For(columns.Count, c =>
        {
            var search = new Search(tables.WholeReal.Find(columns[c].Name, "Property"), columns[c], tables, context);
            found[c] = columns[c].IsNumeric ? search.InNumbers() : search.InText();
        }, "Looking for real text");
        return found;
    }

    private static bool IsBeyondChance(RecurringItems found) => found.Share >= LeastRatio * found.ChanceShare
        && found.Share - found.ChanceShare > Chance.StandardErrors * found.StandardError;

    /// <summary>For short codes, which a generator may hit now and then without having seen them.</summary>
    private static bool AreManyBeyondChance(RecurringItems found) => found.Share >= LeastShare && IsBeyondChance(found);

    /// <summary>For short remarks. Two people may well write the same one, so a few prove nothing.</summary>
    private static bool AreFarBeyondChance(RecurringItems found)
    {
        const int Several = 10;
        bool areTooMany = found.Share >= 2 * found.ChanceShare && found.Items.Count > MostByChance(found.ChanceCount);
        return found.Items.Count >= Several && (areTooMany || IsBeyondChance(found));
    }

    private static double MostByChance(double expected) =>
        expected + (Chance.StandardErrors * Math.Sqrt(RecurringItems.MostOwners * expected));

    /// <summary>For items that are too long to be made up twice, such as a whole text or an account's number.</summary>
    private static bool IsUnmistakableLeak(RecurringItems found)
    {
        // If real owners hardly ever share an item, a single one is a leak.
        const double NearlyAll = 0.9;
        bool areTooMany = found.Items.Count > MostByChance(found.ChanceCount);

        // If most items have a few rows each, those are one person's rows. That they share it is then no excuse.
        const int Many = 10;
        bool areMostlyRare = found.RealItems.Rare >= Math.Max(Many, found.RealItems.Common);
        return (found.UnsharedShare >= NearlyAll && areTooMany)
            || (areMostlyRare && found.Share >= LeastShare)
            || IsBeyondChance(found);
    }

    /// <summary>
    /// Whether numbers label their rows. They do if they have one width, and are either long, or so dense that
    /// quantities would often have been equal, and yet are all different.
    /// </summary>
    private static bool AreLabels(Column column)
    {
        const int Long = 9;
        const double NearlyAll = 0.9;
        if (column.IsTime || !Precision.AreWhole(column.Values) || column.Present() is not [_, _, ..] numbers)
        {
            return false;
        }

        var widths = numbers.GroupBy(number => number < 1 ? 0 : (int)Math.Log10(number) + 1);
        var (digits, count) = widths.Select(same => (same.Key, Count: same.Count())).MaxBy(width => width.Count);
        if (digits < ShortestLabel || count < NearlyAll * numbers.Length || new ColumnHeader(column.Name).SaysAmount)
        {
            return false;
        }

        return digits >= Long || KeyLikeValues.AreDenseYetDistinct(numbers);
    }

    private sealed class Search(Column real, Column simulated, ComparisonTables tables, WorkContext context)
    {
        public RareValues InNumbers()
        {
            bool areLabels = real.IsNumeric && AreLabels(real);
            return new(real.Name, 0, areLabels ? Leaking(Itself, AreManyBeyondChance).Count : 0, areLabels);
        }

        public RareValues InText()
        {
            string[] texts = [.. real.Present().Distinct().Select(real.Format.ToText)];
            bool isIdentifier = real.Type == ColumnType.Identifier;
            if (real.IsNumeric || (isIdentifier && AreRowNumbers(texts)))
            {
                return new(real.Name, 0, 0, IsSensitive: false);
            }

            if (isIdentifier && texts.All(text => text.Length >= ShortestLabel && text.All(char.IsAsciiDigit)))
            {
                return new(real.Name, 0, Leaking(Itself, AreManyBeyondChance).Count, IsSensitive: true);
            }

            // One long job title does not make prose of a column of labels.
            bool namesThings = new ColumnHeader(real.Name).NamesThing;
            int longTexts = texts.Count(text => HasWords(text, TextParts.FewestProseWords));
            bool isProse = !namesThings && 2 * longTexts >= texts.Length;
            int fewestWords = isProse ? TextParts.FewestProseWords : 2 * TextParts.FewestProseWords;
            bool IsFree(string text) => TextParts.HasLink(text) || HasWords(text, fewestWords);
            bool hasFreeText = texts.Any(text => TextParts.IsList(text) || IsFree(text));
            bool hasNumbers = !namesThings && texts.SelectMany(TextParts.LongNumbers).Any();

            IEnumerable<ulong> Wholes(string text) =>
                TextParts.Members(text).Where(IsFree).Select(member => Fingerprint.Of(member));
            var leakingTexts = hasFreeText ? Leaking(PartsBy(Wholes), IsUnmistakableLeak) : [];
            leakingTexts = [.. leakingTexts.Union(LeakingRemarks(IsFree)).Union(LeakingKeys(texts))];
            if (leakingTexts.Count == 0 && (hasFreeText || isIdentifier))
            {
                bool IsSearched(string text) => isIdentifier || TextParts.IsList(text) || IsFree(text);
                leakingTexts = LeakingInPart(texts, IsSearched);
            }

            var leakingNumbers = hasNumbers ? Leaking(PartsBy(TextParts.LongNumbers), IsUnmistakableLeak) : [];
            return new(real.Name, leakingTexts.Count, leakingNumbers.Count, hasFreeText || hasNumbers);
        }

        private static ulong[] Itself(double cell) => [Fingerprint.Of(cell)];

        private static bool HasWords(string text, int count) => TextParts.WordCount(text) >= count;

        // That both tables have a row 17 gives nothing away. Numbers that start high are those of a real register.
        private bool AreRowNumbers(string[] texts) => new CodeForm(real.Name, texts, _ => false).IsRunningNumber
            && texts.Any(text => string.Concat(text.Where(char.IsAsciiDigit)).TrimStart('0').Length < ShortestLabel);

        /// <summary>Texts that are as short as labels, but that the generators know to be free text.</summary>
        private List<double> LeakingRemarks(Func<string, bool> isLong)
        {
            if (!tables.FreeTexts.TryGetValue(real.Name, out var free))
            {
                return [];
            }

            var labels = free.Column.Texts.Except(free.Levels.Select(level => free.Column.Texts[level])).ToHashSet();
            IEnumerable<ulong> Whole(string text) =>
                isLong(text) || labels.Contains(text) ? [] : [Fingerprint.Of(text)];
            return Leaking(PartsBy(Whole), AreFarBeyondChance);
        }

        /// <summary>An object's keys are searched by themselves, since its many values would drown them.</summary>
        private List<double> LeakingKeys(string[] texts)
        {
            static IEnumerable<ulong> Keys(string text) =>
                TextParts.Keys(text).Where(PassingValues.MayTell).Select(key => Fingerprint.Of(key));
            return texts.Any(TextParts.IsList) ? Leaking(PartsBy(Keys), IsUnmistakableLeak) : [];
        }

        private List<double> LeakingInPart(string[] texts, Func<string, bool> isSearched)
        {
            // A real text's parts are looked for in every simulated text that is not a real label.
            var labels = texts.Where(text => !isSearched(text)).ToHashSet();
            ulong stride = (ulong)(1 + (texts.Sum(text => (long)text.Length) / MostCharacters));
            List<double> LeakingBy(Func<string, IEnumerable<ulong>> cut)
            {
                var parts = PartsBy(text => labels.Contains(text) ? [] : cut(text).Where(part => part % stride == 0));

                // Parts with one owner show the clearest difference between copied text and new text.
                bool areCodes = real.Type == ColumnType.Identifier;
                return Leaking(parts, areCodes ? AreManyBeyondChance : IsBeyondChance, mostOwners: 1);
            }

            Func<string, IEnumerable<ulong>>[] cuts = [TextParts.Phrases, TextParts.Names, TextParts.Words];
            return cuts.Select(LeakingBy).FirstOrDefault(cells => cells.Count > 0) ?? [];
        }

        // The simulated column's levels begin with the real one's, so one list serves both.
        private Func<double, ulong[]> PartsBy(Func<string, IEnumerable<ulong>> cut)
        {
            var parts = new ulong[]?[simulated.Levels.Count];
            return level => parts[(int)level] ??= [.. cut(simulated.Format.ToText(level)).Distinct()];
        }

        /// <summary>The different simulated cells that have a rare real item; none, unless that is a leak.</summary>
        private List<double> Leaking(
            Func<double, ulong[]> itemsOf,
            Func<RecurringItems, bool> isLeak,
            int mostOwners = RecurringItems.MostOwners)
        {
            IEnumerable<ulong[]> ByOwner(Column column, RowGroups owners) => owners.All.Select(rows =>
            {
                context.ThrowIfStopped();
                var cells = rows.Select(row => column.Values[row]).Where(cell => !double.IsNaN(cell));
                return cells.SelectMany(itemsOf).Distinct().ToArray();
            });
            var found = RecurringItems.Of(
                ByOwner(real, tables.RealGroups), ByOwner(simulated, tables.SimulatedGroups), mostOwners);
            return isLeak(found)
                ? [.. simulated.Present().Distinct().Where(cell => found.Items.Overlaps(itemsOf(cell)))]
                : [];
        }
    }
}
