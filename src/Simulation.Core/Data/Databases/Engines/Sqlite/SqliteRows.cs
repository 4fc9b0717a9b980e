using System.Runtime.InteropServices;

namespace Simulation.Databases.Engines;

/// <summary>Rows in SQLite's five storage classes: null, long, double, string and byte array.</summary>
internal sealed class SqliteRows(int columnCount, SqliteRows.RowInsert insert) : IValueBatch
{
    private static readonly object True = 1L;
    private static readonly object False = 0L;

    private readonly List<object?> cells = [];

    public delegate void RowInsert(ReadOnlySpan<object?> row);

    public void Add(object?[] row)
    {
        foreach (object? value in row)
        {
            cells.Add(value switch
            {
                null or long or double or string or byte[] => value,
                bool truth => truth ? True : False,
                decimal number => Stored(number),
                _ => IsoText.Of((IFormattable)value),
            });
        }
    }

    public void Deliver()
    {
        for (int start = 0; start < cells.Count; start += columnCount)
        {
            insert(CollectionsMarshal.AsSpan(cells).Slice(start, columnCount));
        }

        cells.Clear();
    }

    private static object Stored(decimal number)
    {
        if (decimal.IsInteger(number) && Math.Abs(number) <= long.MaxValue)
        {
            return (long)number;
        }

        // The cast back keeps 15 digits, so a number that has more goes as text.
        double real = (double)number;
        return Math.Abs(real) < 1e15 && (decimal)real == number ? real : IsoText.Of(number);
    }
}
