using System.Management.Automation;
using Simulation.Inference;
using Simulation.Tables;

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

    /// <summary>
    /// The variables' names with one of our own before or after them, which gives way if a variable has it.
    /// </summary>
    public static string[] NamesAround(IReadOnlyList<string> variables, string own, bool first)
    {
        while (variables.Contains(own, ColumnNames.Comparer))
        {
            own = "_" + own;
        }

        return first ? [own, .. variables] : [.. variables, own];
    }

    /// <summary>A matrix table: one object a row, with Name and then one property a variable.</summary>
    public static IEnumerable<PSObject> OfMatrix(IReadOnlyList<string> variables, double[][] cells)
    {
        string[] names = NamesAround(variables, MatrixTable.NameColumn, first: true);
        return cells.Select((row, i) => Create(names, c => c == 0 ? variables[i] : row[c - 1]));
    }

    public static void Write(IRowSource rows, Cmdlet cmdlet, WorkContext context) =>
        rows.Run(() => new RowObjects(rows.Columns, cmdlet), cellsPerBatch: 1, context);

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
