using System.Collections;
using System.Management.Automation;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Shows how each column of a table is read.</summary>
/// <remarks>
/// <para>Every cmdlet of this module reads tables in the same way, and this one shows the outcome: each column's type,
/// how many of its values are present, missing and distinct, and its range and mean. Run it first on a new file.</para>
/// <para>Numbers are Continuous and dates are Date; times of day are TimeOfDay and lengths of time Duration. Text that
/// is nearly all distinct, and distinct integers under a name such as Id, are Identifier. Other text, booleans and
/// codes with leading zeros are Nominal. Where a guess is wrong, give -ColumnType, here and to the other
/// cmdlets.</para>
/// <para>Personal is the kind of personal detail that a column holds, such as Name, Mail or IPv4. The generators
/// replace such values. Where that guess is wrong, give -Pseudonym or -KeepValue, here and to them.</para>
/// </remarks>
/// <returns>
/// One for each column, with Name, Type, Personal, Count (values present), Missing, Distinct, Minimum, Maximum and
/// Mean.
/// </returns>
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
public sealed class GetColumnProfileCommand : TableCmdlet, IPersonalParameters
{
    private PersonalOptions personal = new();

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNull]
    public IDictionary? Pseudonym { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? KeepValue { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        personal = PersonalArguments.ToOptions(this, ReadOptions);
    }

    private protected override void End()
    {
        var table = ReadTable();
        var scan = new PersonalScan(table, personal, Work);
        WriteObject(ColumnProfile.Of(table, Work, column => scan[column]?.Kind), enumerateCollection: true);
    }
}
