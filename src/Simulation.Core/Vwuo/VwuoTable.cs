using Simulation.Tables;

namespace Simulation.Vwuo;

/// <summary>The part of a table that the method can use: the variables that vary, on the rows that are complete.</summary>
internal sealed class VwuoTable
{
    private const int ManyLevels = 20;

    private VwuoTable(Column[] variables, int[] rows, double[]? weights, double[][] replicateWeights)
    {
        (Variables, Rows, Weights, ReplicateWeights) = (variables, rows, weights, replicateWeights);
        Names = Array.ConvertAll(variables, variable => variable.Name);
    }

    public IReadOnlyList<string> Names { get; }

    internal Column[] Variables { get; }

    /// <summary>Each row's position in the input.</summary>
    internal int[] Rows { get; }

    internal double[]? Weights { get; }

    internal double[][] ReplicateWeights { get; }

    public static VwuoTable From(Table table, VwuoColumns roles, WildcardMatch wildcards, WorkContext context)
    {
        var (weight, replicates) = roles.Find(table, wildcards);
        var candidates = table.Columns.Where(column => column != weight && !replicates.Contains(column) && !roles.IsWeightByName(column)).ToList();
        var identifiers = candidates.FindAll(column => column.Type == ColumnType.Identifier);
        var varying = candidates.Except(identifiers).Where(column => !column.IsConstant).ToList();
        NamedMatrix.RequireSize(varying.Count);

        double[]? weights = weight is null ? null : RowWeights.Of(weight, "WeightProperty");
        var incomplete = varying.FindAll(column => column.HasMissing);
        int[] complete = [.. Enumerable.Range(0, table.RowCount).Where(row => !incomplete.Exists(column => double.IsNaN(column.Values[row])))];
        int[] rows = weights is null ? complete : Array.FindAll(complete, row => weights[row] > 0);
        Column[] variables = [.. varying.Select(column => column.Take(rows)).Where(column => !column.IsConstant)];
        var constants = candidates.Except(identifiers).Select(column => column.Name).Except(variables.Select(column => column.Name)).ToList();

        if (identifiers.Count > 0)
        {
            context.Warn($"Identifiers are left out: {Wording.List(identifiers.Select(column => column.Name))}.");
        }

        if (complete.Length < table.RowCount)
        {
            context.Warn($"Left out for missing cells: {Wording.Count(table.RowCount - complete.Length, "row")} of {Wording.Number(table.RowCount, "N0")}. "
                + $"The gaps are in {Wording.List(incomplete.OrderBy(column => column.Present().Length).Select(column => column.Name))}; "
                + "-ExcludeProperty drops a column instead.");
        }

        if (rows.Length < 3 && varying.Count >= 2)
        {
            throw TooFewRows(rows.Length);
        }

        if (constants.Count > 0)
        {
            context.Warn($"Columns that are constant on the rows in use are left out: {Wording.List(constants)}.");
        }

        // A mismatch counts for less the more levels there are, and a variable that counts for nothing is rewarded.
        var manyLevelled = variables.Where(column => column.Type == ColumnType.Nominal && column.Levels.Count > ManyLevels)
            .Select(column => column.Name).ToList();
        if (manyLevelled.Count > 0)
        {
            context.Warn($"Nominal variables with over {ManyLevels} levels get high weights whatever they hold: {Wording.List(manyLevelled)}. "
                + "Consider -ExcludeProperty.");
        }

        double[] OnRows(double[] values) => Array.ConvertAll(rows, row => values[row]);
        return variables.Length >= 2
            ? new(variables, rows, weights is null ? null : OnRows(weights),
                [.. replicates.Select(column => OnRows(RowWeights.Of(column, "ReplicateWeightProperty")))])
            : throw SimulationException.BadData("TooFewVariables",
                $"Weights need at least two variables that vary, and the table has {variables.Length}. "
                + "Get-ColumnProfile shows how each column was read.");
    }

    internal static SimulationException TooFewRows(int count) => SimulationException.BadData("TooFewRows",
        $"The method compares triples of rows, so it needs at least three complete rows that differ, and the table has {count}.");

    internal VwuoTable Without(int variable) => new([.. Variables.Where((_, v) => v != variable)], Rows, Weights, ReplicateWeights);
}
