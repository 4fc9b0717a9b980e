using Simulation.Tables;

namespace Simulation.Forest;

/// <summary>Fits a forest to a table. It takes no seed: the same table always gives the same model.</summary>
internal static class ForestFit
{
    private const int TreesInColumn = 4;
    private const int ManyLevels = 64;
    private const double MostImpossibleShare = 0.25;

    // Up to here every row is a donor in every tree. In a larger table each tree gets a part, so time stays linear.
    private const int AllAreDonorsUpTo = 1 << 17;

    public static ForestModel Fit(Table table, ForestOptions options, WorkContext context)
    {
        int width = table.Columns.Count, given = options.GivenCount;
        int donors = Math.Min(table.RowCount, Math.Max(AllAreDonorsUpTo, table.RowCount / TreesInColumn));
        const string Remedy = "Use fewer rows or columns.";
        Limits.RequireMemory(16.0 * TreesInColumn * donors * width, "The model", Remedy);
        Limits.RequireArray((double)donors * width, sizeof(float), "The model", Remedy);

        var indexed = new IndexedColumn[width];
        context.For(width, c => indexed[c] = c < given
            ? IndexedColumn.OfGiven(table.Columns[c])
            : IndexedColumn.Of(table.Columns[c], options.EntityOfRow), "Sorting columns");
        int leading = Math.Max(given, options.LeadingCount);
        var rest = Enumerable.Range(leading, width - leading).OrderByDescending(c => Precedence(indexed[c].Marginal));
        int[] order = [.. Enumerable.Range(0, leading).Union(options.DrawnFirst).Union(rest)];
        var columns = Array.ConvertAll(order, c => indexed[c]);

        // One sample for each of a column's trees. All the columns share them.
        var samples = new EncodedRows[TreesInColumn];
        context.For(TreesInColumn, t =>
            samples[t] = new(columns, TreeSample.Choose(table.RowCount, donors, options.EntityOfRow, t), context));

        var steps = new ForestColumn[width];
        var predictors = new Predictors[width];
        context.For(width, c =>
        {
            steps[c] = new(order[c], columns[c].Marginal, DonorEnsemble.None, []);
            if (c >= given)
            {
                int[] recent = options.RecentValues.GetValueOrDefault(order[c], []);
                predictors[c] = Predictors.Choose(samples[0], c, given, recent);
                steps[c] = steps[c] with
                {
                    Exclusions = Exclusion.Find(columns, c, predictors[c].Columns),
                    RecentValues = recent,
                };
            }
        }, "Choosing predictors");

        // Every tree predicts a real column from real columns, so none waits for another.
        var trees = new DonorTree[(width - given) * TreesInColumn];
        context.For(trees.Length, job =>
        {
            int c = given + (job / TreesInColumn), t = job % TreesInColumn;
            trees[job] = DonorTree.Grow(samples[t], c, predictors[c], options.LeafSize, context);
        }, "Growing trees");
        context.For(width - given, drawn =>
        {
            var own = trees.AsSpan(drawn * TreesInColumn, TreesInColumn);
            steps[given + drawn] = steps[given + drawn] with { Trees = new(own.ToArray()) };

            // The ensemble has its own copy of the donors.
            own.Clear();
        });

        steps = WithAffordableExclusions(steps, samples[0], leading, context);
        OutputColumn[] output = [.. table.Columns.Select(column => new OutputColumn(column.Name, column.Format))];
        return new(output, steps, CriticTrainer.Train(samples[0], steps, leading, context));
    }

    // Columns with more distinct values are drawn first. A category of many levels goes before all, because it
    // predicts other columns well and they predict it badly.
    private static (bool HasManyLevels, int Values) Precedence(EmpiricalMarginal marginal) =>
        (!marginal.IsOrdered && marginal.Values.Length > ManyLevels, marginal.Values.Length);

    /// <summary>
    /// Drops exclusions if they would reject too many rows: first those by a number's range, and then all. With
    /// hundreds of columns most rows break some exclusion, and the few that break none are not a fair sample.
    /// </summary>
    private static ForestColumn[] WithAffordableExclusions(
        ForestColumn[] steps, EncodedRows real, int leading, WorkContext context)
    {
        ForestColumn[] Keeping(Predicate<Exclusion> isKept) =>
            Array.ConvertAll(steps, step => step with { Exclusions = Array.FindAll(step.Exclusions, isKept) });

        // The caller may supply a given number from any range, so no range of one rules a value out.
        bool IsByGivenRange(Exclusion exclusion) =>
            steps[exclusion.Earlier] is { IsGiven: true, Marginal.IsSmooth: true };
        ForestColumn[][] choices =
        [
            Keeping(exclusion => !IsByGivenRange(exclusion)),
            Keeping(exclusion => !steps[exclusion.Earlier].Marginal.IsSmooth),
        ];
        bool IsAffordable(ForestColumn[] choice) =>
            ImpossibleShare(choice, real, leading, context) <= MostImpossibleShare;
        return Array.Find(choices, IsAffordable) ?? Keeping(_ => false);
    }

    private static double ImpossibleShare(ForestColumn[] steps, EncodedRows real, int leading, WorkContext context)
    {
        const int Rows = CandidateBatch.MostRows;
        var drawer = new CandidateDrawer(steps);
        drawer.Batch.Start(real, firstRow: 0, Rows, new SeededNoise(0, "exclusions"), leading..);
        drawer.Draw(Rows, attempt: 0, context.Cancellation, passes: 1);
        return (double)drawer.Batch.IsImpossible.AsSpan().Count(true) / Rows;
    }
}
