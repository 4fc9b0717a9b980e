using System.Reflection;
using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Benchmarks;

/// <summary>
/// What the core's jobs share. A job is a public method of a class in Jobs, which makes its input and returns the part
/// to time. Like the peers', each fits its model and keeps all its output in new memory.
/// </summary>
internal static class Job
{
    public static WorkContext AllCores { get; } = new();

    /// <summary>A name is a job's method and then its sizes, joined by colons.</summary>
    public static Action Prepare(string name)
    {
        string[] parts = name.Split(':');
        var method = LoadableTypes()
            .Where(type => type.Name.EndsWith("Jobs", StringComparison.Ordinal))
            .Select(type => type.GetMethod(parts[0]))
            .SingleOrDefault(found => found is not null);
        if (method is null)
        {
            throw new ArgumentException($"There is no job '{name}'.", nameof(name));
        }

        object[] sizes = [.. parts[1..].Select(int.Parse).Cast<object>()];
        return (Action)method.Invoke(null, sizes)!;
    }

    public static Action With<T>(T input, Func<T, object> job) => () => job(input);

    public static double[][] Million(IRowModel model) =>
        new RowStream(model.CreateGenerator(1), 0, 1_000_000).ToColumns(AllCores);

    public static Table Normals(int rows, int columns) => new([.. Enumerable.Range(0, columns).Select(c =>
    {
        var values = new double[rows];
        new RandomStream(1, "benchmark", c).FillNormal(values);
        return Column.OfNumbers($"x{c}", values);
    })]);

    // The peer cmdlet in this assembly loads only inside PowerShell.
    private static IEnumerable<Type> LoadableTypes()
    {
        try
        {
            return typeof(Job).Assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types.OfType<Type>();
        }
    }
}
