using System.Management.Automation;
using Simulation.Reports;
using Simulation.Sampling;
using Simulation.Startup;
using Simulation.Synthetic;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Makes rows that pass for a real table's, and do not sit on its rows.</summary>
/// <remarks>
/// <para>Each column of a new row comes from a different real row, one of those that resemble the new row so far.
/// Trees learn what resembles what. It takes any mix of numbers, dates, times and categories, with missing
/// cells.</para>
/// <para>The rows keep the rules that Find-DataRule finds. Personal details get stand-ins, and identifiers fresh values
/// of their own form. Categories, and numbers that many rows share, are real values.</para>
/// <para>Where a patient, an account or an order has several rows, it makes new ones, each with a history in order of
/// time. -Count and -Skip still count rows, so the last entity may be cut short. -Where and -Balance on an entity's
/// attribute choose whole entities, and the shares count entities. On any other column they choose single rows, which
/// leaves gaps in the histories. -OrderBy without an entity makes one series. A series, and entities under a condition,
/// are made in order on one thread, so there -Skip takes as long as making the skipped rows.</para>
/// <para>Give a table, or a model from New-SyntheticModel; a seed gives the same rows from either. This is not
/// differential privacy. Compare-SyntheticData, or -ReportPath, shows how the rows compare with the real ones.</para>
/// </remarks>
/// <returns>Rows with the input's columns, or nothing with -OutFile.</returns>
/// <example>
/// <summary>Make a few rows</summary>
/// <code>Import-Csv $SimulationSamples/iris.csv | New-SyntheticData -Count 5 -Seed 1 | Format-Table</code>
/// <para>The same seed gives the same rows.</para>
/// </example>
/// <example>
/// <summary>Ask for one kind of row</summary>
/// <code>
/// $wanted = @{ Species = 'versicolor', 'virginica'; 'Sepal.Length' = @{ Minimum = 6.5 } }
/// New-SyntheticData $SimulationSamples/iris.csv -Where $wanted -Balance Species -Count 6 | Format-Table
/// </code>
/// <para>Each species gets three rows, and the petals are as long as those of real flowers with such sepals.</para>
/// </example>
/// <example>
/// <summary>Make new accounts, each with its own running balance</summary>
/// <code>
/// $ledger = foreach ($account in 101..140) {
///     $balance = 0
///     foreach ($line in 1..6) {
///         $amount = 10 + ($account * $line * $line) % 97
///         $balance += $amount
///         [pscustomobject]@{ Account = "AC$account"; Line = $line; Amount = $amount; Balance = $balance }
///     }
/// }
/// $ledger | New-SyntheticData -Entity Account -OrderBy Line -Count 12 -Seed 1 | Format-Table
/// </code>
/// <para>Two new accounts come out, and each balance is the one before plus the amount.</para>
/// </example>
/// <example>
/// <summary>Write a file that the real one's loader reads</summary>
/// <code>
/// 1..28 | ForEach-Object { "$_/02/2024;$($_ * 3),50" } | Set-Content real.csv
/// New-SyntheticData real.csv -Header Day, Amount -KeepSpelling -OutFile test.csv
/// Get-Content test.csv -First 3
/// </code>
/// <para>The new file has the same dates, decimal commas and semicolons, and no header.</para>
/// </example>
/// <example>
/// <summary>Write a file and a report</summary>
/// <code>
/// New-SyntheticData $SimulationSamples/faithful.csv -Count 5000 -OutFile eruptions.csv -ReportPath quality.html
/// Get-ColumnProfile eruptions.csv
/// </code>
/// <para>The report compares the new rows with the real ones.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "SyntheticData", SupportsShouldProcess = true, DefaultParameterSetName = TableSet)]
[OutputType(typeof(PSObject))]
public sealed class NewSyntheticDataCommand : TableRowsCmdlet, ISyntheticParameters, IBalanceParameter
{
    private SyntheticOptions options = new();
    private ReportFile report = null!;
    private bool hasInput;
    private Table? real;
    private SyntheticModel model = null!;

    /// <summary>
    /// A model from New-SyntheticModel, in place of a table: the object, its file's path, or that file's bytes. It can
    /// also be piped in.
    /// </summary>
    [Parameter(ParameterSetName = nameof(Model), Mandatory = true)]
    [WrapIn<ModelOrPath>]
    public ModelOrPath? Model { get; set; }

    /// <summary>
    /// What every row must have, as in @{ Site = 'Leeds', 'York'; Age = @{ Minimum = 50 } }: for each column a value,
    /// a list, or a range that includes its ends. $null stands for a missing cell. The other columns follow as they do
    /// in the real rows.
    /// </summary>
    [Parameter]
    [WrapIn<ValuesByColumn>]
    public ValuesByColumn? Where { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    [WrapIn<ColumnOrShares>]
    public ColumnOrShares? Balance { get; set; }

    /// <summary>
    /// An HTML file to write as well: Compare-SyntheticData's report on the new rows, or on their first 100,000. It
    /// needs the real table.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ReportPath { get; set; }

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

    private protected override RowShape Shape => model.Shape;

    private protected override TableSchema Schema => model.Schema;

    private protected override TableSpelling? SourceSpelling => model.Spelling;

    private protected override void Begin()
    {
        base.Begin();
        WarmUp.Forest(Work);
        options = SyntheticArguments.ToOptions(this, ReadOptions);
        report = ReportFile.Approve(this, ReportPath);
        if (Model is not null && MyInvocation.ExpectingInput)
        {
            throw SecondInput();
        }

        if (Model is not null || ModelOrPath.IsModelPath(Path ?? LiteralPath))
        {
            UseModel(Model?.Given ?? Path ?? (object)new FileInfo(Paths.Literal(this, LiteralPath!)));
        }
    }

    private protected override void Process()
    {
        bool isModel = ModelOrPath.IsModel(InputObject);
        if (hasInput && (isModel || Model is not null))
        {
            throw SecondInput();
        }

        hasInput = true;
        if (isModel)
        {
            UseModel(ObjectReader.Unwrap(InputObject)!);
        }
        else
        {
            base.Process();
        }
    }

    private protected override (IRowModel Model, long DefaultCount) Fit()
    {
        real = Model is null ? ReadTable(ColumnsToRead()) : null;
        model = real is null ? Model!.Open(this) : SyntheticFit.Fit(real, options, Work);
        return (model.RowsUnder(Where?.Conditions ?? [], Balance?.Request, Culture, Work), model.RowCount);
    }

    private protected override void Deliver(RowStream rows) => report.WriteBefore(
        () => base.Deliver(rows),
        () => ComparisonReport.Render(SyntheticCheck.Compare(real!, model, rows, options, SeedInUse, Work), Work));

    private static SimulationException SecondInput() =>
        SimulationException.BadArgument("ConflictingInput", "Give one table or one model, not more.");

    private ReadOptions ColumnsToRead() => ReadOptions
        .Keeping(options.Entities)
        .Keeping(nameof(Where), Where?.Conditions.Select(condition => condition.Column) ?? [])
        .Keeping(nameof(Balance), Balance?.Request?.Column);

    private void UseModel(object given)
    {
        string[] forTables =
        [
            nameof(ReportPath), nameof(LeafSize), nameof(Rule), nameof(NoRule), nameof(Pseudonym), nameof(KeepValue),
            nameof(Property), nameof(ExcludeProperty), nameof(ColumnType), nameof(MissingValue),
            nameof(Entity), nameof(NoEntity), nameof(OrderBy), nameof(FailOnDisclosure),
        ];
        if (Array.Find(forTables, IsBound) is { } parameter)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                $"-{parameter} needs the real table, which a model does not hold.");
        }

        Model = new() { Given = given };
        Model.Read(nameof(Model), Work);
    }
}
