using System.Reflection;
using System.Runtime.CompilerServices;
using Simulation.Forest;
using Simulation.Generation;
using Simulation.Neighbors;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Startup;

/// <summary>
/// Shortens a process's first call, most of which goes to compiling thousands of methods. While the call reads its
/// table, a spare core runs the later stages on a small made-up one, so the call finds them compiled. The results are
/// thrown away, and nothing waits for them.
/// </summary>
/// <remarks>
/// The earlier stages are left to the call itself, since two threads that need the same method only wait for each
/// other. .NET's multicore JIT cannot serve here: it writes a file, and PowerShell already uses its one profile.
/// </remarks>
internal static class WarmUp
{
    private const int Rows = 150;

    private static readonly HashSet<Action> Started = [];
    private static readonly SemaphoreSlim SpareCores = new(Environment.ProcessorCount - 1);

    // One thread, and nobody to hear its messages.
    private static readonly WorkContext Silent = new(threads: 1);

    /// <summary>The search for rules, which most calls need. The module's loader calls this by its name.</summary>
    public static void Rules() => StartOnce(RunRules, new());

    public static void Forest(WorkContext call) => StartOnce(RunForest, call);

    public static void Neighbors(WorkContext call) => StartOnce(RunNeighbors, call);

    internal static void RunRules() => Simulator.Reduce(MadeUpTable(), new() { FollowsCycles = true }, Silent);

    internal static void RunForest()
    {
        CompileOptimized(
            typeof(ForestSampler), typeof(Critic), typeof(SmoothCellDrawer), typeof(CandidateDrawer),
            typeof(DonorEnsemble), typeof(RankScale), typeof(TrendFitter), typeof(LocalTrend), typeof(SplitSearch),
            typeof(DonorSplitRule));
        Draw(ForestFit.Fit(MadeUpTable(), new(), Silent));
    }

    internal static void RunNeighbors()
    {
        CompileOptimized(typeof(NeighborSampler), typeof(Blender));
        Draw(NeighborSimulation.Fit(MadeUpTable(), new(), seed: 0, Silent));
    }

    /// <summary>
    /// Compiles the methods that are optimised at once, which take longest. On two cores, a call on a small table may
    /// have caught up by now. So the types that it needs last are given first, and the two threads meet in the middle.
    /// </summary>
    private static void CompileOptimized(params Type[] types)
    {
        const BindingFlags Own = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
            | BindingFlags.Instance | BindingFlags.Static;
        foreach (var method in types.SelectMany(type => type.GetMethods(Own)))
        {
            if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }
    }

    private static void StartOnce(Action stages, WorkContext call)
    {
        lock (Started)
        {
            if (Math.Min(call.Threads, Environment.ProcessorCount) > 1 && Started.Add(stages))
            {
                // A background thread does not hold up the end of the process.
                new Thread(() => RunOnSpareCore(stages)) { IsBackground = true }.UnsafeStart();
            }
        }
    }

    private static void RunOnSpareCore(Action stages)
    {
        SpareCores.Wait();
        try
        {
            stages();
        }
        catch (Exception)
        {
            // An exception that left this thread would end the process. A call that meets the same fault reports it.
        }
        finally
        {
            SpareCores.Release();
        }
    }

    private static void Draw(IRowModel model) => new RowStream(model.CreateGenerator(0), 0, Rows).ToColumns(Silent);

    /// <summary>Four related measures, which differ between three kinds.</summary>
    private static Table MadeUpTable()
    {
        var random = new RandomStream(0, "warm-up");
        var kinds = new double[Rows];
        double[][] measures = [new double[Rows], new double[Rows], new double[Rows], new double[Rows]];
        for (int row = 0; row < Rows; row++)
        {
            kinds[row] = random.NextIndex(3);
            double size = 1 + kinds[row] + random.NextUniform();
            for (int m = 0; m < measures.Length; m++)
            {
                measures[m][row] = Math.Round((size * (m + 1)) + (2 * random.NextUniform()), 1);
            }
        }

        var kind = new Column("Kind", ColumnType.Nominal, kinds, new LevelFormat(["small", "medium", "large"]));
        return new([.. measures.Select((cells, m) => Column.OfNumbers($"Measure{m}", cells)), kind]);
    }
}
