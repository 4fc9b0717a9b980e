using Simulation.Entities;
using Simulation.Histories;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// Fits the histories of a table's owners with the same parts as a single table's entities. The parents' cells take the
/// place of an entity's attributes.
/// </summary>
internal sealed class OwnedStepsFit(OwnColumns own, TableRules rules, int leafSize, WorkContext context)
{
    private readonly EntityLayout histories = own.Histories!;

    /// <returns>The model of what an owner's rows share, and that of the rows.</returns>
    public (ConditionalModel? Shared, OwnedSteps Steps) Fit(List<CopiedColumn> inputs)
    {
        // An added time must stay the last column.
        int added = histories.IsTimeAdded ? 1 : 0, ownCount = own.HistoryPositions.Length - added;
        var ofInputs = inputs.Select(input => input.Column);
        int[] positions = [.. own.HistoryPositions[..ownCount], .. ofInputs, .. own.HistoryPositions[ownCount..]];
        int[] given = [.. Enumerable.Range(ownCount, inputs.Count)];
        var level = histories.Levels[0];
        var layout = histories with
        {
            Table = new([histories.Table.Columns[0], .. own.Columns.Take(positions[1..]).Columns]),
            Levels = [level with { Attributes = [.. level.Attributes, .. given] }],
            Time = histories.IsTimeAdded ? positions.Length - 1 : histories.Time,
        };

        var options = rules.ToOptions();
        var historyRules = HistoryRuleSet.Find(layout, options, context);
        var ordinary = new DepthRules(historyRules.Others, own.Ties, context.Quiet);
        int[] timeParts = layout.TimeParts?.Columns ?? [];
        var steps = new StepTable(layout, depth: 1, timeParts, [.. historyRules.Rules])
        {
            Picked = [.. given.Where(column => inputs[column - ownCount].Source.Links[0] > 0)],
        };
        List<Extent> owners =
            [.. level.Starts.Zip(level.Starts[1..], (start, end) => new Extent(start, end - start, start))];
        var model = WithKeyChecks(new StepFit(steps, ordinary, leafSize, context).Fit(owners).Model, steps, positions);

        double[] sizes = [.. owners.SelectMany(owner => Enumerable.Repeat((double)owner.Size, (int)owner.Size))];
        int size = own.Columns.Add(Column.OfNumbers(StepTable.SizeName, sizes));
        int[] ofOwner = [size, .. given.Except(steps.Picked).Select(column => positions[column])];
        int[] time = layout.Time is { } column ? [positions[column]] : [];
        int[] shared = [.. level.Attributes.Except(timeParts).Select(attribute => positions[attribute]), .. time];
        var firstRows = own.Columns.Take([.. ofOwner, .. shared]).Take(level.Starts[..^1]);
        var first = new ConditionalFit(ordinary, leafSize, context)
            .Fit(firstRows, ofOwner, shared, time.Length > 0 ? firstRows.Names[^1] : null);

        rules.Add(ordinary);
        rules.Add(historyRules.Listed);
        rules.NoteKept(options.GivenForHistories);
        rules.NoteKept(options.Given.Except(historyRules.Others.Given).Select(rule => rule.Text));
        return (first, new(positions, size, model, layout.TimeParts));
    }

    /// <summary>A row that repeats a key is drawn again, which suits it better than having a cell moved on.</summary>
    private StepModel WithKeyChecks(StepModel model, StepTable steps, int[] positions)
    {
        foreach (int[] key in own.Table.Source.Keys.Select(key => TableKeyColumns.PositionsOf(own.Table, key)))
        {
            int[] columns = Array.ConvertAll(key, position => Array.IndexOf(positions, position));
            if (columns.Contains(0) && !columns.Contains(-1))
            {
                model = HistoryKeys.WithCheck(model, steps, columns, columns.Contains(steps.Time ?? -1));
            }
        }

        return model;
    }
}
