using CsvHelper;

namespace Simulation.Tables;

/// <summary>Cells that are indexes into a list of strings, longs, doubles, dates or booleans.</summary>
public sealed class LevelFormat(IReadOnlyList<object> levels) : CellFormat
{
    public IReadOnlyList<object> Levels { get; } = levels;

    /// <summary>The levels' own values, for an ordinal column whose labels are numbers and were not listed.</summary>
    public IReadOnlyList<double>? Numbers { get; init; }

    internal override void Write(CsvWriter writer, double cell)
    {
        switch (Levels[(int)cell])
        {
            case string text:
                writer.WriteField(Defuse(text));
                break;
            case DateTime date:
                writer.WriteField(date, "yyyy-MM-ddTHH:mm:ss.FFFFFFFK");
                break;
            case var other:
                writer.WriteField(other);
                break;
        }
    }

    private protected override object Box(double cell) => Levels[(int)cell];
}
