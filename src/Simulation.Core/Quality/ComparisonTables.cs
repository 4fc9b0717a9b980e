using Simulation.Cells;
using Simulation.Formats.Csv;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Real, simulated and perhaps held-out rows with the same columns, types and level indexes.</summary>
internal sealed record ComparisonTables(Table Real, Table Simulated, Table? Holdout)
{
    /// <summary>The real table decides each column's type, and the others are read to match.</summary>
    public static ComparisonTables Read(RawTable real, RawTable simulated, RawTable? holdout, ReadOptions options, WorkContext context)
    {
        var all = Named("-Reference", () => TableReader.Read(real, options, context)).Columns;
        var scored = all.Where(column => column.Type != ColumnType.Identifier && !Array.TrueForAll(column.Values, double.IsNaN)).ToList();
        var shared = scored.FindAll(column => simulated.RowCount == 0 || simulated.Names.Contains(column.Name, ColumnNames.Comparer));
        if (shared.Count == 0)
        {
            throw SimulationException.BadData("NoCommonColumns",
                $"There is nothing to compare. "
                + $"Identifiers and empty columns aside, -Reference has {(scored.Count == 0 ? "no column" : Wording.List(scored.Select(column => column.Name)))}, "
                + $"and the simulated rows have {Wording.List(simulated.Names)}.");
        }

        if (shared.Count < scored.Count)
        {
            context.Warn($"The simulated rows lack {Wording.List(scored.Except(shared).Select(column => column.Name))}, which the scores leave out.");
        }

        if (scored.Count < all.Count)
        {
            context.Verbose($"Identifiers and empty columns are left out: {Wording.List(all.Except(scored).Select(column => column.Name))}.");
        }

        var types = shared.ToDictionary(column => column.Name, TypeToMatch, ColumnNames.Comparer);
        var matching = options with { Include = [.. types.Keys], Exclude = [], Types = [], DefaultType = name => types[name] };
        Table ReadToMatch(RawTable raw, string source) => Named(source, () =>
        {
            if (raw.RowCount > 0 && types.Keys.Except(raw.Names, ColumnNames.Comparer).ToList() is [_, ..] lacking)
            {
                throw new SimulationException(Fault.NotFound, "UnknownColumn",
                    $"There is no column {Wording.List(lacking)}. Leave it out with -ExcludeProperty.");
            }

            var table = TableReader.Read(raw, matching, context);
            return new(shared.ConvertAll(column => Aligned(table.Find(column.Name, "Property"), column)));
        });

        return new(new(shared), ReadToMatch(simulated, "the simulated rows"), holdout is null ? null : ReadToMatch(holdout, "-Holdout"));
    }

    // Any level may turn up in another generator's rows, so categories are read without a list.
    private static DeclaredType TypeToMatch(Column real) =>
        new(real.IsNumeric ? real.Type : real.Format is LevelFormat { Numbers: not null } ? ColumnType.Ordinal : ColumnType.Nominal);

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

    // Levels that the real column has take its indexes, and new ones follow.
    private static Column Aligned(Column column, Column real)
    {
        if (real.IsNumeric)
        {
            return new(real.Name, real.Type, column.Values, column.Format);
        }

        string[] realTexts = [.. real.Levels.Select(TypedText.ToText)];
        bool areTruths = realTexts.Select(BooleanWords.Read).ToList() is [not null] or [true, false] or [false, true];
        string Key(string text) => areTruths && BooleanWords.Read(text) is { } truth ? $"{truth}" : FormulaGuard.Defuse(text);
        var indexes = new Dictionary<string, int>();
        for (int level = 0; level < realTexts.Length; level++)
        {
            indexes.TryAdd(Key(realTexts[level]), level);
        }

        var levels = real.Levels.ToList();
        var newIndexes = new int[column.Levels.Count];
        for (int level = 0; level < newIndexes.Length; level++)
        {
            if (!indexes.TryGetValue(Key(TypedText.ToText(column.Levels[level])), out newIndexes[level]))
            {
                newIndexes[level] = levels.Count;
                levels.Add(column.Levels[level]);
            }
        }

        return new(real.Name, real.Type, Array.ConvertAll(column.Values, code => double.IsNaN(code) ? code : newIndexes[(int)code]),
            new LevelFormat(levels));
    }
}
