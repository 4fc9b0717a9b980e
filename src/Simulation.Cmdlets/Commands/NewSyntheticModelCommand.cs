using System.Collections;
using System.Management.Automation;
using Simulation.Linked;
using Simulation.Startup;
using Simulation.Synthetic;

namespace Simulation.Cmdlets;

/// <summary>Learns a table or a database once, so that rows can be made where the real ones are not.</summary>
/// <remarks>
/// <para>The model has no row of the table, no identifier and no personal detail that was recognised. It does have each
/// column's values by themselves, and the thresholds of its trees, so treat its file as you would detailed statistics
/// of the table.</para>
/// <para>It depends on the table and the options alone. A seed gives the same rows from the table, the model and the
/// model's file, and every later version of the module reads the file.</para>
/// <para>New-SyntheticData draws from a table's model. With -Database, it learns a set of linked tables for
/// New-SyntheticDatabase. That model does hold the rows of the tables that are kept real, which a warning names.</para>
/// </remarks>
/// <returns>
/// A model with Columns, Entity, OrderBy, Rules, RowCount and FormatVersion, or nothing with -OutFile. A database's
/// model has Tables, Links, Rules and FormatVersion.
/// </returns>
/// <example>
/// <summary>Fit once, and draw twice</summary>
/// <code>
/// $model = New-SyntheticModel $SimulationSamples/iris.csv
/// New-SyntheticData -Model $model -Count 2 -Where @{ Species = 'setosa' }
/// New-SyntheticData -Model $model -Count 2 -Where @{ Species = 'virginica' }
/// </code>
/// <para>Conditions are given when drawing, so one model serves them all.</para>
/// </example>
/// <example>
/// <summary>Save a model for another machine</summary>
/// <code>
/// New-SyntheticModel $SimulationSamples/faithful.csv -OutFile faithful.simmodel -PassThru
/// New-SyntheticData -Model faithful.simmodel -Count 3 -Seed 1
/// </code>
/// <para>The second command needs only the file.</para>
/// </example>
/// <example>
/// <summary>Learn a set of linked tables</summary>
/// <code>
/// $model = New-SyntheticModel -Database $SimulationSamples/shop
/// $model.Tables
/// ($model | New-SyntheticDatabase -Scale 0.1).Orders.Count
/// </code>
/// <para>The model tells which tables are kept real, and which columns are replaced.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "SyntheticModel", SupportsShouldProcess = true)]
[OutputType(typeof(SyntheticModel), typeof(DatabaseModel))]
public sealed partial class NewSyntheticModelCommand : TableCmdlet, ISyntheticParameters
{
    private SyntheticOptions options = new();
    private string? approvedFile;

    /// <summary>
    /// A file to save the model in, by custom with the extension .simmodel. An older file is replaced only once the
    /// new one is whole.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? OutFile { get; set; }

    /// <summary>Refuses to replace an existing -OutFile.</summary>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Writes the model to the pipeline as well as to -OutFile.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>The most threads to use. By default, one for each core.</summary>
    [Parameter]
    [ValidateRange(1, 4096)]
    public int? ThrottleLimit { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateRange(1, int.MaxValue)]
    public int? LeafSize { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    public TextOrRule[]? Rule { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? NoRule { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Entity { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    public SwitchParameter NoEntity { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? OrderBy { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    public IDictionary? Pseudonym { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [Alias("Keep")]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? KeepValue { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    public SwitchParameter FailOnDisclosure { get; set; }

    private protected override int? Threads => ThrottleLimit;

    private protected override bool LearnsSpelling => true;

    private protected override void Begin()
    {
        base.Begin();
        WarmUp.Forest(Work);
        RefuseMixedParameters();
        if (Database is null)
        {
            options = SyntheticArguments.ToOptions(this, ReadOptions);
        }

        approvedFile = OutFile is null ? null : ApproveOutput(OutFile, "Write a model", !NoClobber);
    }

    private protected override void End()
    {
        bool writesModel = OutFile is null || PassThru;
        if (approvedFile is null && !writesModel)
        {
            return;
        }

        object model = Database is null ? ModelTable() : ModelDatabase();
        if (writesModel)
        {
            WriteObject(model);
        }
    }

    private SyntheticModel ModelTable()
    {
        var table = ReadTable(ReadOptions.Keeping(options.Entities));
        var model = SyntheticFit.Fit(table, options, Work);
        if (approvedFile is not null)
        {
            ModelFile.Write(model, approvedFile, !NoClobber, Work);
        }

        return model;
    }
}
