namespace Simulation.Tables;

/// <summary>Cells that are indexes into a list of strings, longs, doubles, dates or booleans.</summary>
internal sealed class LevelFormat(IReadOnlyList<object> levels) : CellFormat
{
    public IReadOnlyList<object> Levels { get; } = levels;

    /// <summary>The levels' own values, for an ordinal column whose labels are numbers and were not listed.</summary>
    public IReadOnlyList<double>? Numbers { get; init; }

    internal override void Write(ICellWriter writer, double cell)
    {
        switch (Levels[(int)cell])
        {
            case string text:
                writer.Write(text);
                break;
            case DateTime date:
                writer.Write(date, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK");
                break;
            case long wholeNumber:
                writer.Write(wholeNumber);
                break;
            case double number:
                writer.Write(number);
                break;
            case bool truth:
                writer.Write(truth);
                break;
            default:
                writer.Write(ToText(cell));
                break;
        }
    }

    private protected override object Box(double cell) => Levels[(int)cell];
}
