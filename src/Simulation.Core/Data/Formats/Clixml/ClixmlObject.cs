using System.Globalization;
using System.Numerics;
using Simulation.Formats.Json;
using Simulation.Tables;
using Cell = System.Collections.Generic.KeyValuePair<string, object?>;

namespace Simulation.Formats.Clixml;

/// <summary>
/// The parts of one Obj element. It becomes the row or the cell that the original object would be in the pipeline.
/// </summary>
internal sealed class ClixmlObject
{
    /// <summary>Its own type first, and then those that it derives from.</summary>
    public IReadOnlyList<string> Types { get; set; } = [];

    /// <summary>What its ToString gave.</summary>
    public string Text { get; set; } = "";

    /// <summary>The number, date or text that it wraps, if it does.</summary>
    public object? Primitive { get; set; }

    public List<object?>? Items { get; set; }

    public List<Cell>? Entries { get; set; }

    /// <summary>The properties that PowerShell added, which are all that a [pscustomobject] has.</summary>
    public List<Cell> Members { get; } = [];

    /// <summary>The properties of its .NET type.</summary>
    public List<Cell> Properties { get; } = [];

    // As in an address or a path, its text stands for it.
    private bool IsLabel => Text.Length > 0
        && Types.Count > 0
        && !Text.StartsWith("@{", StringComparison.Ordinal)
        && !Text.StartsWith(Types[0], StringComparison.Ordinal);

    public object? AsRow() => Types.Contains("System.DBNull") ? null : AsScalar() ?? AsList() ?? AsRecord();

    /// <param name="asRow">What <see cref="AsRow"/> gave.</param>
    public object? AsCell(object? asRow) => asRow switch
    {
        NestedRecord when Entries is null && IsLabel => new LabelValue(Text),
        NestedRecord { Cells.Count: 0 } when Text.Length > 0 => NoData.Value,
        var value => value,
    };

    private object? AsScalar() => Types switch
    {
        _ when Types.Any(NoData.IsCredentialType) => NoData.Value,
        _ when Types.Contains("System.Enum") => new LabelValue(Text),
        ["System.DateTimeOffset", ..] when (Property("Ticks"), Property("Offset")) is (long ticks, TimeSpan offset) =>
            new DateTimeOffset(ticks, offset),
        ["System.DateOnly", ..] when Property("DayNumber") is long day => DateOnly.FromDayNumber(checked((int)day)),
        ["System.TimeOnly", ..] when Property("Ticks") is long ticks => new TimeOnly(ticks),
        ["System.Numerics.BigInteger", ..] => BigInteger.Parse(Text, CultureInfo.InvariantCulture),
        _ => Primitive,
    };

    private object? AsList() => Items switch
    {
        null => null,
        _ when Items.Exists(NoData.IsIn) => NoData.Value,
        _ => JsonCells.ToList(Items),
    };

    private NestedRecord AsRecord()
    {
        if (Entries is not null)
        {
            // A hashtable's own order changes from run to run, and a seed's result must not.
            return Types.Contains("System.Collections.Hashtable")
                ? new([.. Entries.OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase)])
                : new(Entries);
        }

        var cells = Members.Concat(Properties).DistinctBy(cell => cell.Key, ColumnNames.Comparer).ToList();
        if (cells.Exists(cell => cell.Key == RemotingStamps.Mark))
        {
            cells.RemoveAll(cell => RemotingStamps.Has(cell.Key));
        }

        return new(cells);
    }

    private object? Property(string name) => Properties.Find(property => property.Key == name).Value;
}
