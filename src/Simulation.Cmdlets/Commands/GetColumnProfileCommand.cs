using System.Management.Automation;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Shows how each column of a table is read.</summary>
/// <remarks>
/// <para>Every cmdlet of this module reads tables in the same way, and this one shows the outcome: each column's type, how
/// many of its values are present, missing and distinct, and its range and mean. Run it first on a new file.</para>
/// <para>Numbers are Continuous and dates are Date. Text that is nearly all distinct, and distinct integers under a name
/// such as Id, are Identifier. Other text, booleans and codes with leading zeros are Nominal. Where a guess is wrong, give
/// -ColumnType, here and to the other cmdlets.</para>
/// </remarks>
/// <returns>One for each column, with Name, Type, Count (values present), Missing, Distinct, Minimum, Maximum and Mean.</returns>
/// <example>
/// <summary>See how a file is read</summary>
/// <code>Get-ColumnProfile -Path $SimulationSamples/mtcars.csv</code>
/// <para>The model names are all distinct, so that column is an Identifier. The rest are numbers.</para>
/// </example>
/// <example>
/// <summary>Correct a guess</summary>
/// <code>
/// Import-Csv $SimulationSamples/mtcars.csv |
///     Get-ColumnProfile -Property cyl, am -ColumnType @{ cyl = 'Ordinal'; am = 'Nominal' }
/// </code>
/// <para>Both columns hold numbers that stand for categories.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "ColumnProfile")]
[OutputType(typeof(ColumnProfile))]
public sealed class GetColumnProfileCommand : TableCmdlet
{
    private protected override void End() => WriteObject(ColumnProfile.Of(ReadTable(), Work), enumerateCollection: true);
}
