using Simulation.Formats;
using Simulation.Tables;

namespace Simulation.Sources;

/// <summary>
/// Collects one column of a typed source. Its first value decides how it is held. Text is held as text, and so is a
/// column that turns out to mix types, which SQLite allows.
/// </summary>
internal sealed class SourceColumn(string name)
{
    private int leadingNulls;

    public string Name => name;

    /// <summary>The values, if all have one type that is not text.</summary>
    public TypedColumn? Typed { get; private set; }

    /// <summary>The cells, if any is text or they differ in type.</summary>
    public RawColumn? Text { get; private set; }

    /// <summary>The name of a type that cannot be simulated, if the column has one. It is then left out.</summary>
    public string? UnusableType { get; set; }

    public void Add(object? given, CellAdder adder, WorkContext context)
    {
        object? value = Widen(given);
        if (Typed is null && Text is null)
        {
            if (value is null)
            {
                leadingNulls++;
                return;
            }

            Start(value, adder);
        }

        if (Typed?.TryAdd(value) == true)
        {
            return;
        }

        if (value is not (null or ListValue) && !NativeKinds.CanSimulate(NativeKinds.Of(value.GetType())))
        {
            UnusableType = value.GetType().Name;
            value = null;
        }

        Text ??= Typed!.ToText(context);
        Typed = null;
        adder.Add(Text, value);
    }

    /// <summary>Call after the last row. A column of nothing but nulls becomes empty text.</summary>
    public void Finish(CellAdder adder)
    {
        if (Typed is null && Text is null)
        {
            Start("", adder);
        }
    }

    public RawColumn ToText(WorkContext context) => Text ?? Typed!.ToText(context);

    // Integers of every width are held as long, and dates as DateTime.
    private static object? Widen(object? value) => value switch
    {
        DBNull => null,
        int or short or byte or sbyte or uint or ushort => Convert.ToInt64(value, null),
        ulong number when number <= long.MaxValue => (long)number,
        DateOnly date => date.ToDateTime(default),
        _ => value,
    };

    private void Start(object firstValue, CellAdder adder)
    {
        Typed = TypedColumn.For(name, firstValue);
        if (Typed is null)
        {
            Text = new(name);
            adder.Pad(Text, leadingNulls);
            return;
        }

        for (int row = 0; row < leadingNulls; row++)
        {
            Typed.TryAdd(null);
        }
    }
}
