using System.Collections;
using Simulation.Cells;

namespace Simulation.Cmdlets;

/// <summary>A hashtable from tables to their numbers of rows.</summary>
public sealed class RowsPerTable : Argument
{
    internal IReadOnlyList<(string Table, long Rows)> Counts { get; private set; } = [];

    internal override void Read(string parameter, WorkContext context)
    {
        if (Given is not IDictionary byTable)
        {
            throw SimulationException.BadArgument("InvalidCount",
                $"-{parameter} takes a number of rows for each table that it names, as in @{{ Customers = 1000 }}. "
                + "To size the whole database, use -Scale.");
        }

        long RowsOf(object table) => (long)Numbers.Require(Numbers.Read(byTable[table], parameter), parameter,
            rows => double.IsInteger(rows) && rows is >= 0 and <= Limits.StreamRows,
            $"a whole number from 0 to {Wording.Number(Limits.StreamRows, "N0")} for {Wording.Quote($"{table}")}");
        Counts = [.. ObjectReader.KeysOf(byTable).Select(table => (TypedText.ToText(table).Trim(), RowsOf(table)))];
    }
}
