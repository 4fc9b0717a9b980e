using System.Collections;
using Simulation.Cells;
using Simulation.Correlation;
using Simulation.Correlation.Marginals;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>One distribution for all variables, a list with one for each, or a dictionary of them by name.</summary>
public sealed class DistributionPerVariable : Argument
{
    private object?[] items = [];
    private Marginal[] marginals = [];

    // Null when the distributions are in the variables' order.
    private string[]? names;

    /// <summary>The dictionary's keys are in no order that the user chose.</summary>
    private bool IsUnordered => Given is IDictionary table && !MarginalReader.KeepsOrder(table);

    internal override void Read(string parameter, WorkContext context)
    {
        if (MarginalReader.AsDictionary(Given) is { } byName)
        {
            object[] keys = [.. ObjectReader.KeysOf(byName)];
            names = Array.ConvertAll(keys, TypedText.ToText);
            items = Array.ConvertAll(keys, key => byName[key]);
            CorrelationArguments.RequireValidNames(names, parameter);
        }
        else
        {
            items = [.. ObjectReader.ItemsOf(Given) ?? [Given]];
        }

        NamedMatrix.RequireSize(items.Length);
        if (items.Length == 0)
        {
            throw MarginalText.Invalid($"-{parameter}", "is empty.");
        }
    }

    /// <summary>The second half of reading, which needs the cmdlet's -Culture and -MissingValue.</summary>
    internal void ReadMarginals(ReadOptions options, WorkContext context)
    {
        var reader = new MarginalReader(options, context);
        marginals = [.. items.Select((item, i) => reader.Read(item, SubjectOf(i)))];
    }

    /// <summary>Names the variables, or sets their number, where neither the matrix nor -Name does.</summary>
    internal MatrixInput Complete(MatrixInput input)
    {
        var matrix = input.Correlation ?? input.Covariance;
        if (input.Names is not null || matrix?.Names is not null)
        {
            return input;
        }

        if (names is null)
        {
            return input with { Variables = marginals.Length };
        }

        if (matrix is not null)
        {
            RequireOneForEach(matrix.Size);
            if (IsUnordered)
            {
                throw MarginalText.Invalid("-Distribution",
                    "is a plain hashtable, which has no order, and the matrix has no names to match it by. "
                    + "Write [ordered]@{ ... }, or give -Name.");
            }
        }

        return input with { Names = names };
    }

    internal Marginal[] For(IReadOnlyList<string> variables)
    {
        if (names is not null)
        {
            return ByName(names, variables);
        }

        if (marginals.Length == 1)
        {
            return [.. Enumerable.Repeat(marginals[0], variables.Count)];
        }

        RequireOneForEach(variables.Count);
        return marginals;
    }

    private Marginal[] ByName(string[] given, IReadOnlyList<string> variables)
    {
        var found = new Marginal[variables.Count];
        foreach (var (name, marginal) in given.Zip(marginals))
        {
            found[ColumnNames.IndexOf(variables, name, "Distribution")] = marginal;
        }

        string[] lacking = [.. variables.Where((_, v) => found[v] is null)];
        if (lacking.Length > 0)
        {
            throw SimulationException.BadArgument("LengthMismatch",
                $"-Distribution has nothing for {Wording.List(lacking)}. Give one for each variable.");
        }

        return found;
    }

    private void RequireOneForEach(int variables)
    {
        if (marginals.Length != variables)
        {
            throw SimulationException.BadArgument("LengthMismatch",
                $"-Distribution has {Wording.Count(marginals.Length, "distribution")} for "
                + $"{Wording.Count(variables, "variable")}. Give one for each.");
        }
    }

    private string SubjectOf(int item)
    {
        if (names is not null)
        {
            return $"The -Distribution of {Wording.Quote(names[item])}";
        }

        return items.Length == 1 ? "-Distribution" : $"Item {item + 1} of -Distribution";
    }
}
