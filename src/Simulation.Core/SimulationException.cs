namespace Simulation;

/// <summary>What kind of thing went wrong; the cmdlets turn it into an error category.</summary>
public enum Fault
{
    BadData,
    BadArgument,
    NotFound,
    TooLarge,
    Unreadable,
    Unwritable,
    AlreadyExists,
}

/// <summary>An error that the user can mend. Scripts match on <see cref="Id"/>, so an id never changes.</summary>
public sealed class SimulationException(Fault fault, string id, string message, Exception? cause = null)
    : Exception(message, cause)
{
    public Fault Fault { get; } = fault;

    public string Id { get; } = id;

    public static SimulationException BadData(string id, string message) => new(Fault.BadData, id, message);

    public static SimulationException BadArgument(string id, string message) => new(Fault.BadArgument, id, message);

    public static SimulationException TooLarge(string id, string message) => new(Fault.TooLarge, id, message);
}
