using Simulation.Links;
using Simulation.Rules;
using Simulation.Synthetic;

namespace Simulation.Linked;

/// <summary>What New-SyntheticDatabase draws from. It holds no real row, except those of the kept tables.</summary>
public sealed class DatabaseModel
{
    internal DatabaseModel(TableModel[] tables, IEnumerable<TableLink> links, IEnumerable<DataRule> rules)
    {
        (TableModels, Links, Rules) = (tables, new(links), new(rules));
        Tables = new(tables.Where(table => !table.IsImplied).Select(table => table.Plan));
    }

    /// <summary>Parents first.</summary>
    public ResultList<TablePlan> Tables { get; }

    public ResultList<TableLink> Links { get; }

    /// <summary>The rules that its rows keep, within tables and across links.</summary>
    public ResultList<DataRule> Rules { get; }

    /// <summary>The format of its file.</summary>
    public int FormatVersion { get; } = ModelFile.FormatVersion;

    /// <summary>With the implied tables, which <see cref="Tables"/> lacks.</summary>
    internal TableModel[] TableModels { get; }

    public override string ToString() => $"{Wording.Count(Tables.Count, "table")}, with "
        + $"{Wording.Count(Links.Count, "link")} and {Wording.Count(Rules.Count, "rule")}";
}
