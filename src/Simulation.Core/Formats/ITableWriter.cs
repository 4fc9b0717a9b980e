using Simulation.Tables;

namespace Simulation.Formats;

/// <summary>Writes streamed rows as one type of file.</summary>
internal interface ITableWriter
{
    void Write(IRowSource rows, Stream file, WorkContext context);
}
