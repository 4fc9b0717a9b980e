using Simulation.Formats;
using Simulation.Tables;

namespace Simulation.Sinks;

/// <summary>Writes rows to a file, in the format that the file's ending names.</summary>
internal sealed class FileSink(string path, bool overwrite, WriteOptions options) : IRowSink
{
    /// <summary>A sink for the same file that writes as the source did.</summary>
    public FileSink Spelled(TableSpelling spelling) => new(path, overwrite, options with { Spelling = spelling });

    public void Check(long rowCount) => TableFile.Check(path, rowCount, options);

    public void Write(IRowSource rows, TableSchema schema, RowShape shape, WorkContext context) =>
        TableFile.Write(path, overwrite, rows, options with { Schema = schema, Shape = shape }, context);
}
