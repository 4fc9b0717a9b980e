using CsCheck;
using Simulation.Numerics;
using Xunit.Sdk;

namespace Simulation.Tests;

/// <summary>What the other tests rely on.</summary>
public class TestRunTests
{
    [Fact]
    public void The_cores_asserts_fire()
    {
        // The array is longer than the span, so the read does no harm where asserts are off.
        var failure = Assert.ThrowsAny<Exception>(() => Vectors.FourAt(new double[4].AsSpan(0, 3), 0));
        Assert.Contains("Four values are left to read.", failure.Message);
    }

    [Fact]
    public void A_property_meets_the_same_varied_cases_on_every_run()
    {
        List<long> first = [];
        List<long> second = [];
        Gen.Long.Check(first.Add);
        Gen.Long.Check(second.Add);
        Assert.Equal(first, second);
        Assert.True(first.Distinct().Count() > 50);
    }

    [Fact]
    public void A_failing_property_shows_its_case_as_it_was_drawn()
    {
        var cases = Gen.Select(Gen.Const(7).Array[3], Gen.Const("word"));
        var failure = Assert.Throws<XunitException>(() => cases.Check((values, _) =>
        {
            Array.Clear(values);
            Assert.Fail("The cause.");
        }));
        Assert.Matches(@"^Case 1 of 100 failed: .*7, 7, 7.*word", failure.Message);
        Assert.Equal("The cause.", failure.InnerException.Message);
    }
}
