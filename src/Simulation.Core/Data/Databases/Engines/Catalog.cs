using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>What a database says of its own tables.</summary>
/// <param name="DefaultNamespace">The schema whose tables are named without it. Empty if the engine has none.</param>
internal sealed record Catalog(IReadOnlyList<CatalogTable> Tables, string DefaultNamespace = "")
{
    /// <summary>What else it holds that an application may need, such as views.</summary>
    public IReadOnlyList<CatalogObject> OtherObjects { get; init; } = [];

    /// <summary>The table of that name, or else the only one whose name differs from it just in case.</summary>
    public CatalogTable? Find(string name)
    {
        List<CatalogTable> Matching(StringComparison comparison) =>
        [
            .. Tables.Where(table => table.Name.Equals(name, comparison)
                || (table.NativeName.Namespace == "" && $"{DefaultNamespace}.{table.Name}".Equals(name, comparison))),
        ];
        var found = Matching(StringComparison.Ordinal) is [_, ..] exact
            ? exact
            : Matching(StringComparison.OrdinalIgnoreCase);
        return found.Count > 1 ? throw Ambiguous("tables", found.Select(table => table.Name)) : found.FirstOrDefault();
    }

    public static SimulationException Ambiguous(string what, IEnumerable<string> names) =>
        SimulationException.BadData("AmbiguousName",
            $"The {what} {Wording.List(names)} cannot be told apart, since names are compared without regard to case. "
            + "Rename one, or leave the table out with -ExcludeTable.");
}

/// <param name="Schema">
/// With its engine and its native name. A foreign key names its parent as <see cref="Name"/> does. Its unique keys are
/// left empty, since they follow from its indexes.
/// </param>
internal sealed record CatalogTable(TableSchema Schema)
{
    public QualifiedName NativeName => Schema.NativeName!;

    public string Name { get; } = Schema.NativeName!.ToString();

    /// <summary>The names of the triggers that a new row fires.</summary>
    public IReadOnlyList<string> InsertTriggers { get; init; } = [];

    /// <summary>The names of the triggers that fire when the table is emptied.</summary>
    public IReadOnlyList<string> DeleteTriggers { get; init; } = [];

    /// <summary>The listed tables that this one inherits from. Emptying one of those empties this one too.</summary>
    public IReadOnlyList<string> InheritsFrom { get; init; } = [];

    /// <summary>The condition that its own rows meet, if a query on it also gives another listed table's.</summary>
    public string? RowFilter { get; init; }
}

/// <param name="Kind">A noun, such as view.</param>
/// <param name="Table">The name of the table that it belongs to, if any.</param>
internal sealed record CatalogObject(string Kind, string Name, string? Table = null);
