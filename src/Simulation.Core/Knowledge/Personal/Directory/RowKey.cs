using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>A value by which other columns can refer to a row: its id, its login, or its person's full name.</summary>
/// <param name="Column">The place of the column that holds it, or -1 for a full name that is made from two.</param>
/// <param name="RealAt">The real value in a row, or null.</param>
/// <param name="Format">Gives the simulated rows' values.</param>
internal sealed record RowKey(int Column, Func<int, string?> RealAt, CellFormat Format)
{
    private Dictionary<string, int>? rowOfValue;

    /// <summary>The first real row that has each value, in any case.</summary>
    public Dictionary<string, int> RowOfValue(int rowCount) => rowOfValue ??= Enumerable.Range(0, rowCount)
        .Where(row => RealAt(row) is not null)
        .DistinctBy(RealAt, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(row => RealAt(row)!, StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The format of a text column that holds the row's own key, such as a link to a profile; or null.
    /// </summary>
    public FramedFormat? Frame(TextColumn text, RealDetails real)
    {
        const int MostRows = 5000;
        string? FrameAt(int row) => RealAt(row) is { Length: >= 3 } key && text.At(row) is { } value
            ? FramedFormat.FrameOf(value, key)
            : text.At(row);
        var frames = Enumerable.Range(0, text.Codes.Length).Select(FrameAt).OfType<string>().Take(MostRows);
        return Format is IdentifierFormat inner ? FramedFormat.Of(inner, [.. frames], new(text, real)) : null;
    }
}
