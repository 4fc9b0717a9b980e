using Simulation.Entities;
using Simulation.Inference;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>
/// Real, simulated and perhaps held-out rows with the same columns, types and level indexes. Identifiers, entities'
/// keys and personal details are not among the columns, since a good generator replaces them.
/// </summary>
internal sealed record ComparisonTables(Table Real, Table Simulated, Table? Holdout)
{
    /// <summary>With the unscored columns too, for the rules. Personal ones and keys are categories.</summary>
    public Table WholeReal { get; private init; } = Real;

    public Table WholeSimulated { get; private init; } = Simulated;

    /// <summary>The real table as a generator gets it.</summary>
    public Table AsRead { get; private init; } = Real;

    /// <inheritdoc cref="ReferenceTable.ColumnsWithoutSureKey"/>
    public Table WithoutSureKey { get; private init; } = Real;

    public PersonalOptions Personal { get; private init; } = new();

    /// <summary>The columns whose values no report may show: personal details, and entities' keys.</summary>
    public IReadOnlyList<string> PersonalColumns { get; private init; } = [];

    /// <summary>The columns in which the generators replace rare text.</summary>
    public Dictionary<string, FreeText> FreeTexts { get; private init; } = [];

    /// <summary>The columns whose real values the user lets through.</summary>
    public IReadOnlyList<string> KeptColumns { get; private init; } = [];

    /// <summary>The simulated columns that the real table lacks.</summary>
    public IReadOnlyList<string> UnmatchedColumns { get; private init; } = [];

    public IReadOnlyList<LeakedDetails> Leaks { get; private init; } = [];

    /// <summary>The columns in which simulated dates or times were impossible, and count as missing.</summary>
    public IReadOnlyList<string> Malformed { get; private init; } = [];

    /// <summary>The real table's entities and time. Null if its rows are independent.</summary>
    public EntityLayout? Layout { get; private init; }

    /// <summary>Null if there is no layout, or the simulated rows lack its columns.</summary>
    public ComparedEntities? Entities { get; private init; }

    /// <summary>Whether the simulated rows are known to come from New-SyntheticData.</summary>
    public bool AreOurOwn { get; init; }

    /// <summary>
    /// Whether the table is one of a database, whose report shows no rare label however few there are.
    /// </summary>
    public bool IsInDatabase { get; init; }

    /// <summary>
    /// Those of <see cref="KeptColumns"/> that stand for a parent's row in a database, and hold no detail.
    /// </summary>
    public IReadOnlyList<string> LinkColumns { get; init; } = [];

    /// <summary>
    /// In a database, the order in which rows are stored means nothing, so they need a time to have one.
    /// </summary>
    public bool HasOrderedRows => !IsInDatabase || Entities?.RealTime is not null;

    /// <summary>
    /// Whether only personal details are scored. Their levels are matched by frequency, and not by text.
    /// </summary>
    public bool HasOnlyDetails => Real.Names.All(name =>
        PersonalColumns.Contains(name) || WholeReal.Find(name, "Property").Type == ColumnType.Identifier);

    public RowGroups RealGroups => field ??= Entities?.RealGroups ?? RowGroups.OfSingleRows(Real.RowCount);

    public RowGroups SimulatedGroups =>
        field ??= Entities?.SimulatedGroups ?? RowGroups.OfSingleRows(Simulated.RowCount);

    public RowGroups? HoldoutGroups =>
        Holdout is null ? null : field ??= Entities?.HoldoutGroups ?? RowGroups.OfSingleRows(Holdout.RowCount);

    /// <summary>The real table decides each column's type, and the others are read to match.</summary>
    public static ComparisonTables Read(
        RawTable real,
        RawTable simulated,
        RawTable? holdout,
        ReadOptions options,
        PersonalOptions personal,
        EntityOptions entities,
        WorkContext context)
    {
        var reference = new ReferenceTable(
            Named("-Reference", () => TableReader.Read(real, options, context)), personal, entities, context);
        var whole = reference.Whole;
        var names = simulated.RowCount == 0 ? whole.Names : simulated.Names;
        var scored = reference.ScoredColumns(names, context);
        IEnumerable<Column> SharedWith(IReadOnlyList<string> others) =>
            whole.Columns.Where(column => others.Contains(column.Name, ColumnNames.Comparer));

        var wanted = SharedWith(names).Where(column =>
            scored.Contains(column) || !column.IsNumeric || reference.Unscored.Contains(column.Name));
        var reader = new MatchingReader(simulated, options, context);
        var made = Named("the simulated rows", () => reader.Read([.. wanted]));
        Table ReadHoldout(RawTable raw)
        {
            var forLayout = SharedWith(raw.Names).Where(column => reference.Unscored.Contains(column.Name));
            return new MatchingReader(raw, options, context).Read([.. scored.Union(forLayout)]);
        }

        var heldOut = holdout is null ? null : Named("-Holdout", () => ReadHoldout(holdout));
        return Join(reference, scored, made, heldOut, context) with
        {
            Malformed = reader.Malformed,
            UnmatchedColumns = [.. names.Except(whole.Names, ColumnNames.Comparer)],
        };
    }

    /// <summary>For rows that are typed already. Their columns have the real ones' names, and any format.</summary>
    /// <param name="real">As it was read, with its real details.</param>
    public static ComparisonTables Of(
        Table real,
        Table simulated,
        PersonalOptions personal,
        EntityOptions entities,
        WorkContext context,
        Table? holdout = null)
    {
        var reference = new ReferenceTable(real, personal, entities, context);
        bool NeedsLevels(Column column) => column.Format is not LevelFormat
            && !(column.IsNumeric && reference.Whole.Find(column.Name, "Property").IsNumeric);
        Table WithLevels(Table table) =>
            new([.. table.Columns.Select(column => NeedsLevels(column) ? new TextColumn(column).AsNominal() : column)]);
        var scored = reference.ScoredColumns(simulated.Names, context);
        return Join(reference, scored, WithLevels(simulated), holdout is null ? null : WithLevels(holdout), context);
    }

    private static ComparisonTables Join(
        ReferenceTable reference, List<Column> scored, Table simulated, Table? holdout, WorkContext context)
    {
        var real = reference.Whole;
        string[] personal = [.. reference.Scan.Columns.Select(column => column.Name).Union(reference.Keys)];
        bool IsHidden(Column column) => column.Type == ColumnType.Identifier || personal.Contains(column.Name);
        Column Matched(Column column, Column like) => like switch
        {
            { Type: ColumnType.Identifier } => LevelMatching.ByPresence(column, like),
            _ when IsHidden(like) => LevelMatching.ByFrequency(column, like),
            _ => LevelMatching.ByText(column, like),
        };
        Table Scored(Table table) => new(scored.ConvertAll(like => Matched(table.Find(like.Name, "Property"), like)));
        Table SpeltAsReal(Table table) =>
            new([.. table.Columns.Select(column => LevelMatching.ByText(column, real.Find(column.Name, "Property")))]);

        var wholeSimulated = SpeltAsReal(simulated);
        ComparedEntities? entities = null;
        if (reference.Layout is { } layout)
        {
            var wholeHoldout = holdout is null ? null : SpeltAsReal(holdout);
            entities = ComparedEntities.Of(layout, wholeSimulated, wholeHoldout, context);
            WarnOfSharedEntities(reference, wholeHoldout, context);
        }

        var scoredReal = scored.ConvertAll(column => IsHidden(column) ? Matched(column, column) : column);
        return new(new(scoredReal), Scored(simulated), holdout is null ? null : Scored(holdout))
        {
            WholeReal = real,
            WholeSimulated = wholeSimulated,
            AsRead = reference.AsRead,
            WithoutSureKey = reference.ColumnsWithoutSureKey(entities?.Levels ?? []),
            Personal = reference.Personal,
            PersonalColumns = personal,
            FreeTexts = reference.Scan.FreeTexts.Values.Where(free => !free.Column.IsField)
                .ToDictionary(free => free.Column.Source.Name),
            KeptColumns = [.. reference.Scan.Kept.Order().Select(column => real.Names[column])],
            Leaks = LeakedDetails.Find(reference, simulated, context),
            Layout = reference.Layout,
            Entities = entities,
        };
    }

    private static void WarnOfSharedEntities(ReferenceTable reference, Table? holdout, WorkContext context)
    {
        if (reference.Keys is not [var key, ..] || holdout is null || !holdout.Names.Contains(key))
        {
            return;
        }

        double[] heldOut = [.. holdout.Find(key, "Entity").Present().Distinct()];
        int shared = heldOut.Intersect(reference.Whole.Find(key, "Entity").Present()).Count();
        if (shared > 0)
        {
            string part = $"{Wording.Number(shared, "N0")} of its {Wording.Count(heldOut.Length, "value")}";
            context.Warn($"-Holdout shares {part} of {Wording.Quote(key)} with -Reference. The generator has seen "
                + "those entities, so its rows seem safer and more real than they are. Split the real table by entity, "
                + "and not by row.");
        }
    }

    // With three tables about, an error must say which one it is in.
    private static Table Named(string source, Func<Table> read)
    {
        try
        {
            return read();
        }
        catch (SimulationException exception)
        {
            throw new SimulationException(exception.Fault, exception.Id, $"In {source}: {exception.Message}");
        }
    }
}
