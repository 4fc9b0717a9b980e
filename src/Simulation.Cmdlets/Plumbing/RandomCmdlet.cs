using System.Management.Automation;
using Simulation.Sampling;

namespace Simulation.Cmdlets;

/// <summary>A table cmdlet whose work is random and parallel.</summary>
public abstract class RandomCmdlet : TableCmdlet
{
    private long? seedInUse;

    /// <summary>
    /// Any 64-bit integer. The same seed, input and options give the same result on any number of threads. By default
    /// each call takes a fresh seed and shows it under -Verbose.
    /// </summary>
    [Parameter]
    public long? Seed { get; set; }

    /// <summary>The most threads to use. By default, one for each core.</summary>
    [Parameter]
    [ValidateRange(1, 4096)]
    public int? ThrottleLimit { get; set; }

    private protected override int? Threads => ThrottleLimit;

    /// <summary>-Seed, or a fresh one that is announced when first used.</summary>
    private protected long SeedInUse
    {
        get
        {
            seedInUse ??= Seed ?? AnnounceFreshSeed(Work);
            return seedInUse.Value;
        }
    }

    internal static long AnnounceFreshSeed(WorkContext context)
    {
        long seed = RandomStream.FreshSeed();
        context.Verbose($"The seed is {seed}. Give -Seed {seed} to repeat this result.");
        return seed;
    }
}
