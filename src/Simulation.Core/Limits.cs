namespace Simulation;

/// <summary>Sizes far above real use, past which a request is refused before its memory is taken.</summary>
internal static class Limits
{
    public const int Columns = 10_000;
    public const int Rows = 1_000_000_000;
    public const int FieldBytes = 1 << 20;
    public const int RecordBytes = 64 << 20;

    /// <summary>The last row of a stream; row numbers stay exact as doubles.</summary>
    public const long StreamRows = 1_000_000_000_000_000;

    /// <summary>Three quarters of the machine's or container's memory.</summary>
    public static double MemoryBytes { get; } = 0.75 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>
    /// Refuses work that would need more memory than there is; the remedy names the parameter that lowers it.
    /// </summary>
    public static void RequireMemory(double bytes, string work, string remedy)
    {
        if (bytes > MemoryBytes)
        {
            throw SimulationException.TooLarge("NotEnoughMemory",
                $"{work} would need about {Gigabytes(bytes)} of memory, "
                + $"and the limit here is {Gigabytes(MemoryBytes)}. {remedy}");
        }
    }

    /// <summary>The same for one array, whose length .NET also limits.</summary>
    public static void RequireArray(double length, int bytesEach, string work, string remedy)
    {
        RequireMemory(length * bytesEach, work, remedy);
        if (length > Array.MaxLength)
        {
            throw SimulationException.TooLarge("NotEnoughMemory",
                $"{work} would need {Wording.Number(length, "N0")} values at once, "
                + $"and the limit is {Wording.Number(Array.MaxLength, "N0")}. {remedy}");
        }
    }

    private static string Gigabytes(double bytes) => $"{Wording.Number(bytes / (1 << 30), "N1")} GB";
}
