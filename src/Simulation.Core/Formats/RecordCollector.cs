using System.Text;
using Simulation.Cells;
using Simulation.Tables;

namespace Simulation.Formats;

/// <summary>Gathers rows that arrive one by one as names and values. It copies the values and keeps no row.</summary>
internal sealed class RecordCollector
{
    private readonly List<RawColumn> columns = [];
    private readonly Dictionary<string, RawColumn> byName = new(ColumnNames.Comparer);
    private byte[] buffer = new byte[256];
    private long bytes;
    private bool hasRecords, hasBareValues, hasReplacementCharacter;

    public int RowCount { get; private set; }

    public void AddValue(object value)
    {
        hasBareValues = true;
        Append([new("Value", value)]);
    }

    /// <summary>Adds a row. Rows may differ in their names; a name that a row lacks is a missing cell.</summary>
    public void AddRecord(ReadOnlySpan<KeyValuePair<string, object?>> cells)
    {
        hasRecords = true;
        Append(cells);
    }

    public RawTable Finish(WorkContext context)
    {
        var table = new RawTable(columns, isBareValues: hasBareValues);
        ImportCsvMistakes.Reject(table);
        if (hasReplacementCharacter)
        {
            context.Warn("The text has characters that were lost in decoding (\uFFFD). Give Import-Csv the file's "
                + "-Encoding, such as windows-1252, or read the file with -Path.");
        }

        string[] names = HeaderNames.MakeUnique(table.Names, context);
        for (int c = 0; c < names.Length; c++)
        {
            columns[c].Name = names[c];
        }

        if (!columns.Exists(column => column.Kinds > CellKinds.Text))
        {
            HeaderNames.WarnIfData(names, context);
        }

        return new(columns, isBareValues: hasBareValues);
    }

    private void Append(ReadOnlySpan<KeyValuePair<string, object?>> cells)
    {
        if (hasRecords && hasBareValues)
        {
            throw SimulationException.BadData("MixedInput",
                $"The input mixes bare values with objects that have properties, from item {RowCount + 1} on. Send "
                + "only one kind.");
        }

        if (IsBlank(cells))
        {
            return;
        }

        for (int c = 0; c < cells.Length; c++)
        {
            var (name, value) = cells[c];
            var column = c < columns.Count && columns[c].Name == name ? columns[c] : FindOrAdd(name);
            if (column.Count > RowCount)
            {
                throw SimulationException.BadData("RepeatedColumn",
                    $"Row {RowCount + 1} has two entries named {Wording.Quote(name)}, and column names ignore case. "
                    + "Rename one.");
            }

            AddCell(column, value);
        }

        RowCount++;
        for (int c = 0; cells.Length < columns.Count && c < columns.Count; c++)
        {
            Pad(columns[c]);
        }

        bytes += columns.Count * (1L + sizeof(double));
        if (bytes > Limits.MemoryBytes || RowCount >= Limits.Rows)
        {
            throw SimulationException.TooLarge("NotEnoughMemory",
                $"The input does not fit in memory after {Wording.Count(RowCount, "row")}. Send fewer rows or "
                + "properties.");
        }
    }

    private void AddCell(RawColumn column, object? value)
    {
        string? typed = value is string ? null : TypedText.Of(value);
        var text = (typed ?? TypedText.ToText(value)).AsSpan().Trim();
        column.Kinds |= text.IsEmpty ? CellKinds.None : KindOf(value, typed is not null);
        hasReplacementCharacter |= text.Contains('\uFFFD');
        text = text[..Math.Min(text.Length, Limits.FieldBytes + 1)];
        if (buffer.Length < text.Length * 3)
        {
            buffer = new byte[text.Length * 3];
        }

        column.Add(buffer.AsSpan(0, Encoding.UTF8.GetBytes(text, buffer)));
        bytes += text.Length;
    }

    private static CellKinds KindOf(object? value, bool isTyped) => value switch
    {
        DateTimeOffset => CellKinds.DateTimeOffset,
        TimeSpan => CellKinds.TimeSpan,
        TimeOnly => CellKinds.TimeOnly,
        _ => isTyped ? CellKinds.Typed : CellKinds.Text,
    };

    private static bool IsBlank(ReadOnlySpan<KeyValuePair<string, object?>> cells)
    {
        foreach (var cell in cells)
        {
            if (cell.Value is not (null or DBNull) && (cell.Value is not string text || !string.IsNullOrWhiteSpace(text)))
            {
                return false;
            }
        }

        return true;
    }

    private RawColumn FindOrAdd(string name)
    {
        if (!byName.TryGetValue(name, out var column))
        {
            HeaderNames.RequireWidth(columns.Count + 1);
            columns.Add(byName[name] = column = new(name));
            Pad(column);
        }

        return column;
    }

    private void Pad(RawColumn column)
    {
        while (column.Count < RowCount)
        {
            column.Add([]);
        }
    }
}
