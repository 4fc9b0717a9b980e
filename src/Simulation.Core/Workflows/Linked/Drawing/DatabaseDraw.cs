using Simulation.Databases;
using Simulation.Sampling;

namespace Simulation.Linked;

/// <summary>The way from a database's model and a seed to its tables.</summary>
internal static class DatabaseDraw
{
    /// <summary>Draws the tables that others refer to. The rest are drawn while they are written.</summary>
    public static IReadOnlyList<OutputTable> Tables(
        DatabaseModel model, DatabaseSize size, long seed, WorkContext context)
    {
        var models = model.TableModels;
        var tables = new SimulatedTables(models, size.Plan(models), seed, context);

        // An owned table is cut where its owner is, so that a parent and its children are in the same part.
        long StartOfPart(int t, int part)
        {
            if (models[t].KeptCells is not null)
            {
                return part == 0 ? 0 : models[t].Plan.RealRows;
            }

            var drawer = tables.DrawerOf(t);
            return drawer.Owners is { } owners && part < size.PartCount
                ? owners.StartOf(StartOfPart(models[t].Owner!.Parent, part))
                : (long)((Int128)drawer.RowCount * part / size.PartCount);
        }

        OutputTable OutputOf(TableModel table, int t)
        {
            long start = StartOfPart(t, size.Part - 1), count = StartOfPart(t, size.Part) - start;
            var stored =
                table.Columns.Zip(tables.FormatsOf(t).AsStored, (column, format) => column with { Format = format });
            var rows = tables.IsHeld(t)
                ? new RowStream(new StoredRows([.. stored], tables.Finished(t).Cells), start, count)
                : tables.DrawerOf(t).Stream(start, count, withLinks: false);
            return new(table.Name, rows, table.Schema)
            {
                Shape = table.Shape,
                Spelling = table.Spelling,
                FileEnding = table.FileEnding,
            };
        }

        var written = Enumerable.Range(0, models.Length).Where(t => !models[t].IsImplied);
        return [.. written.Select(t => OutputOf(models[t], t))];
    }
}
