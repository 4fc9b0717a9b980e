using Simulation.Entities;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>The real table of a comparison, with its entities and its personal details found.</summary>
internal sealed class ReferenceTable
{
    public ReferenceTable(Table real, PersonalOptions personal, EntityOptions entities, WorkContext context)
    {
        AsRead = real;

        // The finder's warning is about rows that a generator is going to make.
        Layout = EntityFinder.Find(real, entities, personal, context.Quiet);
        Keys = ComparedEntities.KeysOf(Layout);
        Unscored = [.. Keys, .. ComparedEntities.RunningColumns(Layout)];
        Personal = personal;
        if (Layout is { Levels: [var outermost, ..] })
        {
            Personal = personal with { EntityOfRow = new RowGroups(Layout.Order, outermost.Starts).GroupOfRows() };
            string order = Layout.Time is { } time ? Wording.Quote(Layout.Table.Names[time]) : "their rows";
            context.Verbose($"Comparing the entities of {Wording.List(Keys)}, in the order of {order}.");
        }

        // Phone numbers and keys may have been read as quantities.
        Scan = new(real, Personal, context);
        bool IsLabel(int c) => Scan[c] is not null || Keys.Contains(real.Names[c]);
        Column AsCategory(Column column, int c) =>
            column.IsNumeric && IsLabel(c) ? (Scan[c]?.Text ?? new(column)).AsNominal() : column;
        Whole = new([.. real.Columns.Select(AsCategory)]);
    }

    public Table AsRead { get; }

    /// <summary>The same, with personal details and keys as categories.</summary>
    public Table Whole { get; }

    public PersonalOptions Personal { get; }

    public PersonalScan Scan { get; }

    /// <summary>Null if the rows are independent.</summary>
    public EntityLayout? Layout { get; }

    public string[] Keys { get; }

    /// <summary>The columns that lay the rows out and should get new values: keys, and the times of a series.</summary>
    public string[] Unscored { get; }

    /// <summary>
    /// The columns in which an entity may have been overlooked: all but the keys and records of the compared entities.
    /// A birth date is a poor key, since it takes two people born on one day for one. So it stays, with its record.
    /// </summary>
    public Table ColumnsWithoutSureKey(IEnumerable<ComparedLevel> levels)
    {
        bool IsDate(string name) => AsRead.Find(name, "Entity").Type == ColumnType.Date;
        var keyed = levels.Where(level => !IsDate(level.Key)).SelectMany(level => level.Columns).ToHashSet();
        var columns = Whole.Columns.Zip(AsRead.Columns, (whole, asRead) =>
            asRead.Type == ColumnType.Date && Keys.Contains(asRead.Name) ? asRead : whole);
        return new([.. columns.Where(column => !keyed.Contains(column.Name))]);
    }

    public List<Column> ScoredColumns(IReadOnlyList<string> simulatedNames, WorkContext context)
    {
        static bool HasData(Column column) =>
            column.Type != ColumnType.Identifier && !Array.TrueForAll(column.Values, double.IsNaN);
        bool IsShared(Column column) => simulatedNames.Contains(column.Name, ColumnNames.Comparer);
        static string ListOf(IEnumerable<Column> columns) => Wording.List(columns.Select(column => column.Name));

        // If every column is personal, those columns are scored, by how often their values recur.
        var impersonal = Whole.Columns
            .Where((column, c) => Scan[c] is null && HasData(column) && !Unscored.Contains(column.Name))
            .ToList();
        var scored = impersonal.Exists(IsShared) ? impersonal : [.. Whole.Columns.Where(HasData)];
        if (scored.Count == 0)
        {
            // A list of names has nothing else to score, but it must still be searched for real ones.
            scored = [.. Whole.Columns.Where(column => column.Type == ColumnType.Identifier)];
        }

        var shared = scored.FindAll(IsShared);
        if (shared.Count == 0)
        {
            throw SimulationException.BadData("NoCommonColumns",
                "There is nothing to compare. Identifiers and empty columns aside, "
                + $"the real table has {(scored.Count == 0 ? "no column" : ListOf(scored))}, "
                + $"and the simulated rows have {Wording.List(simulatedNames)}.");
        }

        if (shared.Count < scored.Count)
        {
            context.Warn($"The simulated rows lack {ListOf(scored.Except(shared))}, which the scores leave out.");
        }

        if (scored.Count < Whole.Columns.Count)
        {
            context.Verbose("Identifiers, personal details, empty columns and a series' times are left out of the "
                + $"scores: {ListOf(Whole.Columns.Except(scored))}.");
        }

        return shared;
    }
}
