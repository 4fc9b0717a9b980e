using System.Globalization;
using Simulation.Personal;
using Simulation.Sampling;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>Another format's values, shortened where they would not fit a column's declared length.</summary>
/// <param name="isLinked">Whether a stream should still let the other format change its cells.</param>
internal sealed class FittedFormat(CellFormat inner, int length, bool isLinked) : CellFormat, ILinkedFormat
{
    private const string Digits = "0123456789abcdefghijklmnopqrstuvwxyz";

    public static CellFormat Within(CellFormat format, int length) => format switch
    {
        LevelFormat levels when !levels.Levels.OfType<string>().Any(text => text.Length > length) => format,
        LevelFormat or ILinkedFormat or EitherFormat => new FittedFormat(format, length, isLinked: true),
        _ => format,
    };

    /// <summary>The same values, for cells that a stream has already changed.</summary>
    public static CellFormat Unlinked(CellFormat format) =>
        format is ILinkedFormat and not IdentifierFormat { Cues: null }
            ? new FittedFormat(format, int.MaxValue, isLinked: false)
            : format;

    public Action<RowBlock>? Link(IRowGenerator generator, int column) =>
        isLinked ? (inner as ILinkedFormat)?.Link(generator, column) : null;

    internal override void Save(ModelWriter writer) => throw new NotSupportedException("It is made for each draw.");

    private protected override object Box(double cell)
    {
        object value = inner.ToValue(cell)!;
        string text = value as string ?? Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        return text.Length <= length ? value : Shortened(text, SexCues.RowOf((long)cell));
    }

    private static string InBase36(long number) =>
        (number >= Digits.Length ? InBase36(number / Digits.Length) : "") + Digits[(int)(number % Digits.Length)];

    // The cell's number keeps different values different. A mail address keeps its domain if there is room.
    private string Shortened(string text, long cell)
    {
        string number = InBase36(cell);
        string domain = text.LastIndexOf('@') is > 0 and int at ? text[at..] : "";

        // With a mark that the form itself has, B-1296 would become B-100, which another row may have.
        char mark = "-_+".FirstOrDefault(sign => !text.Contains(sign), '-');
        string ending = $"{mark}{number}{(number.Length + domain.Length + 2 <= length ? domain : "")}";
        int kept = length - ending.Length;
        if (kept < 1)
        {
            return number[^Math.Min(length, number.Length)..];
        }

        return text[..(char.IsHighSurrogate(text[kept - 1]) ? kept - 1 : kept)] + ending;
    }
}
