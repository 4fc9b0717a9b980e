using Simulation.Sampling;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Personal;

/// <summary>The sex that a first name suggests.</summary>
internal enum Sex
{
    Unknown,
    Female,
    Male,

    /// <summary>The table has both women and men of this name.</summary>
    Either,
}

/// <summary>One text of one column, and the sex that it tells.</summary>
internal sealed record SexCue(string Column, string Text, bool IsMale);

/// <summary>
/// The cells that tell a simulated row's sex, such as Mrs under Title. The first that a row has decides.
/// </summary>
/// <remarks>
/// A made-up person follows from the row's number, but the generator draws the row's sex. So once a block is drawn, the
/// cells of men are marked: they hold the bitwise complement of the row's number, which is negative.
/// </remarks>
internal sealed class SexCues(IReadOnlyCollection<SexCue> cues)
{
    public static long RowOf(long cell) => cell < 0 ? ~cell : cell;

    public static bool IsMale(long cell) => cell < 0;

    public static long CellOf(long row, bool isMale) => isMale ? ~row : row;

    public static SexCues Load(ModelReader reader) =>
        new(reader.ReadList(() => new SexCue(reader.ReadText(), reader.ReadText(), reader.ReadBool())));

    public void Save(ModelWriter writer) => writer.WriteList(cues, cue =>
    {
        writer.WriteText(cue.Column);
        writer.WriteText(cue.Text);
        writer.WriteBool(cue.IsMale);
    });

    /// <summary>Marks the men in one column of each block.</summary>
    public Action<RowBlock> Link(IRowGenerator generator, int column)
    {
        var isMale = ReaderFor(generator.Columns);
        return block =>
        {
            var cells = block[column];
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = double.IsNaN(cells[i]) ? cells[i] : CellOf((long)cells[i], isMale(block, i, (long)cells[i]));
            }
        };
    }

    /// <summary>
    /// Given a block, a place in it and the person's number, whether that person is a man. The number decides where no
    /// cell does.
    /// </summary>
    public Func<RowBlock, int, long, bool> ReaderFor(IReadOnlyList<OutputColumn> columns)
    {
        List<string> names = [.. columns.Select(column => column.Name)];
        var byColumn = cues.Distinct().GroupBy(cue => names.IndexOf(cue.Column)).Where(same => same.Key >= 0)
            .Select(same => (Column: same.Key, Cues: same.ToArray()))
            .ToList();
        return (block, place, number) =>
        {
            foreach (var (column, ofColumn) in byColumn)
            {
                string text = columns[column].Format.ToText(block[column][place]);
                if (Array.Find(ofColumn, cue => cue.Text == text) is { } found)
                {
                    return found.IsMale;
                }
            }

            return RandomStream.Mix((ulong)number + RandomStream.GoldenGamma) % 2 == 0;
        };
    }
}
