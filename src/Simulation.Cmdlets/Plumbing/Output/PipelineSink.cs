using System.Management.Automation;
using Simulation.Sinks;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Writes rows to the pipeline, one object for each.</summary>
internal sealed class PipelineSink(Cmdlet cmdlet) : IRowSink
{
    public void Write(IRowSource rows, TableSchema schema, RowShape shape, WorkContext context)
    {
        var fields = shape.Arrange(rows.Columns);
        rows.Run(() => new RowObjects(rows.Columns, fields, cmdlet.WriteObject), cellsPerBatch: 1, context);
    }
}
