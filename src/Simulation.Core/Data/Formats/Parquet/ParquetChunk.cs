using Parquet;
using Parquet.Schema;

namespace Simulation.Formats.Parquet;

/// <summary>One column's cells for a row group: the values that are present, and every cell's levels.</summary>
internal abstract class ParquetChunk
{
    public List<int> Definitions { get; } = [];

    /// <summary>Empty unless the column holds lists.</summary>
    public List<int> Repetitions { get; } = [];

    public long TextLength { get; protected set; }

    public abstract void AddValue(object value);

    /// <summary>A short cut past <see cref="AddValue"/>. It adds all of the numbers or none.</summary>
    public abstract bool TryAddNumbers(ReadOnlySpan<double> numbers);

    /// <summary>A short cut past <see cref="AddValue"/>.</summary>
    public abstract bool TryAddDate(DateTime date);

    /// <summary>Appends the cells to another chunk of the same column, and is then empty.</summary>
    public abstract void MoveTo(ParquetChunk target);

    /// <summary>Writes the cells, and is then empty.</summary>
    /// <param name="scratch">With room for both lists of levels.</param>
    public abstract void Flush(ParquetRowGroupWriter group, DataField field, int[] scratch);
}
