namespace Simulation.Sampling;

/// <summary>What a fit leaves: plain data that never changes, and from which any number of streams can be drawn.</summary>
internal interface IRowModel
{
    IRowGenerator CreateGenerator(long seed);
}
