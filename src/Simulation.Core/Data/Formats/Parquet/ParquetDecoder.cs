using Parquet;
using Parquet.Schema;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>Reads the leaves of one type.</summary>
internal abstract record ParquetDecoder(string TypeName, NativeKind Kind)
{
    public int? Precision { get; init; }

    public int? Scale { get; init; }

    /// <inheritdoc cref="ColumnSchema.SecondDecimals"/>
    public int? SecondDecimals { get; init; }

    /// <inheritdoc cref="ColumnSchema.Bytes"/>
    public int? Bytes => TypeName switch
    {
        nameof(SByte) => 1,
        nameof(Byte) or nameof(Int16) => 2,
        nameof(UInt16) or nameof(Int32) or nameof(Single) or nameof(Half) => 4,
        nameof(UInt32) or nameof(Int64) or nameof(Double) => 8,
        _ => null,
    };

    public abstract ParquetLeafReader NewReader(ParquetNode leaf);
}

/// <param name="ToValue">May overflow, as for a date after the year 9999.</param>
internal sealed record ParquetDecoder<TStored>(string TypeName, NativeKind Kind, Func<TStored, object> ToValue)
    : ParquetDecoder(TypeName, Kind)
    where TStored : struct
{
    public override ParquetLeafReader NewReader(ParquetNode leaf) => new Reader(leaf, ToValue);

    private sealed class Reader(ParquetNode leaf, Func<TStored, object> toValue)
        : ParquetLeafReader(leaf, typeof(TStored))
    {
        private TStored[] stored = [];

        protected override void ReadChunk(
            ParquetRowGroupReader group, DataField field, int[] definitions, int[] repetitions)
        {
            stored = stored.Length < definitions.Length ? new TStored[definitions.Length] : stored;
            group.ReadRawAsync<TStored>(field, stored, definitions, repetitions).AsTask().GetAwaiter().GetResult();
        }

        protected override object ValueAt(int index) => toValue(stored[index]);
    }
}
