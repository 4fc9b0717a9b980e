using Simulation.Entities;
using Simulation.Links;
using Simulation.Personal;
using Simulation.Quality;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>A real table and its counterparts, with what must be known of every table before any is compared.</summary>
internal sealed class TablePair
{
    private const double Half = 0.5, NearlyAll = 0.9;
    private const int FewestTellingRows = 10;

    private readonly ComparedDatabases databases;

    public TablePair(ComparedDatabases databases, int position, WorkContext context)
    {
        (this.databases, Position) = (databases, position);
        Keys = new(databases.Linked, position);
        Personal = WithSecrets(databases.Options.Links.PersonalFor(Name));
        Scan = Real.RowCount == 0 ? null : new(Real, Personal, context);
        IsNamedAsKept = databases.Options.Links.KeepTable.Any(pattern =>
            ColumnNames.Comparer.Equals(pattern.Trim(), Name) || databases.Options.Links.Wildcards(pattern, Name))
            && Linked.IsKept;
        RowNumberKeys = [.. Keys.Own.Where(IsRowNumberKey)];
        (IsPassedOn, KeepsKeys) = FindPassedOn();
        HasHoldout = databases.Holdout is { } holdout && holdout.RowCount(position) > 0 && !IsCopy(holdout);
    }

    public int Position { get; }

    public LinkedTable Linked => databases.Linked.Tables[Position];

    public string Name => Linked.Name;

    public Table Real => Linked.Table;

    public MatchedTable? Simulated => databases.Simulated.Tables[Position];

    public KeyColumns Keys { get; }

    /// <summary>Its own keys that only count rows, in the real table or in the simulated one.</summary>
    public HashSet<int> RowNumberKeys { get; }

    public PersonalOptions Personal { get; }

    /// <summary>Null if the real table has no rows.</summary>
    public PersonalScan? Scan { get; }

    /// <summary>Whether -KeepTable names it.</summary>
    public bool IsNamedAsKept { get; }

    /// <summary>Whether the simulated rows are the real ones.</summary>
    public bool IsPassedOn { get; }

    /// <summary>Whether they also have their real keys, so that a key means the same in both databases.</summary>
    public bool KeepsKeys { get; }

    /// <summary>False too where the holdout repeats the real table, as it may a catalogue.</summary>
    public bool HasHoldout { get; }

    /// <summary>
    /// The real columns with personal details. A catalogue's descriptions are free text, and not among them.
    /// </summary>
    public IEnumerable<PersonalColumn> PersonalColumns => (Scan?.Columns ?? []).Where(column =>
        !OnlyCountsRows(column) && (column.Kind != PersonalKind.Text || HasDetails(column.Text)));

    public bool HasPeople => TableTitle.Of([Name])[0].SaysPrivate || PersonalColumns.Any()
        || (Real.Names.Any(name => new EntityHeader(name).SaysRecord) && !TableTitle.Of([Name])[0].SaysList);

    /// <summary>
    /// Whether it is passed on, though it has people in it or is neither a list nor named in -KeepTable.
    /// </summary>
    public bool IsDisclosed => IsPassedOn && (!Linked.IsKept || (IsNamedAsKept && HasPeople));

    public TableStatus Status => Simulated switch
    {
        null => TableStatus.Missing,
        { Table.RowCount: 0 } => TableStatus.Empty,
        _ => IsPassedOn ? TableStatus.PassedOn : TableStatus.Simulated,
    };

    /// <summary>
    /// A real column, and another database's with the same level indexes. Null if it cannot be compared.
    /// </summary>
    public (Column Real, Column Other)? Align(int column, JoinedTables other)
    {
        bool isKey = Keys.All.Contains(column);
        if ((isKey ? other.ColumnAt(Position, column) : other.ComparableAt(Position, column)) is not { } found)
        {
            return null;
        }

        var real = isKey ? KeyColumns.AsText(Real.Columns[column], ColumnType.Nominal) : Real.Columns[column];
        return (real, LevelMatching.ByText(isKey ? KeyColumns.AsText(found, ColumnType.Nominal) : found, real));
    }

    /// <summary>A key such as a mail address stays a detail, though the simulated table numbers its rows.</summary>
    public bool OnlyCountsRows(PersonalColumn column) => RowNumberKeys.Contains(column.Index)
        && (column.Kind == PersonalKind.Identifier || KeyColumns.AreRowNumbers(Real.Columns[column.Index]));

    private static double ShareAmong(IEnumerable<Column> real, IEnumerable<Column> other)
    {
        var known = Fingerprint.OfRows(new([.. real])).ToHashSet();
        ulong[] rows = Fingerprint.OfRows(new([.. other]));
        return rows.Length == 0 ? 0 : (double)rows.Count(known.Contains) / rows.Length;
    }

    private bool HasDetails(TextColumn text)
    {
        var details = new TextDetails(text, Scan!.Real);
        return Scan.JsonColumns.ContainsKey(text) || text.Values.Any(value => details.Find(value).Count > 0);
    }

    /// <summary>A password counts as a personal detail, however few rows the table has.</summary>
    private PersonalOptions WithSecrets(PersonalOptions given)
    {
        bool IsSecret(Column column) => !column.IsNumeric
            && NameStems.Split(column.Name) is [.., var last] && TableVocabulary.Secrets.Has(last)
            && column.Levels.Any(level => level is string { Length: >= 6 } text && PassingValues.MayTell(text));
        var secrets = Real.Columns.Where(IsSecret).Select(column => column.Name)
            .Except([.. given.KeepValue, .. given.Pseudonyms.Select(entry => entry.Pattern)]);
        return given with
        {
            Pseudonyms = [.. given.Pseudonyms, .. secrets.Select(name => (name, PersonalKind.Identifier))],
            FailsOnDisclosure = false,
        };
    }

    private bool IsRowNumberKey(int column) => Scan?[column] is not { IsDeclared: true }
        && (KeyColumns.AreRowNumbers(Real.Columns[column])
            || (databases.Simulated.ColumnAt(Position, column) is { Values.Length: > 0 } made
                && KeyColumns.AreRowNumbers(made)));

    private (bool IsPassedOn, bool KeepsKeys) FindPassedOn()
    {
        if (Real.RowCount == 0 || databases.Simulated.RowCount(Position) == 0)
        {
            return (false, false);
        }

        if (!Linked.IsKept)
        {
            bool isCopy = IsCopy(databases.Simulated);
            return (isCopy, isCopy);
        }

        // Another tool may number a list's rows anew, and a trigger may stamp them with the time of their loading.
        var all = AlignAll(databases.Simulated);
        if (all.Exists(column => !column.IsKey && !column.Real.IsTime) || Keys.Links.Count >= 2)
        {
            all.RemoveAll(column => column.Real.Type == ColumnType.Date);
        }

        var content = all.FindAll(column => !column.IsKey);
        bool AreMostlyReal(List<(Column Real, Column Other, bool IsKey)> columns) =>
            ShareAmong(columns.Select(column => column.Real), columns.Select(column => column.Other)) >= Half;
        bool keepsKeys = AreMostlyReal(all);
        return (keepsKeys || AreMostlyReal(content), keepsKeys);
    }

    /// <summary>
    /// Whether nearly all the rows are real ones, keys and all. Keys that start at 1 beside a column that hardly varies
    /// are so by chance, and shuffling the columns shows that.
    /// </summary>
    private bool IsCopy(JoinedTables other)
    {
        var all = AlignAll(other);
        Column[] real = [.. all.Select(column => column.Real)];
        double share = ShareAmong(real, all.Select(column => column.Other));
        bool canTell = other.RowCount(Position) >= FewestTellingRows || PersonalColumns.Any();
        if (share < NearlyAll || !canTell)
        {
            return false;
        }

        bool pairsParents = Keys.Links.Count >= 2;
        var shuffled = ShuffledColumns.Of(new([.. all.Select(column => column.Other)])).Columns;
        var byChance = all.Zip(shuffled, (column, mixed) => column.IsKey && !pairsParents ? column.Other : mixed);
        return share - ShareAmong(real, byChance) >= Half;
    }

    private List<(Column Real, Column Other, bool IsKey)> AlignAll(JoinedTables other)
    {
        List<(Column Real, Column Other, bool IsKey)> all = [];
        for (int c = 0; c < Real.Columns.Count; c++)
        {
            if (Align(c, other) is var (real, made))
            {
                all.Add((real, made, Keys.All.Contains(c)));
            }
        }

        return all;
    }
}
