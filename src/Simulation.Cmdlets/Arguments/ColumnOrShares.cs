using System.Collections;
using Simulation.Cells;
using Simulation.Conditions;

namespace Simulation.Cmdlets;

/// <summary>The parameter that both generators of whole tables have, whose help is written here.</summary>
internal interface IBalanceParameter
{
    /// <summary>
    /// A column whose values are to be equally common, or its values' shares, as in @{ Fraud = @{ yes = 0.3 } }. What
    /// the shares leave of 1 goes to the other values, in their real proportions. The other columns follow as they do
    /// in the real rows.
    /// </summary>
    ColumnOrShares? Balance { get; }
}

/// <summary>A column's name, or a hashtable from that name to its values' shares.</summary>
public sealed class ColumnOrShares : Argument
{
    internal BalanceRequest? Request { get; private set; }

    internal override void Read(string parameter, WorkContext context)
    {
        if (Given is string { Length: > 0 } column)
        {
            Request = new(column, null);
            return;
        }

        object[] columns = [.. (Given as IDictionary)?.Keys.Cast<object>() ?? []];
        if (columns is not [var only] || ObjectReader.Unwrap(((IDictionary)Given)[only]) is not IDictionary byValue)
        {
            throw SimulationException.BadArgument("InvalidBalance",
                $"-{parameter} takes one column's name, or its shares, as in @{{ Fraud = @{{ yes = 0.3 }} }}.");
        }

        (object? Value, double Share) ShareOf(object key) =>
            (ObjectReader.Unwrap(key), Numbers.Read(byValue[key], parameter));
        var shares = ObjectReader.KeysOf(byValue).Select(ShareOf).ToList();
        if (!shares.All(entry => entry.Share is >= 0 and < 1e15) || !shares.Any(entry => entry.Share > 0))
        {
            throw SimulationException.BadArgument("InvalidBalance",
                $"-{parameter} needs shares that are zero or more, and not all zero.");
        }

        Request = new(TypedText.ToText(only), shares);
    }
}
