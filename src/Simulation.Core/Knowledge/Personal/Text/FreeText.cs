using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>
/// The values of a column that are prose, narrations, links or paths, and not labels. No list can tell what such text
/// gives away, so a rare one is unsafe until shown otherwise. <see cref="SharedWords"/> finds the parts that may stay.
/// </summary>
internal sealed class FreeText
{
    /// <summary>Where each row has its own text, only this many are used.</summary>
    public const int MostUniqueTexts = 20_000;

    private const double Half = 0.5;
    private const double LeastShareOfPhrases = 0.25;
    private const double LeastShareOfRareRows = 0.1;

    private readonly bool[] isFree;
    private readonly OwnerTally[] ownersOfText;
    private readonly TextDetails details;
    private readonly Lazy<SharedWords> sharedWords;

    private FreeText(TextColumn column, bool[] isFree, OwnerTally[] ownersOfText, ValueOwners owners, RealDetails real)
    {
        Column = column;
        this.isFree = isFree;
        this.ownersOfText = ownersOfText;
        details = new(column, real);
        sharedWords = new(() => new(
            [.. Levels.Select(level => (column.Texts[level], ownersOfText[level]))],
            owners.TalliesFor(column.Source),
            real));
    }

    public TextColumn Column { get; }

    /// <summary>The places of the free texts among the column's texts.</summary>
    public IEnumerable<int> Levels => Enumerable.Range(0, isFree.Length).Where(level => isFree[level]);

    /// <summary>
    /// Whether the column counts as personal: it has details, or much rare text. A few rare remarks are replaced too,
    /// but do not make it so.
    /// </summary>
    public bool IsPersonal =>
        Column.Codes.Count(code => !double.IsNaN(code) && IsRare((int)code))
            >= LeastShareOfRareRows * Column.Codes.Length
        || Levels.Any(level => (IsRare(level) ? details.Find(Column.Texts[level]) : UnsafeParts(level)).Count > 0);

    /// <summary>Null if the column has only labels or codes.</summary>
    /// <param name="isDeclared">Whether the user said that it is text.</param>
    public static FreeText? Of(
        TextColumn column, ValueOwners owners, RealDetails real, bool isDeclared, WorkContext context)
    {
        var tallies = new Lazy<OwnerTally[]>(() => owners.Of(column));
        bool[] isFree = column.Source.Type == ColumnType.Identifier && !isDeclared
            ? AmongUniqueTexts(column)
            : AmongRepeatedTexts(column, tallies, isDeclared, new(column, real), context);
        if (!isFree.Contains(true))
        {
            return null;
        }

        CountPersonalTextsOnce(column, isFree, tallies.Value);
        return new(column, isFree, tallies.Value, owners, real);
    }

    public bool IsRare(int level) => isFree[level] && !ownersOfText[level].AreMany;

    /// <summary>What must be replaced in one of the column's texts, from left to right.</summary>
    public List<Detail> UnsafeParts(int level)
    {
        string text = Column.Texts[level];
        return isFree[level] ? sharedWords.Value.UnsafeParts(text, details.Find(text), IsRare(level)) : [];
    }

    private static bool HoldsThings(TextColumn column) => column.Header.NamesThing && !column.Header.SaysNotes;

    private static bool MentionsPeople(TextColumn column) =>
        !HoldsThings(column) && column.Share(TextShapes.MentionsPerson) >= LeastShareOfPhrases;

    private static double LikelyFreeShare(TextColumn column)
    {
        bool amongThings = HoldsThings(column);
        return column.Share(text =>
            TextShapes.IsSurelyFree(text, amongThings) || (!amongThings && TextShapes.IsPhrase(text)));
    }

    /// <summary>People write many different things, and a list of answers has only a few.</summary>
    private static bool IsOpenEnded(OwnerTally[] tallies) =>
        tallies.Count(tally => tally.AreFew) >= Math.Max(ValueOwners.Many, Half * tallies.Length);

    /// <summary>The column is judged as a whole, since it is replaced as a whole.</summary>
    private static bool[] AmongUniqueTexts(TextColumn column)
    {
        if (!MentionsPeople(column) && LikelyFreeShare(column) < Half)
        {
            return [];
        }

        int stride = ((column.Texts.Length - 1) / MostUniqueTexts) + 1;
        return [.. column.Texts.Select((text, level) => level % stride == 0 && !TextColumn.IsBlank(text))];
    }

    /// <summary>In a column of free text, even a short value is free. Among labels, each is judged alone.</summary>
    private static bool[] AmongRepeatedTexts(
        TextColumn column, Lazy<OwnerTally[]> tallies, bool isDeclared, TextDetails details, WorkContext context)
    {
        bool amongThings = HoldsThings(column);
        bool areAllFree = isDeclared || column.Header.SaysNotes || MentionsPeople(column)
            || (LikelyFreeShare(column) >= LeastShareOfPhrases && IsOpenEnded(tallies.Value));
        return Array.ConvertAll(column.Texts, text =>
        {
            context.ThrowIfStopped();
            bool isMark = text.Length <= 2 && text.All(char.IsAscii);
            return !isMark && !TextColumn.IsBlank(text)
                && (areAllFree || TextShapes.IsSurelyFree(text, amongThings) || details.Find(text).Count > 0);
        });
    }

    /// <summary>
    /// A standing order or a biography is one person's, however many rows repeat it, even if no column says whose it
    /// is. A program's few messages may look the same, so this needs several such texts, or many rare ones.
    /// </summary>
    private static void CountPersonalTextsOnce(TextColumn column, bool[] isFree, OwnerTally[] tallies)
    {
        bool isOpenEnded = IsOpenEnded(tallies);
        bool IsPersonal(string text) =>
            TextShapes.PointsToSomeone(text) || (isOpenEnded && TextShapes.IsInFirstPerson(text));
        var personal = tallies
            .Where((tally, level) => isFree[level] && tally.AreMany && IsPersonal(column.Texts[level]))
            .ToList();
        if (isOpenEnded || personal.Count >= ValueOwners.Many)
        {
            personal.ForEach(tally => tally.KeepOne());
        }
    }
}
