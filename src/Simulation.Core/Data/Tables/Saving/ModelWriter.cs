using System.Text;

namespace Simulation.Tables.Saving;

/// <summary>
/// Writes the parts of a saved model as the same bytes on every platform. <see cref="ModelReader"/> reads them.
/// </summary>
internal sealed class ModelWriter(Stream destination) : IDisposable
{
    private readonly BinaryWriter writer = new(destination, Encoding.UTF8, leaveOpen: true);

    /// <summary>A count, a position or an enum's value: never negative, and short when small.</summary>
    public void WriteCount(int count) => writer.Write7BitEncodedInt(count);

    public void WriteLong(long value) => writer.Write(value);

    public void WriteBool(bool value) => writer.Write(value);

    // Processors disagree about the sign of the NaN that they make.
    public void WriteNumber(double value) => writer.Write(double.IsNaN(value) ? double.NaN : value);

    public void WriteText(string text) => writer.Write(text);

    public void WriteNumbers(IReadOnlyCollection<double> values) => WriteList(values, WriteNumber);

    public void WriteList<TItem>(IReadOnlyCollection<TItem> items, Action<TItem> writeItem)
    {
        WriteCount(items.Count);
        foreach (var item in items)
        {
            writeItem(item);
        }
    }

    public void WriteOptional<TPart>(TPart? part, Action<TPart> writePart)
        where TPart : class
    {
        WriteBool(part is not null);
        if (part is not null)
        {
            writePart(part);
        }
    }

    public void Dispose() => writer.Dispose();
}
