using System.Collections;
using System.Management.Automation;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>A cmdlet that makes rows like those of a real table.</summary>
public abstract class TableRowsCmdlet : RowsCmdlet, IPersonalParameters
{
    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    public IDictionary? Pseudonym { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? KeepValue { get; set; }

    private protected PersonalOptions Personal { get; private set; } = new();

    private protected override void Begin()
    {
        base.Begin();
        Personal = PersonalArguments.ToOptions(this, ReadOptions);
    }

    /// <summary>
    /// The table to fit a model to, with stand-ins for personal details and placeholders for identifiers.
    /// </summary>
    private protected Table ReadRealTable(ReadOptions options) => ReadProtectedTable(options, keepsForms: false).Table;

    private protected ProtectedTable ReadProtectedTable(ReadOptions options, bool keepsForms) =>
        PersonalData.Protect(ReadTable(options), Personal with { KeepsForms = keepsForms }, Work);
}
