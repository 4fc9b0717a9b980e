using System.Collections;
using Simulation.Vwuo;

namespace Simulation.Cmdlets;

/// <summary>One set of weights in any form of <see cref="NumberPerVariable"/>, or a list of such sets.</summary>
public sealed class WeightVectors : Argument
{
    private NumberPerVariable[] vectors = [];

    internal override void Read(string parameter, WorkContext context)
    {
        object?[] items = [.. (ObjectReader.ItemsOf(Given) ?? [Given]).Select(ObjectReader.Unwrap)];
        bool isListOfSets = items.FirstOrDefault() is IEnumerable and not string;
        object?[] sets = isListOfSets ? items : [items];
        vectors = Array.ConvertAll(sets, set => new NumberPerVariable { Given = set ?? "" });
        foreach (var vector in vectors)
        {
            vector.Read(parameter, context);
            LossSurface.RequireValid(vector.Values);
        }
    }

    internal List<double[]> For(IReadOnlyList<string> variables) =>
        [.. vectors.Select(vector => vector.For(variables))];
}
