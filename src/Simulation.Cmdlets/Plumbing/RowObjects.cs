using System.Management.Automation;
using Simulation.Sampling;

namespace Simulation.Cmdlets;

/// <summary>Makes flat PSObjects, and carries a stream's rows to the pipeline as such.</summary>
internal sealed class RowObjects(IReadOnlyList<OutputColumn> columns, Cmdlet cmdlet) : IRowBatch
{
    private RowBlock? block;
    private int start, end;

    /// <summary>An object with these properties, whose names must differ and be free for use.</summary>
    public static PSObject Create(IReadOnlyList<string> names, Func<int, object?> valueAt)
    {
        var row = new PSObject();
        var members = row.Members;
        for (int c = 0; c < names.Count; c++)
        {
            members.Add(new PSNoteProperty(names[c], valueAt(c)), preValidated: true);
        }

        return row;
    }

    public static void Write(RowStream rows, Cmdlet cmdlet, WorkContext context) =>
        rows.Run(() => new RowObjects(rows.Generator.Columns, cmdlet), cellsPerBatch: 1, context);

    // A batch is one block, which is not refilled until it has been delivered.
    public void Add(RowBlock block, int start, int end) => (this.block, this.start, this.end) = (block, start, end);

    // Each object is made just before it is written: made ahead, they outlive a collection and cost far more.
    public void Deliver()
    {
        string[] names = [.. columns.Select(column => column.Name)];
        int row = start;
        Func<int, object?> valueAt = c => columns[c].Format.ToValue(block![c][row]);
        for (; row < end; row++)
        {
            cmdlet.WriteObject(Create(names, valueAt));
        }
    }
}
