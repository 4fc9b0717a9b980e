using Simulation.Cells;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>The formats of one simulated table's columns, and the copying of its parents' cells into them.</summary>
internal sealed class TableFormats
{
    private readonly TableModel model;

    // The copies whose cells say whose format they have; see EitherFormat.
    private readonly HashSet<CopiedColumn> marked = [];
    private readonly ILookup<bool, CopiedColumn> byIsFilledLast;

    public TableFormats(TableModel[] tables, int table)
    {
        model = tables[table];
        CellFormat[] formats = [.. model.Columns.Select((_, column) => FormatOf(tables, table, column, depth: 0))];
        AsDrawn = [.. model.Columns.Zip(formats, (column, format) => column with { Format = format })];
        AsStored = Array.ConvertAll(formats, FittedFormat.Unlinked);
        marked.UnionWith(model.Copies.Where(copy => copy.Flag is not null
            && NeedMarks(model.Columns[copy.Column].Format, SourceFormat(tables, table, copy, depth: 0))));
        byIsFilledLast = model.Copies.ToLookup(copy => model.Links[copy.Source.Links[0]].IsFilledLast);
    }

    /// <summary>For a stream of newly drawn rows, which lets a name follow its row's sex.</summary>
    public OutputColumn[] AsDrawn { get; }

    /// <summary>For rows that have been through such a stream.</summary>
    public CellFormat[] AsStored { get; }

    /// <param name="areLinksFilled">
    /// Chooses the copies: those over the links that are filled last, or the others.
    /// </param>
    public void FillCopies(JoinedRows rows, ReadOnlySpan<int> some, bool areLinksFilled)
    {
        foreach (var copy in byIsFilledLast[areLinksFilled])
        {
            double[] cells = rows.Cells[copy.Column];
            bool isMarked = marked.Contains(copy);
            foreach (int row in some)
            {
                double copied = rows.At(copy.Source, row);
                bool copies = copy.Flag is not { } flag || (rows.Cells[flag][row] == 1 && !double.IsNaN(copied));
                double cell = copies ? MarkedIfEmpty(copy, copied) : cells[row];
                cells[row] = isMarked ? EitherFormat.Mark(cell, isSecond: copies) : cell;
            }
        }
    }

    /// <summary>Copies anew the cells that always follow a link, once a row has another parent.</summary>
    public void RefillCopies(JoinedRows rows, int row)
    {
        foreach (var copy in byIsFilledLast[false].Where(copy => copy.Flag is null))
        {
            rows.Cells[copy.Column][row] = MarkedIfEmpty(copy, rows.At(copy.Source, row));
        }
    }

    /// <summary>A loaded model's forests hold bare numbers, so its levels can only be checked here.</summary>
    public void CheckCells(JoinedRows rows)
    {
        for (int c = 0; c < AsDrawn.Length; c++)
        {
            if (AsDrawn[c].Format is LevelFormat levels
                && !Array.TrueForAll(rows.Cells[c], cell => double.IsNaN(cell) || levels.CanShow(cell)))
            {
                throw Damaged();
            }
        }
    }

    public static SimulationException Damaged() =>
        SimulationException.BadData("ModelDamaged", "The model's tables do not fit each other. Make the model anew.");

    private static double MarkedIfEmpty(CopiedColumn copy, double cell) => copy.EmptyText.Length == 0
        ? cell
        : EitherFormat.Mark(double.IsNaN(cell) ? 0 : cell, isSecond: !double.IsNaN(cell));

    // Plain numbers need no mark, since any format of numbers can show them. A parent's may have got stand-ins.
    private static bool NeedMarks(CellFormat own, CellFormat copied) => !IsPlain(own) || !IsPlain(copied);

    private static bool IsPlain(CellFormat format) => format is not (LevelFormat or ILinkedFormat or EitherFormat);

    private static CellFormat SourceFormat(TableModel[] tables, int table, CopiedColumn copy, int depth)
    {
        if (depth > 2 * tables.Length)
        {
            throw Damaged();
        }

        int source = copy.Source.Links.Aggregate(table, (child, link) => tables[child].Links[link].Parent);
        return FittedFormat.Unlinked(FormatOf(tables, source, copy.Source.Column, depth + 1));
    }

    private static CellFormat FormatOf(TableModel[] tables, int table, int column, int depth)
    {
        var model = tables[table];
        var format = model.Columns[column].Format;
        if (Array.Find(model.Copies, copy => copy.Column == column) is { } copy)
        {
            var copied = SourceFormat(tables, table, copy, depth);
            if (copy.Flag is null)
            {
                format = copied;
            }
            else if (NeedMarks(format, copied))
            {
                format = new EitherFormat(format, copied);
            }

            if (copy.EmptyText.Length > 0)
            {
                format = new EitherFormat(new LevelFormat([TypedText.Restore(copy.EmptyText)]), format);
            }
        }

        return model.Schema.Find(model.Columns[column].Name) is { Kind: NativeKind.Text, Length: > 0 and int length }
            && !model.Plan.Kept
            ? FittedFormat.Within(format, length)
            : format;
    }
}
