using System.Management.Automation;
using Simulation.Links;

namespace Simulation.Cmdlets;

/// <summary>Finds the links between a database's tables, also where none is declared.</summary>
/// <remarks>
/// <para>A link is a foreign key: columns whose values name a row of a parent table. New-SyntheticDatabase finds the
/// same links by itself, so use this cmdlet to check them first. -Link adds one, and -NoLink drops one.</para>
/// <para>Declared links are believed. Others need a unique column of the parent that holds nearly all the values. Small
/// numbers are held by every id that counts from 1, so for them the names must agree too.</para>
/// <para>Role says how a link is simulated. Owner: the rows belong to the parent, as lines do to an order. Reference:
/// each row picks one of the parent's simulated rows. List: the parent is a list of codes, and keeps its real rows.
/// Hierarchy: the parent is the table itself. Cycle: the link closes a cycle of tables, and is filled last. Doubtful:
/// the values fit but the names say too little, so it is used only if you give it to -Link.</para>
/// <para>Warnings name the tables that would be kept, and the real rows whose parent does not exist. -Verbose says why
/// each other table is simulated.</para>
/// </remarks>
/// <returns>
/// One for each link, with Table, Columns, Parent, ParentColumns, Text, Role, Declared and Orphans. Parents' links come
/// first, and doubtful ones last.
/// </returns>
/// <example>
/// <summary>Find the links in a folder of CSV files</summary>
/// <code>Find-TableLink $SimulationSamples/shop</code>
/// <para>The files declare nothing. A warning says that the categories and the products would be kept real.</para>
/// </example>
/// <example>
/// <summary>Confirm a doubtful link</summary>
/// <code>
/// $tables = @{
///     Shippers = 1..3 | ForEach-Object { [pscustomobject]@{ Id = $_; Fee = 2.5 * $_ } }
///     Orders = 1..30 | ForEach-Object { [pscustomobject]@{ Id = $_; ShipVia = $_ % 3 + 1 } }
/// }
/// $doubtful = Find-TableLink $tables | Where-Object Role -EQ Doubtful
/// Find-TableLink $tables -Link $doubtful
/// </code>
/// <para>ShipVia could as well be a count. Once -Link gives it, it is a link like any declared one.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "TableLink", DefaultParameterSetName = SourceSet)]
[OutputType(typeof(TableLink))]
public sealed class FindTableLinkCommand : DatabaseCmdlet
{
    private protected override void End()
    {
        var (tables, options) = ReadDatabase();
        var database = LinkFinder.Find(tables, options, Work);
        var links = database.Links.Concat(database.Doubtful).Select(link => TableLink.Of(database, link));
        WriteObject(links, enumerateCollection: true);
    }
}
