using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>The figures of a table with entities, or of one series.</summary>
/// <param name="Levels">One for each kind of entity, the outermost first.</param>
/// <param name="Steps">How well a classifier tells the rows apart, when it also sees how they changed.</param>
/// <param name="Replays">How often the simulated histories have a rare real run of rows.</param>
internal sealed record HistoryScores(
    EntityScores[] Levels, Detection? Steps, RecurringItems Replays, Correlogram[] Correlograms)
{
    public const int RunLength = 3;

    /// <summary>Null if the rows are independent.</summary>
    public static HistoryScores? Of(ComparisonTables tables, long seed, WorkContext context) =>
        tables.Entities is not { } entities ? null : new(
            [.. entities.Levels.Select(level => new EntityScores(tables, level, seed, context))],
            tables.HasOrderedRows ? DetectSteps(tables, entities, context) : null,
            FindReplays(tables, entities),
            entities.IsSeries ? Correlogram.OfColumns(tables, context) : []);

    private static Detection? DetectSteps(ComparisonTables tables, ComparedEntities entities, WorkContext context)
    {
        (Table, RowGroups) StepsOf(Table rows, Column? time, RowGroups groups)
        {
            var steps = entities.IsSeries
                ? HistoryFeatures.OfSeries(rows, time, groups)
                : HistoryFeatures.OfSteps(ComparedEntities.WithTime(rows, time), groups, entities.Levels[0]);
            return (steps, groups);
        }

        var real = entities.HoldoutGroups is null
            ? StepsOf(tables.Real, entities.RealTime, entities.RealGroups)
            : StepsOf(tables.Holdout!, entities.HoldoutTime, entities.HoldoutGroups);
        var simulated = StepsOf(tables.Simulated, entities.SimulatedTime, entities.SimulatedGroups);
        var detection = Detection.Of(real, simulated, context);

        // The trees also use attributes to learn single entities by heart, which says nothing about the steps.
        string[] changing = [.. detection?.Columns.Except(entities.OutermostAttributes) ?? []];
        return changing.Length == 0 ? detection : detection! with { Columns = changing };
    }

    // Dates and attributes are left out, so a history counts even if it was shifted or given to someone else.
    private static RecurringItems FindReplays(ComparisonTables tables, ComparedEntities entities)
    {
        bool IsFollowed(Column column) => column.Type != ColumnType.Date
            && column.Name != entities.RealTime?.Name
            && !entities.OutermostAttributes.Contains(column.Name);
        IEnumerable<ulong[]> RunsOf(Table table, RowGroups histories)
        {
            ulong[] rows = Fingerprint.OfRows(new([.. table.Columns.Where(IsFollowed)]));
            ulong[] Runs(ArraySegment<int> history)
            {
                var starts = Enumerable.Range(0, Math.Max(0, history.Count - RunLength + 1));
                ulong RunAt(int start) =>
                    history.Slice(start, RunLength).Aggregate(0UL, (run, row) => Fingerprint.Join(run, rows[row]));
                return [.. starts.Select(RunAt).Distinct()];
            }

            return rows.Length == 0 ? [] : histories.All.Select(Runs).ToList();
        }

        return RecurringItems.Of(
            RunsOf(tables.Real, entities.RealGroups), RunsOf(tables.Simulated, entities.SimulatedGroups));
    }
}
