using Simulation.Entities;
using Simulation.Names;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>
/// Judges whether a table, taken by itself, is a list of codes. A kept table is handed on as it is, so every doubt
/// counts against keeping it.
/// </summary>
internal sealed class CodeListTest(SurveyedTable table, List<Link> links, PersonalOptions personal, WorkContext context)
{
    // A table whose name does not say that it is a list must be small, narrow and much used.
    private const int MostRowsOfUnnamed = 200, MostColumnsOfUnnamed = 3, LongestLabel = 80;
    private const double LeastUsesOfRow = 2;
    private const double LeastShareOfFirms = 0.2, LeastShareOfPeople = 0.1, Half = 0.5, MostValues = 0.8;
    private const int LeastSpacesOfProse = 4;

    private readonly List<Link> parents = links.FindAll(link => link.Table == table.Position);
    private readonly List<Link> children =
        links.FindAll(link => link.Parent == table.Position && link.Table != table.Position);

    /// <summary>The columns other than links, the table's id, and the time at which a row was written.</summary>
    private SurveyedColumn[] Content => field ??= Array.FindAll(table.Columns, column => column.Values.Count > 0
        && !IsLink(column) && !IsStamp(column) && !IsOwnId(column));

    /// <summary>The column that most likely says in words what each row is.</summary>
    private SurveyedColumn? MainLabel =>
        Content.Where(column => IsLabel(column) && !column.Name.SaysKey).OrderByDescending(IsOwnLabel).FirstOrDefault();

    private bool IsPublicPlace => TableVocabulary.PublicPlaces.Has(table.Title.Noun);

    /// <summary>Why it is no list, in words for the user. Null if it is one.</summary>
    public string? Objection()
    {
        if (table.RowCount == 0)
        {
            return "it has no rows";
        }

        if (table.Title.SaysPrivate)
        {
            return "its name says that it is about people, firms, their property or their doings";
        }

        if (!OnlyPairsParents() && ObjectionToShape() is { } objection)
        {
            return objection;
        }

        return (Array.Find(Content, IsPrivateByName) ?? FindPrivateValues()) is { } column
            ? $"its column {Wording.Quote(column.Column.Name)} may be private"
            : null;
    }

    private static bool IsOwnId(SurveyedColumn column) =>
        column is { IsPrimary: true, Values.AreNumbers: true, Name.SaysKey: true, Column.IsTime: false };

    private static bool IsStamp(SurveyedColumn column) => column.Column.Type == ColumnType.Date
        && Array.Exists(column.Name.Whole.Words, TableVocabulary.Stamps.Has);

    // Playlists and towns may share a name, so a label need not be unique.
    private static bool IsLabel(SurveyedColumn column) => column.Column.IsNumeric
        ? column.IsPrimary && column.Column.IsTime
        : 2 * column.Values.Count > column.Table.RowCount;

    private static bool IsShort(SurveyedColumn column) =>
        Array.TrueForAll(column.Values.Sample, value => !(value.Text?.Length > LongestLabel));

    private static bool NamesFirms(SurveyedColumn column)
    {
        static bool IsFirm(ShownValue value) =>
            TextWords.Of((value.Text ?? "").Replace(".", "", StringComparison.Ordinal)) is [_, .., var last]
            && TableVocabulary.LegalForms.Has(TextFolding.Fold(last));
        var sample = column.Values.Sample;
        return !column.Column.IsNumeric && sample.Count(IsFirm) > LeastShareOfFirms * sample.Length;
    }

    private bool IsLink(SurveyedColumn column) => parents.Exists(link => link.Columns.Contains(column.Position));

    /// <summary>Such a table could not grow, since its parents do not.</summary>
    private bool OnlyPairsParents() => Content.Length == 0 && parents.Count >= 2
        && UniqueCombinations.IsUnique(Array.FindAll(table.Columns, IsLink));

    private string? ObjectionToShape()
    {
        bool isOnlyCodes = table.Title.SaysList && table.Columns is [{ IsPrimary: true }];
        if (!isOnlyCodes && !Array.Exists(Content, IsLabel))
        {
            return "it has no label";
        }

        bool isNarrow = Content.Length <= MostColumnsOfUnnamed && Array.TrueForAll(Content, IsShort);
        if (children.Count == 0)
        {
            bool hasOnlyLabels = isNarrow && !Array.Exists(Content, column => column.Name.SaysMeasure);
            return table.Title.SaysList && hasOnlyLabels ? null : "no other table refers to it";
        }

        if (table.Title.SaysList)
        {
            return null;
        }

        bool isMuchUsed = children.Sum(link => (double)link.CountMatched()) >= LeastUsesOfRow * table.RowCount;
        bool hasOnlyCodes = !Array.Exists(Content, column => column.Column.IsTime || column.Name.SaysMeasure);
        return isNarrow && isMuchUsed && hasOnlyCodes && table.RowCount <= MostRowsOfUnnamed
            ? null
            : "neither its name nor its shape is that of a list of codes";
    }

    private bool IsPrivateByName(SurveyedColumn column)
    {
        var (name, header) = (column.Name, column.Name.Header);
        bool Mentions(HashSet<string> words) => name.Whole.Words.Any(words.Has) || words.Has(name.Whole.Joined);
        if (Mentions(TableVocabulary.Secrets) || name.Whole.Words is [.., "api" or "access", "key"])
        {
            return true;
        }

        if (Mentions(TableVocabulary.Coordinates))
        {
            return !IsPublicPlace;
        }

        // The key of a person or an order, whose own table was not read.
        string subject = name.Subject.Words.LastOrDefault("");
        bool isPrivateSubject = TableVocabulary.Private.Has(subject) || Vocabulary.Means(subject, WordMeaning.Entity);
        if (!column.IsNamedForOwnTable && (name.EndsInRole || (name.SaysKey && isPrivateSubject)))
        {
            return true;
        }

        bool isOwnLabel = name.Subject.IsSameAs(table.Title.Subject);
        return header.SaysNotes || header.SaysFullName || header.SaysFirstName || header.SaysLastName
            || header.SaysUserName || header.SaysBankAccount || header.SaysIdNumber
            || (!column.Column.IsNumeric && header.SaysStreet)
            || (!isOwnLabel && new EntityHeader(column.Column.Name).SaysRecord)
            || (name.Whole.Words is [var owner, "name"] && TableVocabulary.Private.Has(owner));
    }

    private SurveyedColumn? FindPrivateValues()
    {
        // -KeepValue lets a column of a simulated table through. It does not make the table a list.
        var scan = new PersonalScan(table.Source.Table, personal with { KeepValue = [] }, context);
        bool IsPrivate(SurveyedColumn column) => scan[column.Position] switch
        {
            { IsDeclared: true } => true,
            _ when !Content.Contains(column) => false,
            { Kind: not PersonalKind.Text and var kind } when !MayBeMistakenLabel(column, kind) => true,
            _ => scan.TextAt(column.Position) is { IsNumber: false } text
                && (NamesFirms(column) || MentionsPeople(column, text) || MayBeUnlistedNames(text)
                    || NamesSomeoneBesideLabel(column, text)),
        };
        return Array.Find(table.Columns, IsPrivate);
    }

    /// <summary>Under a bare "Name", colours pass for surnames, roles for logins and airports for people.</summary>
    private bool MayBeMistakenLabel(SurveyedColumn column, PersonalKind kind) => kind switch
    {
        PersonalKind.FirstName or PersonalKind.LastName or PersonalKind.UserName => table.Title.SaysList
            && (IsOwnLabel(column) || column.Name.Whole.Words.Any(word => word is "month" or "day")),
        PersonalKind.Name or PersonalKind.StreetAddress => IsPublicPlace && IsOwnLabel(column),
        _ => false,
    };

    // The lists of names cover few languages, so under an unknown table's name the form alone is doubt enough.
    private bool MayBeUnlistedNames(TextColumn text) => !table.Title.SaysList
        && text.Share(value => NameForms.IsCapitalised(value) || NameForms.EastAsian().IsMatch(value)) >= MostValues;

    /// <summary>A list of wards or classes often says who runs each, under a header that no vocabulary has.</summary>
    private bool NamesSomeoneBesideLabel(SurveyedColumn column, TextColumn text)
    {
        if (IsOwnLabel(column))
        {
            return false;
        }

        var name = column.Name;
        string subject = name.Subject.Words.LastOrDefault(word => word != "name", "");
        if (TableVocabulary.Posts.Has(subject) || text.Share(NameForms.AfterTitleOrInitial().IsMatch) >= Half)
        {
            return true;
        }

        // Colours, materials and capitals pass for names, and so does a label in another language.
        bool isAboutThings = name.Header.NamesThing || name.Header.SaysProse || TableVocabulary.Lists.Has(subject)
            || IsPublicPlace || column == MainLabel || name.Whole.Words is ["name", ..];
        return !isAboutThings
            && text.Share(value => NameForms.IsLoneName(value) || NameForms.MayBeFullName(value)) > Half;
    }

    private bool IsOwnLabel(SurveyedColumn column) => column.IsNamedForOwnTable
        || column.Name.Whole.Words is ["name" or "label" or "slug" or "codename" or "title"]
        || (column.Name.Whole.Stems is [var first, ..] && first == NameStems.Stem(table.Title.Noun));

    /// <summary>
    /// A product's description is free text, but in a catalogue it is about the product. One person in such text is
    /// enough. Among short labels, a few always look like people: Sierra Leone, Virginia Beach.
    /// </summary>
    private bool MentionsPeople(SurveyedColumn column, TextColumn text)
    {
        static bool HasFullName(string value) =>
            TextWords.Of(value) is var words && words.Zip(words.Skip(1), TextShapes.AreFullName).Contains(true);
        static bool IsPersonalProse(string value) => TextShapes.IsInFirstPerson(value)
            || (value.Count(letter => letter == ' ') >= LeastSpacesOfProse && HasFullName(value));
        var details = new TextDetails(text, new());
        bool namesPlaces = IsPublicPlace && IsOwnLabel(column);
        bool IsPersonal(string value)
        {
            context.ThrowIfStopped();
            return details.FindByPattern(value).Any() || TextShapes.OwnFolder().IsMatch(value)
                || (!namesPlaces && IsPersonalProse(value));
        }

        return text.Values.Any(IsPersonal) || (!namesPlaces && text.Share(HasFullName) >= LeastShareOfPeople);
    }
}
