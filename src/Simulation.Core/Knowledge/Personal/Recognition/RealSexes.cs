using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>Finds the columns of sex and title, and what they say about the table's first names.</summary>
internal sealed class RealSexes
{
    private const int MostLevels = 30;
    private const int MostRowsSampled = 2000;
    private const double Most = 0.75;

    // A name is taken to suit both sexes if each has this share of its rows.
    private const double LeastShareOfEither = 0.1;

    private static readonly HashSet<string> FemaleWords = TextWords.SetOf(
        "f w female woman girl weiblich femme femenino mujer vrouw ms mrs miss madam lady frau mme mlle madame sra");

    private static readonly HashSet<string> MaleWords = TextWords.SetOf(
        "m male man boy mannlich homme masculino hombre mr sir lord master herr monsieur sr");

    private readonly Dictionary<PersonGroup, List<SexColumn>> columnsOfGroup = [];
    private readonly Dictionary<string, (int Women, int Men)> rowsOfName = [];

    public RealSexes(Table table, PersonalScan scan)
    {
        var candidates = table.Columns.Where((column, c) => scan[c] is null && MayTellSex(column))
            .Select(column => new TextColumn(column))
            .Where(text => text.Texts.Length <= MostLevels)
            .OrderByDescending(text => text.Header.SaysSex);
        var groups = scan.Groups.Where(group => group.Columns[0].Kind != PersonalKind.LastName).ToList();
        foreach (var text in candidates)
        {
            var columns = groups.Select(group => (Group: group, Column: Read(text, group))).ToList();

            // With a patient and a doctor in each row, the names show whose sex it is. Failing that, it is the first's.
            var agreeing = columns.FindAll(entry => entry.Column is not null && Agrees(entry.Column, entry.Group));
            foreach (var (group, column) in agreeing.Count > 0 ? agreeing : columns.Take(1))
            {
                columnsOfGroup.TryAdd(group, []);
                columnsOfGroup[group].AddRange(column is null ? [] : [column]);
            }
        }

        groups.ForEach(CountNames);
    }

    /// <summary>The sex of a folded first name, by the table or else by the lists of names.</summary>
    public Sex Of(string firstName)
    {
        var (women, men) = rowsOfName.GetValueOrDefault(firstName);
        if (women + men == 0)
        {
            return NameLists.SexOf(firstName);
        }

        var commoner = women > men ? Sex.Female : Sex.Male;
        return Math.Min(women, men) >= LeastShareOfEither * (women + men) ? Sex.Either : commoner;
    }

    /// <summary>Null if no column tells the sex of the group's people.</summary>
    public SexCues? CuesFor(PersonGroup group)
    {
        static IEnumerable<SexCue> CuesOf(SexColumn column) => column.Text.Texts.Zip(column.SexOfLevel)
            .Where(level => level.Second != Sex.Unknown)
            .Select(level => new SexCue(column.Text.Source.Name, level.First, level.Second == Sex.Male))
            .OrderBy(cue => cue.Text, StringComparer.Ordinal);
        SexCue[] cues = [.. columnsOfGroup.GetValueOrDefault(group, []).SelectMany(CuesOf)];
        return cues.Length > 0 ? new(cues) : null;
    }

    private static bool MayTellSex(Column column) => column.IsNumeric
        ? new ColumnHeader(column.Name).SaysSex
        : column.Type != ColumnType.Identifier && column.Levels.Count <= MostLevels;

    private static Sex OfWord(string word) => TextFolding.Fold(word) switch
    {
        var folded when FemaleWords.Contains(folded) => Sex.Female,
        var folded when MaleWords.Contains(folded) => Sex.Male,
        _ => Sex.Unknown,
    };

    /// <summary>Some rows whose first name is listed for one sex only.</summary>
    private static IEnumerable<(int Row, Sex Sex)> ListedSexes(PersonGroup group) => Enumerable
        .Range(0, Math.Min(group.RowCount, MostRowsSampled))
        .Select(row => (Row: row, Sex: NameLists.SexOf(TextFolding.Fold(group.PersonAt(row)?.First ?? ""))))
        .Where(entry => entry.Sex != Sex.Unknown);

    /// <summary>Reads a column by its words. Codes such as 1 and 2 are read by the first names beside them.</summary>
    private static SexColumn? Read(TextColumn text, PersonGroup group)
    {
        var sexes = Array.ConvertAll(text.Texts, OfWord);
        if (!text.Header.SaysSex)
        {
            // M, W and F may be days, and M alone a size.
            bool areLetters = text.Texts.All(level => level.Length <= 1);
            bool hasBoth = sexes.Contains(Sex.Female) && sexes.Contains(Sex.Male);
            bool isTitle = text.Texts.Where((level, i) => level.Length > 1 && sexes[i] != Sex.Unknown).Any();
            return (areLetters ? hasBoth && sexes.Length <= 3 : isTitle) ? new(text, sexes) : null;
        }

        var named = ListedSexes(group).Where(entry => !double.IsNaN(text.Codes[entry.Row]));
        foreach (var same in named.GroupBy(entry => (int)text.Codes[entry.Row], entry => entry.Sex))
        {
            var commonest = MostCommon.Of(same, Sex.Unknown);
            if (same.Count(sex => sex == commonest) >= Math.Max(ValueOwners.Many, Most * same.Count()))
            {
                sexes[same.Key] = commonest;
            }
        }

        return new(text, sexes);
    }

    private static bool Agrees(SexColumn column, PersonGroup group)
    {
        var compared = ListedSexes(group).Where(entry => column.At(entry.Row) != Sex.Unknown).ToList();
        return compared.Count(entry => column.At(entry.Row) == entry.Sex) >= Math.Max(1, Most * compared.Count);
    }

    private void CountNames(PersonGroup group)
    {
        var columns = columnsOfGroup.GetValueOrDefault(group, []);
        var names = group.Columns[0];

        // A title can also stand in the name's own cell. A single letter there is an initial.
        Sex OfTitle(string? name) => name?.Split(' ', '.')[0] is { Length: > 1 } title && ParsedName.IsTitle(title)
            ? OfWord(title)
            : Sex.Unknown;
        for (int row = 0; row < group.RowCount; row++)
        {
            var sex = columns.Select(column => column.At(row)).FirstOrDefault(told => told != Sex.Unknown);
            sex = sex == Sex.Unknown && names.IsName ? OfTitle(names.Text.At(row)) : sex;
            if (sex != Sex.Unknown && group.PersonAt(row) is { } person)
            {
                string name = TextFolding.Fold(person.First);
                var (women, men) = rowsOfName.GetValueOrDefault(name);
                rowsOfName[name] = sex == Sex.Female ? (women + 1, men) : (women, men + 1);
            }
        }
    }

    private sealed record SexColumn(TextColumn Text, Sex[] SexOfLevel)
    {
        public Sex At(int row) => double.IsNaN(Text.Codes[row]) ? Sex.Unknown : SexOfLevel[(int)Text.Codes[row]];
    }
}
