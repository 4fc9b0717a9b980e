using Simulation.Startup;

namespace Simulation.Tests.Startup;

public class WarmUpTests
{
    // A warm-up's thread hides its faults, so a broken one would only make the first call slow.
    [Fact]
    public void Every_warm_up_runs_to_its_end() => Assert.All<Action>(
        [WarmUp.RunRules, WarmUp.RunForest, WarmUp.RunNeighbors], run => Assert.Null(Record.Exception(run)));

    [Fact]
    public void The_loader_names_a_method_that_exists()
    {
        string path = Path.Combine(TestData.Root, "src", "Simulation.Loader", "ModuleLoadContext.cs");
        string lookup = $"GetType(\"{typeof(WarmUp).FullName}\")?.GetMethod(\"{nameof(WarmUp.Rules)}\")";
        Assert.Contains(lookup, File.ReadAllText(path));
    }
}
