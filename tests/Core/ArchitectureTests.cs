using System.Reflection;
using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace Simulation.Tests;

/// <summary>
/// Holds which of the core's folders may use which. It reads the compiled code, in which a constant taken from another
/// folder leaves no trace.
/// </summary>
public class ArchitectureTests
{
    private static readonly Assembly Core = typeof(SimulationException).Assembly;
    private static readonly string CoreFolder = Path.Combine(TestData.Root, "src", "Simulation.Core");

    private static readonly string[] Tools = ["Numerics", "Search", "Trees", "Sampling"];
    private static readonly string[] Methods = ["Forest", "Neighbors", "Kernels", "Correlation", "Vwuo", "Quality"];
    private static readonly string[] BelowMethods =
        ["Tables", "Cells", "Formats", "Inference", "Rules", "Personal", "Conditions", .. Tools];

    // Every folder may also use itself and the files at the core's root.
    private static readonly Dictionary<string, string[]> MayUse = new(
    [
        new("Tables", []),
        new("Cells", []),
        new("Formats", ["Tables", "Cells"]),
        new("Inference", ["Tables", "Cells", "Personal"]),
        new("Personal", ["Tables", "Cells", "Sampling", "Inference"]),
        new("Rules", ["Tables", "Cells", "Numerics", "Sampling"]),
        new("Conditions", ["Tables", "Cells", "Inference", "Sampling"]),
        new("Synthetic", [.. BelowMethods, "Forest", "Generation", "Quality"]),
        .. Each(Tools, mayUse: ["Tables", .. Tools]),
        .. Each(Methods, mayUse: BelowMethods),
        .. Each(["Generation", "Reports"], mayUse: [.. BelowMethods, .. Methods]),
    ]);

    private static readonly Types CoreTypes = Types.InAssembly(Core);

    public static TheoryData<string> Folders => [.. FoldersOnDisk()];

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_folder_uses_only_what_it_may(string folder)
    {
        Assert.True(MayUse.ContainsKey(folder), $"Say in {nameof(MayUse)} what the folder {folder} may use.");
        var forbidden = FoldersOnDisk().Except([folder, .. MayUse[folder]]);
        AssertNone(Uses(folder, forbidden));
    }

    [Fact]
    public void The_files_at_the_root_use_no_folder() => AssertNone(UsesFrom("^Simulation$", FoldersOnDisk()));

    [Fact]
    public void Inference_and_Personal_do_not_both_use_the_other()
    {
        string[] forth = Uses("Inference", ["Personal"]);
        string[] back = Uses("Personal", ["Inference"]);
        Assert.True(forth.Length == 0 || back.Length == 0, string.Join('\n', [.. forth, .. back]));
    }

    [Fact]
    public void A_real_arrow_is_seen() => Assert.NotEmpty(Uses("Neighbors", ["Search"]));

    // The arrows are checked between namespaces, so a file in another folder's namespace would slip past them.
    [Fact]
    public void A_files_namespace_is_its_folder() =>
        Assert.All(Directory.GetFiles(CoreFolder, "*.cs", SearchOption.AllDirectories), file =>
        {
            string[] folders = Path.GetRelativePath(CoreFolder, file).Split(Path.DirectorySeparatorChar)[..^1];
            string expected = string.Join('.', ["Simulation", .. folders.Take(1)]);
            string subfolders = folders.Length > 1 ? @"(\.\w+)*" : "";
            Assert.Matches($"(?m)^namespace {Regex.Escape(expected)}{subfolders};", File.ReadAllText(file));
        });

    [Fact]
    public void The_core_uses_no_PowerShell() => Assert.DoesNotContain(
        Core.GetReferencedAssemblies(),
        reference => Regex.IsMatch(reference.Name, @"^System\.Management\.Automation|PowerShell"));

    private static IEnumerable<KeyValuePair<string, string[]>> Each(string[] folders, string[] mayUse) =>
        folders.Select(folder => KeyValuePair.Create(folder, mayUse));

    private static IEnumerable<string> FoldersOnDisk() => Directory.GetDirectories(CoreFolder)
        .Where(folder => Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Any())
        .Select(Path.GetFileName);

    private static string[] Uses(string folder, IEnumerable<string> others) =>
        UsesFrom($@"^Simulation\.{folder}(\.|$)", others);

    /// <summary>A line for each type in those namespaces that uses one of the folders.</summary>
    private static string[] UsesFrom(string namespacePattern, IEnumerable<string> folders)
    {
        string[] namespaces = [.. folders.Select(folder => $"Simulation.{folder}")];
        var result = CoreTypes.That().ResideInNamespaceMatching(namespacePattern)
            .ShouldNot().HaveDependencyOnAny(namespaces)
            .GetResult();
        return [.. result.FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}")];
    }

    private static void AssertNone(string[] uses) => Assert.True(uses.Length == 0, string.Join('\n', uses));
}
