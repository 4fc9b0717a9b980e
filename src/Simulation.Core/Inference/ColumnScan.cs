using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Inference;

/// <summary>One pass over a column as numbers or as dates: the values, and what the cells say about their convention.</summary>
internal sealed class ColumnScan
{
    private const int FewWords = 3;

    private readonly int[] firstRows = new int[32];
    private readonly List<byte[]> distinctWords = [];
    private int words;

    private ColumnScan()
    {
    }

    private interface ICellParser
    {
        Reading Read(ReadOnlySpan<byte> cell, out double value);
    }

    /// <summary>NaN where a cell is missing or did not parse; empty when none did.</summary>
    public double[] Values { get; private set; } = [];

    public int Parsed { get; private set; }

    /// <summary>What at least one parsed cell said.</summary>
    public Reading Any { get; private set; }

    /// <summary>What every parsed cell said.</summary>
    public Reading All { get; private set; } = ~Reading.None;

    /// <summary>The first cell that is neither missing nor parsed, or -1.</summary>
    public int FirstWordRow { get; private set; } = -1;

    public bool IsComplete => FirstWordRow < 0;

    /// <summary>Whether the cells that did not parse look like blemishes in a column of values, not like its content.</summary>
    public bool HasStrayWords => !IsComplete && (Parsed >= words
        ? distinctWords.Count <= FewWords || words * 10L <= Parsed + words
        : distinctWords.Count < FewWords && Values.Where(double.IsFinite).Distinct().Skip(9).Any());

    public static ColumnScan OfNumbers(RawColumn raw, MissingValues missing, bool preferComma, WorkContext context) =>
        new ColumnScan().Run(raw, missing, new Numbers(missing, preferComma), context);

    public static ColumnScan OfDates(RawColumn raw, MissingValues missing, bool preferDayFirst, bool allowCompact, CultureInfo? culture,
        WorkContext context) =>
        new ColumnScan().Run(raw, missing, new Dates(preferDayFirst, allowCompact, culture), context);

    public bool Has(Reading flags) => (Any & flags) != 0;

    /// <summary>The first row that said any of the flags; one must have been said.</summary>
    public int FirstRow(Reading flags) => Enumerable.Range(0, 31).Where(bit => Has(flags & (Reading)(1 << bit))).Min(bit => firstRows[bit]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ColumnScan Run<TParser>(RawColumn raw, MissingValues missing, TParser parser, WorkContext context)
        where TParser : struct, ICellParser
    {
        int row = -1;
        foreach (var cell in raw)
        {
            if ((++row & 0x3FFF) == 0)
            {
                context.ThrowIfStopped();
            }

            double value = double.NaN;
            if (!missing.Contains(cell))
            {
                var reading = parser.Read(cell, out value);
                if (reading == Reading.None)
                {
                    value = double.NaN;
                    if (!CountWord(cell, row, raw.Count))
                    {
                        (Values, Parsed) = ([], 0);
                        break;
                    }
                }
                else if (!double.IsNaN(value))
                {
                    if ((reading & ~Any) != 0)
                    {
                        NoteFirst(reading, row, raw.Count);
                    }

                    All &= reading;
                    Parsed++;
                }
            }

            if (Parsed > 0)
            {
                Values[row] = value;
            }
        }

        return this;
    }

    private void NoteFirst(Reading reading, int row, int rowCount)
    {
        if (Parsed == 0)
        {
            Values = GC.AllocateUninitializedArray<double>(rowCount);
            Values.AsSpan(0, row).Fill(double.NaN);
        }

        for (uint fresh = (uint)(reading & ~Any); fresh != 0; fresh &= fresh - 1)
        {
            firstRows[BitOperations.TrailingZeroCount(fresh)] = row;
        }

        Any |= reading;
    }

    // False once the column is plainly text, so that the rest need not be tried.
    private bool CountWord(ReadOnlySpan<byte> cell, int row, int rowCount)
    {
        FirstWordRow = words++ == 0 ? row : FirstWordRow;
        if (distinctWords.Count > FewWords)
        {
            return words * 10L <= rowCount;
        }

        foreach (byte[] word in distinctWords)
        {
            if (cell.SequenceEqual(word))
            {
                return true;
            }
        }

        distinctWords.Add(cell.ToArray());
        return true;
    }

    private readonly struct Numbers(MissingValues missing, bool preferComma) : ICellParser
    {
        public Reading Read(ReadOnlySpan<byte> cell, out double value)
        {
            var reading = NumberText.Read(cell, preferComma, out value);
            value = missing.Contains(value) ? double.NaN : value;
            return reading;
        }
    }

    private readonly struct Dates(bool preferDayFirst, bool allowCompact, CultureInfo? culture) : ICellParser
    {
        public Reading Read(ReadOnlySpan<byte> cell, out double value) =>
            allowCompact && DateText.ReadCompact(cell, out value) != Reading.None
                ? Reading.Value
                : DateText.Read(cell, preferDayFirst, culture, out value);
    }
}
