using Simulation.Sampling;
using Simulation.Tables.Saving;

namespace Simulation.Personal;

/// <summary>
/// Another column's value inside a frame of fixed text, as a name stands in CN=Anna Smith,OU=Sales, or a login in the
/// path of a home folder.
/// </summary>
/// <param name="frames">Texts with <see cref="Gap"/> for the value. A commoner frame is listed more often.</param>
internal sealed class FramedFormat(IdentifierFormat inner, string[] frames) : IdentifierFormat
{
    public const string Word = "framed";

    /// <summary>From Unicode's private range.</summary>
    public const string Gap = "\uE000";

    private const int MostFrames = 200;
    private const int LongestFrame = 1000;
    private const double LeastCoverage = 0.6;

    public override long RowsInForm => inner.RowsInForm;

    public override bool RepeatsPastForm => inner.RepeatsPastForm;

    public override SexCues? Cues => inner.Cues;

    /// <summary>Null unless most of the real frames are shared by many and have no personal detail.</summary>
    /// <param name="realFrames">The frame of each different real value.</param>
    public static FramedFormat? Of(IdentifierFormat inner, IReadOnlyList<string> realFrames, TextDetails details)
    {
        bool IsSafe(string frame) => frame.Length <= LongestFrame && frame.Contains(Gap, StringComparison.Ordinal)
            && !frame.Contains('@', StringComparison.Ordinal) && details.Find(frame).Count == 0;
        int needed = Math.Clamp(realFrames.Count, 2, ValueOwners.Many);
        var shared = realFrames.GroupBy(frame => frame).Where(same => same.Count() >= needed && IsSafe(same.Key));
        string[] frames = [.. shared.SelectMany(same => same).Order(StringComparer.Ordinal)];
        int stride = (frames.Length / MostFrames) + 1;
        return frames.Length > 0 && frames.Length >= LeastCoverage * realFrames.Count
            ? new(inner, [.. frames.Where((_, i) => i % stride == 0)])
            : null;
    }

    /// <summary>The text with a gap wherever it has the key.</summary>
    public static string FrameOf(string text, string key) => text
        .Replace(key, Gap, StringComparison.OrdinalIgnoreCase)
        .Replace(WithCommasEscaped(key), Gap, StringComparison.OrdinalIgnoreCase);

    public static FramedFormat Load(ModelReader reader)
    {
        var inner = PersonalFormats.LoadInner(reader, mayBeFramed: false);
        string[] frames = reader.ReadList(reader.ReadText);
        ModelReader.Require(frames.Length > 0 && frames.All(frame => frame.Length <= LongestFrame), "a list of texts");
        return new(inner, frames);
    }

    public override string TextAt(long row)
    {
        string frame = frames[RandomStream.Mix((ulong)SexCues.RowOf(row)) % (ulong)frames.Length];
        string value = inner.TextAt(row);
        bool isCommonName = frame.Contains("CN=" + Gap, StringComparison.OrdinalIgnoreCase);
        return frame.Replace(Gap, isCommonName ? WithCommasEscaped(value) : value, StringComparison.Ordinal);
    }

    internal override void Save(ModelWriter writer)
    {
        writer.WriteText(Word);
        inner.Save(writer);
        writer.WriteList(frames, writer.WriteText);
    }

    // A bare comma would end a part of a distinguished name (RFC 4514).
    private static string WithCommasEscaped(string name) => name.Replace(",", @"\,", StringComparison.Ordinal);
}
