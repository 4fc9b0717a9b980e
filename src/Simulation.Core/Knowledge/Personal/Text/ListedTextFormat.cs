using Simulation.Sampling;
using Simulation.Tables.Saving;

namespace Simulation.Personal;

/// <summary>One stand-in of a <see cref="ListedTextFormat"/>.</summary>
/// <param name="NumberPlace">Where the pass's number goes; 0 for text that takes none, such as JSON.</param>
internal readonly record struct ListedText(string Text, int NumberPlace);

/// <summary>
/// Stand-ins for text that differs in every row. The rows go through a list of them in a shuffled order. From the
/// second pass on, a text gets the pass's number, so that it is still unique.
/// </summary>
internal sealed class ListedTextFormat : IdentifierFormat
{
    public const string Word = "listed";

    private readonly ListedText[] entries;
    private readonly FeistelPermutation order;

    private ListedTextFormat(ListedText[] entries)
    {
        this.entries = entries;
        order = new(entries.Length, 0, "listed texts");
    }

    /// <summary>Null if there are no texts. They are sorted, which hides the order of the real rows.</summary>
    public static ListedTextFormat? Of(IEnumerable<ListedText> entries)
    {
        ListedText[] sorted =
            [.. entries.DistinctBy(entry => entry.Text).OrderBy(entry => entry.Text, StringComparer.Ordinal)];
        return sorted.Length == 0 ? null : new(sorted);
    }

    public static ListedTextFormat Load(ModelReader reader)
    {
        var entries = reader.ReadList(() => new ListedText(reader.ReadText(), reader.ReadCount()));
        bool isSound = entries.Length > 0 && entries.All(entry => entry.NumberPlace <= entry.Text.Length);
        ModelReader.Require(isSound, "a list of texts");
        return new(entries);
    }

    public override string TextAt(long row)
    {
        var (text, place) = entries[order.At(row)];
        long pass = row / entries.Length;
        return pass == 0 || place == 0 ? text : text.Insert(place, FormattableString.Invariant($"~{pass + 1}"));
    }

    internal override void Save(ModelWriter writer)
    {
        writer.WriteText(Word);
        writer.WriteList(entries, entry =>
        {
            writer.WriteText(entry.Text);
            writer.WriteCount(entry.NumberPlace);
        });
    }
}
