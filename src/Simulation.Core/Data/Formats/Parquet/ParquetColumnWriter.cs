using System.Runtime.InteropServices;
using System.Text.Json;
using Parquet.Schema;
using Simulation.Formats.Json;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>Turns one column's cells into stored values, with the levels that say where they are missing.</summary>
internal sealed class ParquetColumnWriter(OutputColumn column, ParquetEncoder encoder)
{
    // Counted from the structs around a list: the list is there, it has an item, and the item is not null.
    private const int EmptyList = 1, NullItem = 2, PresentItem = 3;

    private const long ExactInDouble = 1L << 53;

    private readonly ColumnSchema target = new(column.Name, encoder.Kind, encoder.TypeName) { Scale = encoder.Scale };
    private readonly CellFormat format = column.Format;

    // Whether a cell is its own value. A whole number's is not yet rounded, which only some types do themselves.
    private readonly bool isPlainNumber = column.Format == CellFormat.Number
        || (column.Format == CellFormat.WholeNumber && encoder.Kind == NativeKind.Integer);

    // Each level is converted once. Threads that meet it at the same time store equal values.
    private readonly object?[] levelValues = new object?[(column.Format as LevelFormat)?.Levels.Count ?? 0];

    public ParquetEncoder Encoder => encoder;

    public string TypeName => IsList ? ParquetTypeNames.ListOf(encoder.TypeName) : encoder.TypeName;

    public bool HasLevels => format is LevelFormat;

    /// <summary>The column's place in a block.</summary>
    public int Position { get; init; }

    /// <summary>The structs around the column, outermost first.</summary>
    public RowField[] Structs { get; init; } = [];

    public bool IsList { get; init; }

    public bool IsRequired { get; init; }

    public DataField Field { get; init; } = null!;

    public void Add(RowBlock block, int start, int end, ParquetChunk chunk)
    {
        var cells = block[Position];
        int present = IsRequired ? 0 : Structs.Length + 1;
        if (isPlainNumber && !cells[start..end].Contains(double.NaN) && chunk.TryAddNumbers(cells[start..end]))
        {
            CollectionsMarshal.SetCount(chunk.Definitions, chunk.Definitions.Count + end - start);
            CollectionsMarshal.AsSpan(chunk.Definitions)[^(end - start)..].Fill(present);
            return;
        }

        for (int row = start; row < end; row++)
        {
            if (double.IsNaN(cells[row]))
            {
                AddMissing(block, row, chunk);
            }
            else if (IsList)
            {
                AddList(cells[row], chunk);
            }
            else
            {
                chunk.Definitions.Add(AddValue(cells[row], chunk) ? present : 0);
            }
        }
    }

    /// <summary>False if the cell stands for no value, as for the manager of someone who has none.</summary>
    public bool AddValue(double cell, ParquetChunk chunk)
    {
        try
        {
            if (HasLevels)
            {
                chunk.AddValue(levelValues[(int)cell] ??= NativeValues.Of(cell, format, target)!);
                return true;
            }

            if (TryAddUnboxed(cell, chunk))
            {
                return true;
            }

            if (!IsRequired && encoder.Kind != NativeKind.Text && format is not (DateFormat or TimeFormat)
                && format.ToValue(cell) is "")
            {
                return false;
            }

            chunk.AddValue(NativeValues.Of(cell, format, target)!);
            return true;
        }
        catch (OverflowException)
        {
            throw CannotHold(Wording.Quote(format.ToText(cell)));
        }
    }

    private bool TryAddUnboxed(double cell, ParquetChunk chunk) => format switch
    {
        _ when isPlainNumber || format == CellFormat.WholeNumber => chunk.TryAddNumbers([format.Round(cell)]),
        DateFormat { Zone: null, Compact: null } dates => chunk.TryAddDate(dates.ToDate(cell)),
        DateFormat { Zone: null, IsUtc: false, Compact: { } compact } dates =>
            compact.Spell(dates.ToDate(cell), "") is long digits and < ExactInDouble
            && chunk.TryAddNumbers([digits]),
        _ => false,
    };

    private void AddMissing(RowBlock block, int row, ParquetChunk chunk)
    {
        // Empty text and NaN are read as missing, so a column that allows no null gets them back.
        if (IsRequired)
        {
            chunk.AddValue(encoder.Kind switch
            {
                NativeKind.Text => "",
                NativeKind.FloatingPoint => double.NaN,
                _ => throw CannotHold("a missing value, since its source allows no null"),
            });
        }

        int depth = 0;
        while (depth < Structs.Length && Structs[depth].IsObjectIn(block, row))
        {
            depth++;
        }

        chunk.Definitions.Add(depth);
        if (IsList)
        {
            chunk.Repetitions.Add(0);
        }
    }

    private void AddList(double cell, ParquetChunk chunk)
    {
        string text = format.ToText(cell);
        using var list = JsonCells.ParseList(text) ?? throw CannotHold(Wording.Quote(text));
        int repetition = 0;
        foreach (var item in list.RootElement.EnumerateArray())
        {
            bool isNull = item.ValueKind == JsonValueKind.Null;
            chunk.Definitions.Add(Structs.Length + (isNull ? NullItem : PresentItem));
            chunk.Repetitions.Add(repetition);
            repetition = 1;
            try
            {
                if (!isNull)
                {
                    chunk.AddValue(ValueOf(item));
                }
            }
            catch (Exception cause) when (cause is InvalidOperationException or FormatException or OverflowException)
            {
                throw CannotHold(Wording.Quote(text));
            }
        }

        if (repetition == 0)
        {
            chunk.Definitions.Add(Structs.Length + EmptyList);
            chunk.Repetitions.Add(0);
        }
    }

    private object ValueOf(JsonElement item) => encoder.Kind switch
    {
        NativeKind.Integer => item.GetInt64(),
        NativeKind.FloatingPoint => item.GetDouble(),
        NativeKind.Boolean => item.GetBoolean(),
        _ => item.ToString(),
    };

    private SimulationException CannotHold(string value) => SimulationException.BadData("ValueNotWritable",
        $"Column {Wording.Quote(column.Name)} has the type {TypeName}, which cannot hold {value}. Write .csv.");
}
