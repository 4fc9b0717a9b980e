using Simulation.Numerics;
using Simulation.Tables;

namespace Simulation.Correlation;

/// <summary>A matrix as the user gave it. With neither matrix, every pair has the common correlation.</summary>
internal sealed record MatrixInput
{
    public NamedMatrix? Correlation { get; init; }

    public NamedMatrix? Covariance { get; init; }

    public double Common { get; init; }

    public IReadOnlyList<string>? Names { get; init; }

    public double[]? Means { get; init; }

    public double[]? Deviations { get; init; }
}

/// <summary>The normal variables asked for: checked cell by cell, though the correlations may not be possible together.</summary>
internal sealed record NormalRequest(IReadOnlyList<string> Names, double[][] Correlation, double[] Means, double[] Deviations)
{
    private const double RoundingError = 1e-8;

    public static NormalRequest From(MatrixInput input)
    {
        var given = input.Covariance?.Symmetric("Covariance", double.NaN) ?? input.Correlation?.Symmetric("Correlation", 1) ?? Equicorrelated(input);
        given = Named(given, input.Names);
        if (input.Covariance is not null && input.Deviations is not null)
        {
            throw SimulationException.BadArgument("ConflictingInput",
                "-Covariance already holds the variances, so it cannot go with -StandardDeviation.");
        }

        double[] means = OnePerVariable(input.Means ?? [0], given, "Mean");
        double[] deviations = input.Covariance is null ? OnePerVariable(input.Deviations ?? [1], given, "StandardDeviation")
            : Matrices.Spreads(given.Cells);
        if (Array.FindIndex(deviations, deviation => !(deviation >= 0)) is >= 0 and int negative)
        {
            throw SimulationException.BadArgument("NegativeStandardDeviation", input.Covariance is null
                ? $"-StandardDeviation is {Wording.Number(deviations[negative])} for {Wording.Quote(given.Names![negative])}, and cannot be negative."
                : $"-Covariance has the variance {Wording.Number(given.Cells[negative][negative])} at {given.Describe(negative, negative)}, which cannot be negative.");
        }

        if (input.Covariance is null)
        {
            RequireUnitDiagonal(given);
        }

        return new(given.Names!, Matrices.Create(given.Size, given.Size, (i, j) =>
            CorrelationAt(given, i, j, deviations, input.Covariance is not null)), means, deviations);
    }

    private static double CorrelationAt(NamedMatrix given, int i, int j, double[] deviations, bool isCovariance)
    {
        double cell = given.Cells[i][j], correlation = i == j ? 1 : isCovariance && cell != 0 ? cell / (deviations[i] * deviations[j]) : cell;
        if (Math.Abs(correlation) > 1 + RoundingError)
        {
            throw SimulationException.BadData("CorrelationOutOfRange", isCovariance
                ? $"-Covariance has {Wording.Number(cell)} at {given.Describe(i, j)}, more than the two variances allow: a correlation outside [-1, 1]."
                : $"The correlation at {given.Describe(i, j)} is {Wording.Number(cell)}, outside [-1, 1].");
        }

        // A constant correlates with nothing, whatever was asked.
        return i != j && (deviations[i] == 0 || deviations[j] == 0) ? 0 : Math.Clamp(correlation, -1, 1);
    }

    private static void RequireUnitDiagonal(NamedMatrix given)
    {
        for (int i = 0; i < given.Size; i++)
        {
            if (Math.Abs(given.Cells[i][i] - 1) > RoundingError)
            {
                throw SimulationException.BadData("DiagonalNotOne",
                    $"The diagonal at {given.Describe(i, i)} is {Wording.Number(given.Cells[i][i], "R")}, and a correlation matrix has 1 there. "
                    + "For a covariance matrix, use -Covariance.");
            }
        }
    }

    private static NamedMatrix Equicorrelated(MatrixInput input)
    {
        int size = input.Names?.Count ?? Math.Max(2, Math.Max(input.Means?.Length ?? 0, input.Deviations?.Length ?? 0));
        NamedMatrix.RequireSize(size);
        return Math.Abs(input.Common) <= 1
            ? new(null, Matrices.Create(size, size, (i, j) => i == j ? 1 : input.Common))
            : throw SimulationException.BadData("CorrelationOutOfRange", $"-Correlation is {Wording.Number(input.Common)}, outside [-1, 1].");
    }

    private static NamedMatrix Named(NamedMatrix matrix, IReadOnlyList<string>? names)
    {
        if (names is null)
        {
            return matrix with { Names = matrix.Names ?? [.. Enumerable.Range(1, matrix.Size).Select(i => $"X{i}")] };
        }

        RequireLength(names.Count, matrix, "Name", "one");
        if (!Formats.HeaderNames.MakeUnique(names, new()).SequenceEqual(names))
        {
            throw SimulationException.BadArgument("InvalidName",
                $"-Name needs names that differ, in more than case, and are not blank or reserved: {Wording.List(names)}.");
        }

        // The matrix's own names in another order are a reordering; renaming would put each correlation on the wrong pair.
        bool isReordering = matrix.Names?.ToHashSet(ColumnNames.Comparer).SetEquals(names) == true;
        return (isReordering ? matrix.Take([.. names.Select(name => ColumnNames.IndexOf(matrix.Names!, name, "Name"))]) : matrix) with { Names = names };
    }

    private static double[] OnePerVariable(double[] values, NamedMatrix matrix, string parameter)
    {
        RequireLength(values.Length == 1 ? matrix.Size : values.Length, matrix, parameter, "one in all, or one");
        return Array.TrueForAll(values, double.IsFinite)
            ? values.Length == 1 ? [.. Enumerable.Repeat(values[0], matrix.Size)] : values
            : throw SimulationException.BadArgument("InfiniteValue", $"-{parameter} has a value that is not a finite number.");
    }

    private static void RequireLength(int length, NamedMatrix matrix, string parameter, string wanted)
    {
        if (length != matrix.Size)
        {
            throw SimulationException.BadArgument("LengthMismatch",
                $"-{parameter} has {Wording.Count(length, "value")} for {Wording.Count(matrix.Size, "variable")}. Give {wanted} for each.");
        }
    }
}
