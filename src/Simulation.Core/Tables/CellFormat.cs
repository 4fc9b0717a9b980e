using System.Globalization;
using CsvHelper;

namespace Simulation.Tables;

/// <summary>Turns cells into what users see: a .NET value for the pipeline, or the same value as a CSV field.</summary>
public abstract class CellFormat
{
    public static CellFormat Number { get; } = new NumberFormat();

    public static CellFormat WholeNumber { get; } = new WholeNumberFormat();

    public object? ToValue(double cell) => double.IsNaN(cell) ? null : Box(cell);

    /// <summary>The value as text under no culture, and empty when missing.</summary>
    public virtual string ToText(double cell) => Convert.ToString(ToValue(cell), CultureInfo.InvariantCulture) ?? "";

    internal virtual void Write(CsvWriter writer, double cell) => writer.WriteField(Defuse(ToText(cell)));

    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula. A negative number is none.</summary>
    internal static string Defuse(string text) => text is ['=' or '@' or '+' or '-' or '\t' or '\r', ..]
        && !(text[0] == '-' && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)) ? $"'{text}" : text;

    private protected abstract object Box(double cell);

    private sealed class NumberFormat : CellFormat
    {
        internal override void Write(CsvWriter writer, double cell) => writer.WriteField(cell, default);

        private protected override object Box(double cell) => cell;
    }

    private sealed class WholeNumberFormat : CellFormat
    {
        internal override void Write(CsvWriter writer, double cell) => writer.WriteField((long)Math.Round(cell), default);

        private protected override object Box(double cell) => (long)Math.Round(cell);
    }
}
