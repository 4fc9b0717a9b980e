using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// Names the new constraints and indexes. Each keeps its source's name where it can. One engine wants such a name to
/// be unique in a table, and another in a whole schema, so a number is added to one that is taken.
/// </summary>
internal sealed class ObjectNames(SqlDialect dialect)
{
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    public void Reserve(QualifiedName table, string name) => taken.Add($"{table.Namespace}\0{name}");

    /// <summary>The quoted name.</summary>
    public string Take(QualifiedName table, string wanted)
    {
        for (int attempt = 1; ; attempt++)
        {
            string ending = attempt == 1 ? "" : $"_{attempt}";
            string stem = wanted;
            while (stem.Length > 0 && !dialect.IsUsableName(stem + ending))
            {
                stem = stem[..^1];
            }

            if (stem + ending != "" && taken.Add($"{table.Namespace}\0{stem}{ending}"))
            {
                return dialect.Quote(stem + ending);
            }
        }
    }

    /// <summary>"CONSTRAINT name ", or nothing, which lets the engine choose.</summary>
    public string Constraint(QualifiedName table, string wanted) =>
        wanted == "" ? "" : $"CONSTRAINT {Take(table, wanted)} ";
}
