using Simulation.Quality;

namespace Simulation.DatabaseQuality;

/// <summary>What to do about each kind of finding.</summary>
/// <param name="areOurOwn">
/// Whether the tables are known to come from New-SyntheticDatabase, which is then no advice.
/// </param>
internal sealed class DatabaseRemedies(bool areOurOwn)
{
    public string ForLinks => areOurOwn
        ? "Check the links in Find-TableLink, and mend them with -Link or -NoLink."
        : "Simulate the tables together, as New-SyntheticDatabase does. If it is no link, drop it with -NoLink.";

    public string ForFamilies => areOurOwn
        ? "Unless you asked for that with -Count, check the links in Find-TableLink."
        : "Simulate the children from their parents, as New-SyntheticDatabase does.";

    public string ForRules => areOurOwn
        ? "If it need not hold, drop it with -NoRule."
        : "New-SyntheticDatabase keeps such rules. If one need not hold, drop it with -NoRule.";

    public string ForRealValues => areOurOwn
        ? "Name the columns in -Pseudonym, or leave them out with -ExcludeProperty. If the values may be shown, give "
            + "-KeepValue."
        : "Do not pass the tables on. New-SyntheticDatabase gives stand-ins. If the values may be shown, give "
            + "-KeepValue.";

    /// <summary>The remedy of a single table's finding names the cmdlets and parameters for single tables.</summary>
    public string InPlaceOf(Finding finding)
    {
        var single = new Remedies(areOurOwn);
        return finding.Kind switch
        {
            FindingKind.Rules => ForRules,
            FindingKind.Realism =>
                "Check in Get-ColumnProfile how those columns are read, and correct that with -ColumnType.",
            _ when finding.Remedy == single.ForRealValues || finding.Remedy == single.ForRareText => ForRealValues,
            _ => "Treat the tables as confidential, or leave those columns out with -ExcludeProperty.",
        };
    }
}
