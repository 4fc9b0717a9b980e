using CsCheck;
using Xunit.Sdk;

namespace Simulation.Tests;

/// <summary>
/// Property tests that try the same cases on every run. The seed of CsCheck's own Sample fixes only its first case, so
/// all cases here come from one seeded generator. The price is that a failing case is shown as drawn, and not shrunk.
/// </summary>
internal static class Properties
{
    public static void Check<T>(this Gen<T> cases, Action<T> assert, int count = 100)
    {
        foreach (var (index, each) in Draw(cases).Take(count).Index())
        {
            try
            {
                assert(each);
            }
            catch (Exception failure)
            {
                // Drawn anew, since the test may have changed the one that it was given.
                string shown = CsCheck.Check.Print(Draw(cases).ElementAt(index));
                throw new XunitException($"Case {index + 1} of {count} failed: {shown}", failure);
            }
        }
    }

    public static void Check<T1, T2>(this Gen<(T1, T2)> cases, Action<T1, T2> assert, int count = 100) =>
        cases.Check(each => assert(each.Item1, each.Item2), count);

    public static void Check<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, Action<T1, T2, T3> assert, int count = 100) =>
        cases.Check(each => assert(each.Item1, each.Item2, each.Item3), count);

    private static IEnumerable<T> Draw<T>(Gen<T> cases)
    {
        var random = new PCG(stream: 1, seed: 1);
        while (true)
        {
            yield return cases.Generate(random, null, out _);
        }
    }
}
