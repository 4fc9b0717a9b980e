using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace Simulation.Formats.Parquet;

/// <summary>Steps through one leaf's cells in a row group, each with its definition and repetition level.</summary>
internal abstract class ParquetLeafReader(ParquetNode leaf, System.Type storedType)
{
    // The widest stored value, a copy of it in a dictionary, and two levels.
    private const int BytesPerCell = 40;

    private readonly LeafField field = LeafField.For(leaf, storedType);
    private int[] definitions = [];
    private int[] repetitions = [];
    private int cellCount;
    private int cell;
    private int valueIndex;

    public bool IsAtEnd => cell == cellCount;

    public int Definition => IsAtEnd ? throw new InvalidDataException("A column ends too early.") : definitions[cell];

    public int Repetition => IsAtEnd ? 0 : repetitions[cell];

    /// <summary>The lowest definition level that any cell has had.</summary>
    public int LowestDefinition { get; private set; } = leaf.DefinitionLevel;

    /// <summary>How many values no .NET type could hold. They were read as missing.</summary>
    public long LostCount { get; private set; }

    /// <exception cref="NotImplementedException">The library does not know the encoding.</exception>
    public void Load(ParquetRowGroupReader group)
    {
        var chunk = group.GetMetadata(field)?.MetaData ?? throw new InvalidDataException("A column has no data.");
        Limits.RequireArray(chunk.NumValues, BytesPerCell, "A row group", "Write the file with smaller row groups.");
        Limits.RequireMemory((double)chunk.NumValues * BytesPerCell, "A row group", "Write smaller row groups.");
        if (HasRunLengthBooleans(chunk))
        {
            throw new NotImplementedException();
        }

        // They are not needed, and the library fails on some.
        chunk.Statistics = null;
        (cellCount, cell, valueIndex) = ((int)chunk.NumValues, 0, 0);
        if (definitions.Length < cellCount)
        {
            (definitions, repetitions) = (new int[cellCount], new int[cellCount]);
        }

        ReadChunk(group, field, definitions, repetitions);
    }

    /// <summary>Moves on by one cell, and gives its value or null.</summary>
    public object? Take()
    {
        int definition = Definition;
        cell++;
        if (definition < leaf.DefinitionLevel)
        {
            LowestDefinition = Math.Min(LowestDefinition, definition);
            return null;
        }

        try
        {
            return ValueAt(valueIndex++);
        }
        catch (Exception exception) when (exception is OverflowException or ArgumentOutOfRangeException)
        {
            LostCount++;
            return null;
        }
    }

    /// <summary>Fills the two arrays with the levels of every cell, and keeps the values that are present.</summary>
    protected abstract void ReadChunk(
        ParquetRowGroupReader group, DataField field, int[] definitions, int[] repetitions);

    protected abstract object ValueAt(int index);

    // Version 2 of the format may store booleans so. Parquet.Net 6.1 reads them wrongly, and reports no error.
    private static bool HasRunLengthBooleans(ColumnMetaData chunk) => chunk.Type == global::Parquet.Meta.Type.BOOLEAN
        && (chunk.EncodingStats is { Count: > 0 } pages
            ? pages.Exists(page => page.Encoding == Encoding.RLE)
            : chunk.Encodings.Contains(Encoding.RLE) && !chunk.Encodings.Contains(Encoding.PLAIN));

    /// <summary>Describes a leaf to the library by its path and levels alone, whatever groups are around it.</summary>
    private sealed class LeafField(string name, System.Type storedType) : DataField(name, storedType)
    {
        public static LeafField For(ParquetNode leaf, System.Type storedType)
        {
            var field = new LeafField(leaf.Element.Name, storedType);
            var outermost = Enumerable.Reverse(leaf.Path[..^1])
                .Aggregate((Field)field, (inner, group) => new StructField(group, inner));

            // Making a schema gives its fields their paths.
            _ = new ParquetSchema(outermost);
            (field.MaxDefinitionLevel, field.MaxRepetitionLevel) = (leaf.DefinitionLevel, leaf.RepetitionLevel);
            return field;
        }
    }
}
