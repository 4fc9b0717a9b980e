using System.Globalization;

namespace Simulation.Tables;

/// <summary>Turns cells into what users see: a .NET value, for the pipeline or a file.</summary>
internal abstract class CellFormat
{
    public static CellFormat Number { get; } = new NumberFormat();

    public static CellFormat WholeNumber { get; } = new WholeNumberFormat();

    public object? ToValue(double cell) => double.IsNaN(cell) ? null : Box(cell);

    /// <summary>The value as text under no culture, and empty when missing.</summary>
    public virtual string ToText(double cell) => Convert.ToString(ToValue(cell), CultureInfo.InvariantCulture) ?? "";

    internal virtual void Write(ICellWriter writer, double cell) => writer.Write(ToText(cell));

    private protected abstract object Box(double cell);

    private sealed class NumberFormat : CellFormat
    {
        internal override void Write(ICellWriter writer, double cell) => writer.Write(cell);

        private protected override object Box(double cell) => cell;
    }

    private sealed class WholeNumberFormat : CellFormat
    {
        internal override void Write(ICellWriter writer, double cell) => writer.Write((long)Math.Round(cell));

        private protected override object Box(double cell) => (long)Math.Round(cell);
    }
}
