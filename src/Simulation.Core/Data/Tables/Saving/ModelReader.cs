using System.Buffers.Binary;
using System.Text;

namespace Simulation.Tables.Saving;

/// <summary>
/// Reads what <see cref="ModelWriter"/> wrote. The bytes may come from anyone, so a list cannot claim more items than
/// there are bytes left, and whoever reads a value checks it with <see cref="Require"/>.
/// </summary>
/// <param name="formatKinds">For each word that a format's Save starts with, what reads the rest.</param>
internal sealed class ModelReader(
    ReadOnlyMemory<byte> bytes, IReadOnlyDictionary<string, Func<ModelReader, CellFormat>> formatKinds)
{
    private int position;

    public bool IsAtEnd => position == bytes.Length;

    /// <param name="what">What is wrong otherwise, as in "a date format".</param>
    public static void Require(bool isSound, string what)
    {
        if (!isSound)
        {
            throw new InvalidDataException($"It has {what} that no model can have.");
        }
    }

    public int ReadCount()
    {
        long count = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte part = Next(1)[0];
            count |= (long)(part & 0x7F) << shift;
            Require(shift <= 28 && count <= int.MaxValue, "a count");
            if (part < 0x80)
            {
                return (int)count;
            }
        }
    }

    /// <summary>A position in a list of that length.</summary>
    public int ReadIndex(int length)
    {
        int index = ReadCount();
        Require(index < length, "a position");
        return index;
    }

    public TEnum ReadEnum<TEnum>()
        where TEnum : struct, Enum
    {
        var value = (TEnum)Enum.ToObject(typeof(TEnum), ReadCount());
        Require(Enum.IsDefined(value), "a kind");
        return value;
    }

    public long ReadLong() => BinaryPrimitives.ReadInt64LittleEndian(Next(sizeof(long)));

    public bool ReadBool() => ReadIndex(2) == 1;

    /// <summary>A finite number, or NaN for a missing one.</summary>
    public double ReadNumber()
    {
        double value = BinaryPrimitives.ReadDoubleLittleEndian(Next(sizeof(double)));
        Require(!double.IsInfinity(value), "a number");
        return value;
    }

    public string ReadText() => Encoding.UTF8.GetString(Next(ReadCount()));

    /// <summary>A count, and then that many bytes.</summary>
    public ReadOnlyMemory<byte> ReadBytes()
    {
        int count = Next(ReadCount()).Length;
        return bytes.Slice(position - count, count);
    }

    public double[] ReadNumbers() => ReadList(ReadNumber);

    public TItem[] ReadList<TItem>(Func<TItem> readItem)
    {
        var items = new TItem[ReadIndex(bytes.Length - position)];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = readItem();
        }

        return items;
    }

    public TPart? ReadOptional<TPart>(Func<TPart> readPart)
        where TPart : class => ReadBool() ? readPart() : null;

    public CellFormat ReadFormat()
    {
        string kind = ReadText();
        Require(formatKinds.ContainsKey(kind), "a kind of value");
        return formatKinds[kind](this);
    }

    private ReadOnlySpan<byte> Next(int count)
    {
        Require(count <= bytes.Length - position, "a length");
        var taken = bytes.Span.Slice(position, count);
        position += count;
        return taken;
    }
}
