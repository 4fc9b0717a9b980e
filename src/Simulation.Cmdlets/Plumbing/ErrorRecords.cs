using System.Management.Automation;

namespace Simulation.Cmdlets;

/// <summary>The one place that builds error records.</summary>
internal static class ErrorRecords
{
    /// <summary>The record for one of our errors; null for any other exception, which is left to PowerShell.</summary>
    public static ErrorRecord? For(Exception exception) => exception switch
    {
        SimulationException known => new(known, known.Id, CategoryOf(known.Fault), null),
        OutOfMemoryException => For(MemoryRanOut(exception)),
        _ => null,
    };

    private static SimulationException MemoryRanOut(Exception cause) =>
        new(Fault.TooLarge, "NotEnoughMemory", "The memory ran out. Use fewer rows or columns.", cause);

    private static ErrorCategory CategoryOf(Fault fault) => fault switch
    {
        Fault.BadData => ErrorCategory.InvalidData,
        Fault.BadArgument => ErrorCategory.InvalidArgument,
        Fault.NotFound => ErrorCategory.ObjectNotFound,
        Fault.TooLarge => ErrorCategory.LimitsExceeded,
        Fault.Unreadable => ErrorCategory.ReadError,
        Fault.Unwritable => ErrorCategory.WriteError,
        Fault.AlreadyExists => ErrorCategory.ResourceExists,
        _ => ErrorCategory.NotSpecified,
    };
}
