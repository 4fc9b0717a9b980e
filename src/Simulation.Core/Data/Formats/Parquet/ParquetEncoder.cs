using System.Runtime.InteropServices;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using Simulation.Tables;

namespace Simulation.Formats.Parquet;

/// <summary>A type that is written: how its values are stored, and the annotation that says what they mean.</summary>
/// <param name="Kind">Its values are given as <see cref="NativeValues"/> makes them for this kind.</param>
internal abstract record ParquetEncoder(string TypeName, NativeKind Kind)
{
    /// <summary>Null leaves the annotation that the library gives the stored type.</summary>
    public LogicalType? Annotation { get; init; }

    /// <summary>The same for older readers, where they have a name for it.</summary>
    public ConvertedType? OlderAnnotation { get; init; }

    public int? Scale { get; init; }

    public abstract DataField NewField(string name, bool isNullable);

    public abstract ParquetChunk NewChunk();
}

/// <param name="ToStored">Overflows if the type cannot hold the value.</param>
internal sealed record ParquetEncoder<TStored>(string TypeName, NativeKind Kind, Func<object, TStored> ToStored)
    : ParquetEncoder(TypeName, Kind)
    where TStored : struct
{
    /// <summary>Stores a plain number without boxing it, or gives null to leave it to <see cref="ToStored"/>.</summary>
    public Func<double, TStored?>? FromNumber { get; init; }

    /// <summary>The same for a date without an offset.</summary>
    public Func<DateTime, TStored>? FromDate { get; init; }

    /// <summary>For a type that the library must be told more of.</summary>
    public Func<string, bool, DataField>? MakeField { get; init; }

    public override DataField NewField(string name, bool isNullable) =>
        MakeField?.Invoke(name, isNullable) ?? new DataField(name, typeof(TStored), isNullable);

    public override ParquetChunk NewChunk() => new Chunk(this);

    private sealed class Chunk(ParquetEncoder<TStored> encoder) : ParquetChunk
    {
        private TStored[] values = [];
        private int valueCount;

        public override void AddValue(object value)
        {
            TextLength += (value as string)?.Length ?? 0;
            Add(encoder.ToStored(value));
        }

        public override bool TryAddNumbers(ReadOnlySpan<double> numbers)
        {
            if (encoder.FromNumber is not { } convert)
            {
                return false;
            }

            MakeRoom(numbers.Length);
            var target = values.AsSpan(valueCount, numbers.Length);
            for (int i = 0; i < numbers.Length; i++)
            {
                if (convert(numbers[i]) is not { } stored)
                {
                    return false;
                }

                target[i] = stored;
            }

            valueCount += numbers.Length;
            return true;
        }

        public override bool TryAddDate(DateTime date)
        {
            if (encoder.FromDate is not null)
            {
                Add(encoder.FromDate(date));
            }

            return encoder.FromDate is not null;
        }

        public override void MoveTo(ParquetChunk target)
        {
            var chunk = (Chunk)target;
            chunk.MakeRoom(valueCount);
            values.AsSpan(0, valueCount).CopyTo(chunk.values.AsSpan(chunk.valueCount));
            chunk.valueCount += valueCount;
            chunk.Definitions.AddRange(CollectionsMarshal.AsSpan(Definitions));
            chunk.Repetitions.AddRange(CollectionsMarshal.AsSpan(Repetitions));
            chunk.TextLength += TextLength;
            Clear();
        }

        public override void Flush(ParquetRowGroupWriter group, DataField field, int[] scratch)
        {
            Definitions.CopyTo(scratch);
            Repetitions.CopyTo(scratch, Definitions.Count);
            ReadOnlyMemory<int> definitions = scratch.AsMemory(0, Definitions.Count);
            ReadOnlyMemory<int> repetitions = scratch.AsMemory(Definitions.Count, Repetitions.Count);
            group.WriteAllPartsAsync<TStored>(field, values.AsMemory(0, valueCount), definitions, repetitions, default)
                .GetAwaiter().GetResult();
            Clear();
        }

        private void Add(TStored value)
        {
            MakeRoom(1);
            values[valueCount++] = value;
        }

        private void MakeRoom(int count)
        {
            if (valueCount + count > values.Length)
            {
                Array.Resize(ref values, Math.Max(valueCount + count, 2 * values.Length));
            }
        }

        private void Clear()
        {
            (valueCount, TextLength) = (0, 0);
            Definitions.Clear();
            Repetitions.Clear();
        }
    }
}
