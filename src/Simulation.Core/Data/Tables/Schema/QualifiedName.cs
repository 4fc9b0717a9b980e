namespace Simulation.Tables;

/// <summary>A table's name within a database.</summary>
/// <param name="Namespace">What SQL calls its schema. Empty for the database's default one.</param>
internal sealed record QualifiedName(string Namespace, string Name)
{
    public override string ToString() => Namespace.Length == 0 ? Name : $"{Namespace}.{Name}";
}
