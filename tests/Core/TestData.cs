using System.Text;
using Simulation.Formats;
using Simulation.Formats.Csv;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Tests;

/// <summary>Tables for tests: the bundled samples, the reference values, and text written in the test.</summary>
internal static class TestData
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Larger public tables, which a clone does not have; see <see cref="TrialFactAttribute"/>.</summary>
    public static string TrialFolder { get; } =
        Environment.GetEnvironmentVariable("SIMULATION_DATA") ?? Path.Combine(Root, "..", "shared", "data");

    public static string SamplePath(string name) => Path.Combine(Root, "module", "samples", name);

    public static string ReferencePath(string name) => Path.Combine(Root, "tests", "Reference", name);

    public static string CasePath(string name) => Path.Combine(Root, "tests", "Cases", name);

    public static Table Case(string name, ReadOptions? options = null) => ReadFile(CasePath(name), options ?? new());

    public static Table Sample(string name, ReadOptions? options = null) =>
        ReadFile(SamplePath(name), options ?? new());

    public static Table Reference(string name, ReadOptions? options = null) =>
        ReadFile(ReferencePath(name), options ?? new());

    public static Table Trial(string name, ReadOptions? options = null) =>
        ReadFile(Path.Combine(TrialFolder, name), options ?? new());

    public static Table Csv(string text, ReadOptions? options = null, WorkContext? context = null) =>
        Csv(Encoding.UTF8.GetBytes(text), options, context);

    public static Table Csv(byte[] bytes, ReadOptions? options = null, WorkContext? context = null)
    {
        options ??= new();
        context ??= new();
        var raw = new CsvFile().Read(new MemoryStream(bytes), "test.csv", options, context);
        return TableReader.Read(raw, options, context);
    }

    /// <summary>Columns named x1, x2, ...</summary>
    public static Table Numbers(params double[][] columns) =>
        new([.. columns.Select((values, c) => Column.OfNumbers($"x{c + 1}", values))]);

    /// <summary>Asserts that the action ends in our error of that id, and that its message has each fragment.</summary>
    public static void AssertError(string id, Action action, params string[] fragments)
    {
        var error = Assert.Throws<SimulationException>(action);
        Assert.Equal(id, error.Id);
        Assert.All(fragments, fragment => Assert.Contains(fragment, error.Message, StringComparison.Ordinal));
    }

    private static Table ReadFile(string path, ReadOptions options) =>
        TableReader.Read(TableFile.Read(path, options, new()), options, new());

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Simulation.psd1"))
            ? folder
            : FindRoot(Directory.GetParent(folder)!.FullName);
}

/// <summary>A test on the larger public tables, skipped where they are absent.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class TrialFactAttribute : FactAttribute
{
    public TrialFactAttribute() =>
        Skip = Directory.Exists(TestData.TrialFolder) ? null : "Set SIMULATION_DATA to the folder of trial tables.";
}

/// <summary>Keeps what the work said.</summary>
internal sealed class Heard : IWorkListener
{
    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    public WorkContext Context => new(listener: this);

    public void Warn(string message)
    {
        lock (Warnings)
        {
            Warnings.Add(message);
        }
    }

    public void Verbose(string message)
    {
        lock (Notes)
        {
            Notes.Add(message);
        }
    }

    public void Progress(string activity, double fraction)
    {
    }
}
