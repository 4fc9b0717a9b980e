namespace Simulation.Linked;

/// <summary>Gives a table's new rows their parents, and the parents' cells that their own are drawn under.</summary>
/// <param name="Rows">One for each link; null until a link that is filled last is.</param>
/// <param name="Pickers">One for each link; null for the owner and for a link that is filled last.</param>
internal sealed record TableParents(CopiedColumn[] Inputs, JoinedRows?[] Rows, ParentPicker?[] Pickers)
{
    public bool AnyIsPicked => Array.Exists(Pickers, picker => picker is not null);

    public bool IsPicked(int link) => Pickers[link] is not null;

    public void Pick(TableChunk chunk, ReadOnlySpan<int> rows, CancellationToken cancellation)
    {
        for (int link = 0; link < Pickers.Length; link++)
        {
            if (Pickers[link] is { } picker)
            {
                picker.Pick(chunk, rows, cancellation);
                ReadInputs(chunk.Rows, link, rows);
            }
        }
    }

    public void ReadInputs(JoinedRows children, int link, ReadOnlySpan<int> rows)
    {
        foreach (var (column, source, _) in Inputs)
        {
            foreach (int row in source.Links[0] == link ? rows : [])
            {
                children.Cells[column][row] = children.At(source, row);
            }
        }
    }
}
