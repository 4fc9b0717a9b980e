namespace Simulation.Databases;

/// <summary>The refusals that every kind of destination shares.</summary>
internal static class DestinationErrors
{
    /// <param name="existing">What <see cref="IDatabaseSink.DescribeExistingData"/> said.</param>
    public static SimulationException HasData(IDatabaseSink sink, string existing) =>
        new(Fault.AlreadyExists, "DestinationHasData",
            $"There are data in {sink.Description} already: {existing}. Choose another destination, or give -Force to "
            + "replace them.");

    public static SimulationException IsSource(IDatabaseSink sink) =>
        SimulationException.BadArgument("DestinationIsSource",
            $"Writing to {sink.Description} would change the source. Choose another destination; -Force does not "
            + "allow this.");
}
