using Simulation.Quality;
using static Simulation.Quality.Meanings;

namespace Simulation.DatabaseQuality;

/// <summary>What is wrong with one link in the simulated tables.</summary>
internal sealed class LinkFindings
{
    private const int MostNamed = 3;

    private readonly ComparedLink link;
    private readonly ComparedDatabases databases;
    private readonly DatabaseRemedies remedies;

    public LinkFindings(ComparedLink link, ComparedDatabases databases)
    {
        (this.link, this.databases, remedies) = (link, databases, new(databases.AreOurOwn));

        // A missing table or column has a finding of its own.
        if (link.Simulated is { ParentRows.Length: > 0 })
        {
            AddOrphans();
            AddEmptyLinks();
            AddCounts();
            AddRelations();
        }

        AddRules();
    }

    public List<DatabaseFinding> Found { get; } = [];

    private int RealRows => link.Real.ParentRows.Length;

    private int Rows => link.Simulated!.ParentRows.Length;

    private string Child => Wording.Quote(databases.NameOf(link.Link.Table));

    private string Parent => Wording.Quote(databases.NameOf(link.Link.Parent));

    private void AddOrphans()
    {
        const double ManyRealKeys = 0.25;
        var (orphans, real) = (link.Simulated!.Orphans, link.Real.Orphans);
        if (orphans > 0 && (real == 0 || Chance.AreMoreFrequent(orphans, Rows, real, RealRows)))
        {
            Add(FindingKind.Rules, Severity.Serious,
                $"The link {link.Text} has {Wording.Count(orphans, "orphan")}: "
                    + $"{Percent((double)orphans / Rows)} of the "
                    + "simulated rows name a parent that does not exist.",
                remedies.ForLinks);
        }

        if (link.CountOrphansWithRealKeys() is var realKeys && realKeys > ManyRealKeys * orphans)
        {
            Add(FindingKind.Disclosure, Severity.Notable,
                $"In {Child}, the link to {Parent} has a real key in {Wording.Count(realKeys, "row")}.",
                remedies.ForLinks);
        }
    }

    private void AddEmptyLinks()
    {
        if (RealRows == 0)
        {
            return;
        }

        // A generator may empty the link of a real orphan, or give it a parent.
        var (empty, realEmpty) = (ComparedLink.CountEmpty(link.Simulated!), ComparedLink.CountEmpty(link.Real));
        double share = (double)empty / Rows;
        double real = Math.Clamp(
            share, (double)realEmpty / RealRows, (double)(realEmpty + link.Real.Orphans) / RealRows);
        string text = $"The link {link.Text} is empty in {Percent(share)} of the simulated rows, and in "
            + $"{Percent(real)} of the real ones.";
        if (real == 0 && Chance.AreMoreFrequent(empty, Rows, 0, RealRows))
        {
            Add(FindingKind.Rules, Severity.Serious, text, remedies.ForLinks);
            return;
        }

        double error = Chance.ErrorOfShares(share, Rows, real, RealRows);
        Add(FindingKind.Realism, Chance.Judge(Math.Abs(share - real), error, 0.1, 0.25), text, remedies.ForFamilies);
    }

    // The shares of a list's rows are judged with the child's other categories.
    private void AddCounts()
    {
        if (link.CountScore is not { } score || link.IsToList)
        {
            return;
        }

        static string Describe(double[] counts) => $"a mean of {Wording.Number(counts.Average(), "F1")}, and "
            + $"{Percent((double)counts.Count(count => count == 0) / counts.Length)} with none";
        Add(FindingKind.Realism, HistoryRealism.OfCounts(score, link.RealCounts.Length, link.SimulatedCounts.Length),
            $"The numbers of children over {link.Text} are not spread as the real ones are. The simulated parents have "
                + $"{Describe(link.SimulatedCounts)}; the real ones {Describe(link.RealCounts)}.",
            remedies.ForFamilies);
    }

    private void AddRelations()
    {
        var off = Array.FindAll(link.Relations, relation => relation.Severity != Severity.None);
        if (off is not [var worst, ..])
        {
            return;
        }

        string other = worst.ChildColumn is { } column ? Wording.Quote(column) : $"the number of rows in {Child}";
        string figures = $"{TwoPlaces(worst.Simulated)}, against the real {TwoPlaces(worst.Real)}";
        string how = worst.IsCorrelation ? $"The rank correlation is {figures}." : $"Cramér's V is {figures}.";
        string others = off.Length > 1 ? $" Others differ too: {Wording.Count(off.Length - 1, "pair")}." : "";
        Add(FindingKind.Realism, worst.Severity,
            $"{Wording.Quote(worst.ParentColumn)} does not go with {other} as it does in the real tables. "
                + $"{how}{others}",
            remedies.ForFamilies,
            off.SelectMany(relation => new[] { relation.ParentColumn, relation.ChildColumn }).OfType<string>());
    }

    private void AddRules()
    {
        var broken = link.Rules.Where(rule => rule.Severity != Severity.None).ToList();
        var named = broken.Take(MostNamed).Select(rule => $"{rule.Result.Text} ({Percent(rule.Result.BrokenShare)})");
        string more = broken.Count > MostNamed ? $"; and {broken.Count - MostNamed} more" : "";
        Add(FindingKind.Rules, Chance.Worst(broken.Select(rule => rule.Severity)),
            $"Simulated rows break a rule across {link.Text}: {string.Join("; ", named)}{more}.",
            remedies.ForRules,
            broken.SelectMany(rule => rule.Result.Columns));
    }

    private void Add(
        FindingKind kind, Severity severity, string text, string remedy, IEnumerable<string>? columns = null)
    {
        if (severity != Severity.None)
        {
            columns ??= link.Link.Columns.Select(column => databases.NameOf(link.Link.Table, column));
            Found.Add(new(kind, severity, databases.NameOf(link.Link.Table), text, new(columns.Distinct()), remedy));
        }
    }
}
