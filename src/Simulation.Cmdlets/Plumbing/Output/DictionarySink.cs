using System.Collections.Specialized;
using System.Management.Automation;
using Simulation.Databases;

namespace Simulation.Cmdlets;

/// <summary>Writes one ordered dictionary to the pipeline, with each table's rows under its name.</summary>
internal sealed class DictionarySink(Cmdlet cmdlet) : IDatabaseSink
{
    // A note property, its boxed value and its entry in the object's table of members.
    private const int BytesPerCell = 200;

    public string Description => "the pipeline";

    public bool ChecksLinks => false;

    public bool Overlaps(IDatabaseSource source, WorkContext context) => false;

    public string? DescribeExistingData(IReadOnlyList<string> tables, WorkContext context) => null;

    public void Write(IReadOnlyList<OutputTable> tables, bool replaces, WorkContext context)
    {
        double cellCount = tables.Sum(table => (double)table.Rows.Count * table.Rows.Columns.Count);
        Limits.RequireMemory(cellCount * BytesPerCell, "Holding the tables as objects", "Give a -Destination.");

        var byName = new OrderedDictionary(StringComparer.OrdinalIgnoreCase);
        TableSteps.Run([.. tables.Select(table => table.Name)], "Making", context, (t, tableContext) =>
        {
            var (table, rows) = (tables[t], new List<object>());
            var fields = table.Shape.Arrange(table.Rows.Columns);
            table.Rows.Run(() => new RowObjects(table.Rows.Columns, fields, rows.Add), cellsPerBatch: 1, tableContext);
            byName.Add(table.Name, rows.ToArray());
        });
        cmdlet.WriteObject(byName);
    }

    public void Dispose()
    {
        // Nothing stays open between calls.
    }
}
