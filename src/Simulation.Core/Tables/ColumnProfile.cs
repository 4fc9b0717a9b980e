using System.Numerics;

namespace Simulation.Tables;

/// <summary>How one column was read.</summary>
public sealed class ColumnProfile
{
    private ColumnProfile(Column column, ref ulong[] scratch)
    {
        (Name, Type) = (column.Name, column.Type);
        double least = double.PositiveInfinity, most = double.NegativeInfinity, sum = 0, lost = 0;

        // Scaled and compensated, so that huge values do not overflow and long columns do not drift.
        double scale = 1.0 / BitOperations.RoundUpToPowerOf2((uint)column.Values.Length);
        int count = 0;
        foreach (double value in column.Values)
        {
            if (!double.IsNaN(value))
            {
                count++;
                least = value < least ? value : least;
                most = value > most ? value : most;
                double term = (value * scale) - lost, next = sum + term;
                (lost, sum) = (next - sum - term, next);
            }
        }

        (Count, Missing) = (count, column.Values.Length - count);
        Distinct = CountDistinct(column.Values, column.IsNumeric ? count : column.Levels.Count, ref scratch);
        if (count == 0)
        {
            return;
        }

        if (column.IsNumeric || column.Type == ColumnType.Ordinal)
        {
            (Minimum, Maximum) = (column.Format.ToValue(least), column.Format.ToValue(most));
        }
        else if (column.Levels.All(level => level is long))
        {
            (Minimum, Maximum) = (column.Levels.Min(), column.Levels.Max());
        }

        if (column.IsNumeric)
        {
            double mean = Math.Clamp(sum / (count * scale), least, most);
            Mean = column.Type == ColumnType.Date ? column.Format.ToValue(mean) : mean;
        }
    }

    public string Name { get; }

    public ColumnType Type { get; }

    /// <summary>The number of values present.</summary>
    public int Count { get; }

    public int Missing { get; }

    public int Distinct { get; }

    public object? Minimum { get; }

    public object? Maximum { get; }

    public object? Mean { get; }

    public static ColumnProfile[] Of(Table table, WorkContext context)
    {
        var profiles = new ColumnProfile[table.Columns.Count];
        context.For(profiles.Length, () => new ulong[][] { [] }, (c, scratch) => profiles[c] = new(table.Columns[c], ref scratch[0]));
        return profiles;
    }

    // Open addressing over one reused array; a HashSet for each column costs more than parsing the file.
    private static int CountDistinct(double[] values, int atMost, ref ulong[] slots)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(atMost * 3L / 2, 16, 1 << 30));
        if (slots.Length < size)
        {
            slots = new ulong[size];
        }
        else
        {
            Array.Clear(slots, 0, size);
        }

        int shift = 64 - BitOperations.Log2((uint)size), distinct = 0;
        foreach (double value in values)
        {
            if (double.IsNaN(value))
            {
                continue;
            }

            // Inverted, so that 0 can mean an empty slot; adding zero folds -0 into 0.
            ulong key = ~BitConverter.DoubleToUInt64Bits(value + 0.0);
            int slot = (int)(((key ^ (key >> 32)) * 0x9E3779B97F4A7C15) >> shift);
            while (slots[slot] != key && slots[slot] != 0)
            {
                slot = (slot + 1) & (size - 1);
            }

            distinct += slots[slot] == 0 ? 1 : 0;
            slots[slot] = key;
        }

        return distinct;
    }
}
