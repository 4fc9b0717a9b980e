namespace Simulation.Databases;

/// <summary>The refusals that every kind of destination shares.</summary>
internal static class DestinationErrors
{
    /// <param name="existing">What <see cref="IDatabaseSink.DescribeExistingData"/> said.</param>
    public static SimulationException HasData(IDatabaseSink sink, string existing) =>
        new(Fault.AlreadyExists, "DestinationHasData",
            $"There are data in {sink.Description} already: {existing}. Choose another destination, or give -Force to "
            + "replace them.");

    /// <summary>An empty JSON file or list gives a table without columns, which some destinations refuse.</summary>
    public static void RequireColumns(OutputTable table)
    {
        if (table.Rows.Columns.Count == 0)
        {
            throw SimulationException.BadData("NoColumns",
                $"Table {Wording.Quote(table.Name)} is empty and has no columns, so it cannot be created there. Leave "
                + "it out with -ExcludeTable.");
        }
    }

    public static SimulationException IsSource(IDatabaseSink sink) =>
        SimulationException.BadArgument("DestinationIsSource",
            $"Writing to {sink.Description} would change the source. Choose another destination; -Force does not "
            + "allow this.");
}
