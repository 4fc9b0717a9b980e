using System.Management.Automation;
using Simulation.DatabaseQuality;
using Simulation.Linked;
using Simulation.Reports;

namespace Simulation.Cmdlets;

/// <summary>
/// Shows whether a simulated database looks real, keeps its keys, links and rules, and gives real rows away.
/// </summary>
/// <remarks>
/// <para>The simulated tables may come from any tool. Tables and columns are matched by name, and the real ones decide
/// the types, the keys and the links. The result leads with the three answers, and with Findings: what is wrong beyond
/// chance, worst first. A missing or empty table, or a missing column, is a finding.</para>
/// <para>Tables has each table's figures, as Compare-SyntheticData gives them. Keys that only count rows, and links to
/// simulated parents, are not scored. PassedOn names the tables whose rows are the real ones. That is a disclosure,
/// unless the table is a list of codes, or -KeepTable names it and it has no people in it. Every table is also searched
/// for the personal details of every other.</para>
/// <para>Links has each link's orphans and repeated keys, its numbers of children, the relations between the parent's
/// columns and the child's, and the rules across it.</para>
/// <para>No figure proves privacy, and NotChecked lists what was not tested.</para>
/// </remarks>
/// <returns>
/// One object with the answers LooksReal, KeepsRules and GivesRowsAway; Findings, NotChecked and PassedOn; and Tables
/// and Links, which list each one's figures, worst first.
/// </returns>
/// <example>
/// <summary>Check a test database, with a report</summary>
/// <code>
/// New-SyntheticDatabase $SimulationSamples/shop ./checked-shop -Seed 1 -Force | Out-Null
/// Compare-SyntheticDatabase $SimulationSamples/shop ./checked-shop -ReportPath shop.html
/// </code>
/// <para>The report has the answers, draws the tables and their links, and shows each link's counts.</para>
/// </example>
/// <example>
/// <summary>See what is lost when each table is simulated alone</summary>
/// <code>
/// $tables = @{}
/// Get-ChildItem $SimulationSamples/shop/*.csv | ForEach-Object {
///     $tables[$_.BaseName] = New-SyntheticData $_.FullName -Seed 1 -WarningAction Ignore
/// }
/// (Compare-SyntheticDatabase $SimulationSamples/shop $tables).Links
/// </code>
/// <para>Most rows are orphans, since their parents got other keys.</para>
/// </example>
/// <example>
/// <summary>Let a script act on the findings</summary>
/// <code>
/// $result = Compare-SyntheticDatabase $SimulationSamples/shop $SimulationSamples/shop
/// $result.Findings | Where-Object Kind -eq Disclosure
/// </code>
/// <para>These tables are the real ones, and the findings say so.</para>
/// </example>
[Cmdlet(VerbsData.Compare, "SyntheticDatabase", DefaultParameterSetName = SourceSet, SupportsShouldProcess = true)]
[OutputType(typeof(DatabaseComparison))]
public sealed class CompareSyntheticDatabaseCommand : DatabaseCmdlet
{
    private readonly List<object> piped = [];
    private bool takesPipedTables;
    private DatabaseOptions rules = new();
    private ReportFile report = null!;

    /// <summary>The simulated tables, in any form that -Source takes.</summary>
    [Parameter(Position = 1, Mandatory = true, ValueFromPipeline = true)]
    [Alias("Destination")]
    [WrapIn<DatabaseOrPath>]
    public DatabaseOrPath? Simulated { get; set; }

    /// <summary>The user and password for the server that holds the simulated tables.</summary>
    [Parameter]
    [Alias("DestinationCredential")]
    [ValidateNotNull]
    [Credential]
    public PSCredential? SimulatedCredential { get; set; }

    /// <summary>
    /// Other real tables, which the generator never saw, in any form that -Source takes. Split the real database by
    /// parent, so that a customer's orders stay with the customer.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    [WrapIn<DatabaseOrPath>]
    public DatabaseOrPath? Holdout { get; set; }

    /// <summary>The user and password for the server that holds the tables of -Holdout.</summary>
    [Parameter]
    [ValidateNotNull]
    [Credential]
    public PSCredential? HoldoutCredential { get; set; }

    /// <summary>
    /// Rules to check beside those that are found, with each column as Table.Column, as in
    /// 'Orders.Placed >= Customers.Joined'. The real rows must keep them.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public TextOrRule[]? Rule { get; set; }

    /// <summary>Found rules not to check, by their text or by a Table.Column. -NoRule * checks none.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableColumnCompleter))]
    public string[]? NoRule { get; set; }

    /// <summary>
    /// Chooses the rows that are measured where a table is large. By default they are always the same.
    /// </summary>
    [Parameter]
    public long Seed { get; set; }

    /// <summary>
    /// An HTML file to write as well, with charts. It is self-contained, and needs no network and no script.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ReportPath { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        takesPipedTables = Simulated is null;
        if (takesPipedTables && Source is null)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                "Only one of the two databases can be piped in. Give the real one to -Source.");
        }

        if (Holdout is null && HoldoutCredential is not null)
        {
            throw SimulationException.BadArgument("ConflictingParameters", "-HoldoutCredential needs -Holdout.");
        }

        string[] dropped = [.. (NoRule ?? []).OfType<string>()];
        rules = new() { Rule = [.. (Rule ?? []).Select(rule => $"{rule}")], NoRule = dropped };
        TableRules.CheckSpelling(rules);
        report = ReportFile.Approve(this, ReportPath);
    }

    private protected override void Process()
    {
        base.Process();
        if (takesPipedTables && Simulated is not null)
        {
            piped.Add(Simulated.Given);
            Simulated = new() { Given = piped.Count == 1 ? piped[0] : piped };
            Simulated.Read(nameof(Simulated), Work);
        }
    }

    private protected override void End()
    {
        var comparer = new DatabaseComparer(ReadAll(), Seed, Work);
        report.WriteWithResults([comparer.Result], () => DatabaseReport.Render(comparer, Work));
    }

    private ComparedDatabases ReadAll()
    {
        using var source = OpenSource();
        using var simulated = Simulated?.Open(this, SimulatedCredential)
            ?? throw SimulationException.BadData("NoTables", "Nothing was piped in, so there is no simulated table.");
        using var holdout = Holdout?.Open(this, HoldoutCredential);
        report.RefuseToReplace(source, simulated, holdout);
        var chosen = Arguments.ChooseTables(source, Work);
        var tables = Arguments.Read(source, chosen, Work);
        var reading = new ComparisonSources(simulated, holdout, Arguments.ReadOptions)
        {
            LeftOut = [.. source.ListTables(Work).Except(chosen)],
        };
        return reading.Read(tables, rules with { Links = Arguments.LinkOptionsFor(tables) }, Work);
    }
}
