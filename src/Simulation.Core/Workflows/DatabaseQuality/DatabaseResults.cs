using Simulation.Links;
using Simulation.Quality;

namespace Simulation.DatabaseQuality;

/// <summary>Something that is wrong with a simulated database, beyond what chance explains.</summary>
/// <param name="Table">The table in which it shows. For a link, that is the child.</param>
/// <param name="Columns">Each as Table.Column.</param>
public sealed record DatabaseFinding(
    FindingKind Kind, Severity Severity, string Table, string Text, ResultList<string> Columns, string Remedy)
{
    public override string ToString() => $"{Text} {Remedy}";
}

/// <summary>What the simulated database has in a real table's place.</summary>
public enum TableStatus
{
    Simulated,

    /// <summary>The real rows.</summary>
    PassedOn,

    Empty,
    Missing,

    /// <summary>A table that the real database lacks.</summary>
    Extra,
}

/// <summary>One table, real beside simulated.</summary>
public sealed class TableComparison
{
    public required string Table { get; init; }

    public required TableStatus Status { get; init; }

    /// <summary>That of its worst finding.</summary>
    public required Severity Severity { get; init; }

    public required int RealRows { get; init; }

    public required int SimulatedRows { get; init; }

    /// <summary>How many simulated rows have the key of an earlier row.</summary>
    public required int RepeatedKeys { get; init; }

    /// <summary>All the figures of Compare-SyntheticData. Null if it is not simulated, or has only keys.</summary>
    public required SyntheticComparison? Comparison { get; init; }

    /// <summary>Null too if the table has only keys and personal details, which are not scored.</summary>
    public double? Score => IsScored ? Comparison?.Score : null;

    public double? DetectionAuc => IsScored ? Comparison?.DetectionAuc : null;

    internal bool IsScored { get; init; }

    public override string ToString() => Table;
}

/// <summary>How a parent's column goes with one of its children's, or with their number.</summary>
/// <param name="ChildColumn">Null for the number of children.</param>
/// <param name="IsCorrelation">True for the rank correlation of two quantities. Otherwise it is Cramér's V.</param>
/// <param name="Difference">For Cramér's V, it is also large if other values go together, though as strongly.</param>
public sealed record RelationComparison(
    string ParentColumn,
    string? ChildColumn,
    bool IsCorrelation,
    double Real,
    double Simulated,
    double Difference,
    Severity Severity)
{
    public override string ToString() => $"{ParentColumn} ~ {ChildColumn ?? "count"}";
}

/// <summary>One link of the real tables, real beside simulated. A figure that cannot be measured is null.</summary>
public sealed class LinkComparison
{
    /// <summary>As in "Orders.CustomerId -> Customers.Id".</summary>
    public required string Text { get; init; }

    public required string Table { get; init; }

    public required string Parent { get; init; }

    public required LinkRole Role { get; init; }

    /// <summary>That of its worst finding.</summary>
    public required Severity Severity { get; init; }

    public required int RealOrphans { get; init; }

    /// <summary>How many simulated rows name a parent that does not exist.</summary>
    public required int? Orphans { get; init; }

    /// <summary>How many simulated parents have the key of an earlier one.</summary>
    public required int? RepeatedKeys { get; init; }

    /// <summary>The share of rows that name no parent.</summary>
    public required double? RealEmptyShare { get; init; }

    public required double? SimulatedEmptyShare { get; init; }

    /// <summary>1 if the numbers of children, none included, are spread as the real ones are.</summary>
    public required double? CountScore { get; init; }

    public required double? RealMeanChildren { get; init; }

    public required double? SimulatedMeanChildren { get; init; }

    public required double? RealChildlessShare { get; init; }

    public required double? SimulatedChildlessShare { get; init; }

    /// <summary>Those that differ, and then the strongest.</summary>
    public required ResultList<RelationComparison> Relations { get; init; }

    /// <summary>The rules across the link, the most often broken first.</summary>
    public required ResultList<RuleComparison> Rules { get; init; }

    public override string ToString() => Text;
}

/// <summary>How faithful a simulated database is, and how much it gives away. Every list has the worst first.</summary>
public sealed class DatabaseComparison
{
    public required Answer LooksReal { get; init; }

    public required Answer KeepsRules { get; init; }

    public required Answer GivesRowsAway { get; init; }

    public required ResultList<DatabaseFinding> Findings { get; init; }

    /// <summary>The ways to give something away that were not tested.</summary>
    public required ResultList<string> NotChecked { get; init; }

    /// <summary>The tables whose real rows are in the simulated database.</summary>
    public required ResultList<string> PassedOn { get; init; }

    public required ResultList<TableComparison> Tables { get; init; }

    public required ResultList<LinkComparison> Links { get; init; }
}
