using CsCheck;

namespace Simulation.Tests;

/// <summary>Property tests that try the same cases on every run.</summary>
internal static class Properties
{
    /// <summary>CsCheck's own Sample seeds only its first case, so each case here comes from one seeded generator.</summary>
    public static void Check<T>(this Gen<T> cases, Action<T> assert, int count = 100)
    {
        var random = new PCG(stream: 1, seed: 1);
        for (int i = 0; i < count; i++)
        {
            assert(cases.Generate(random, null, out _));
        }
    }

    public static void Check<T1, T2>(this Gen<(T1, T2)> cases, Action<T1, T2> assert, int count = 100) =>
        cases.Check(each => assert(each.Item1, each.Item2), count);

    public static void Check<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, Action<T1, T2, T3> assert, int count = 100) =>
        cases.Check(each => assert(each.Item1, each.Item2, each.Item3), count);
}
