using System.Globalization;
using System.Management.Automation;
using Simulation.Formats;
using Simulation.Inference;
using Simulation.Personal;
using Simulation.Sampling;
using Simulation.Sinks;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>
/// A cmdlet that streams generated rows to the pipeline or to a file. Declare it with SupportsShouldProcess.
/// </summary>
public abstract class RowsCmdlet : RandomCmdlet
{
    // Null when -WhatIf or -Confirm says not to write the file.
    private IRowSink? sink;

    /// <summary>
    /// How many rows to make. By default as many as came in, or 100 from a matrix. Rows stream, so memory does not grow
    /// with the count.
    /// </summary>
    [Parameter]
    [ValidateRange(0L, Limits.StreamRows)]
    public long? Count { get; set; }

    /// <summary>
    /// How many rows of the seed's stream to pass over, at no cost. With one -Seed, slices made apart join into the
    /// whole.
    /// </summary>
    [Parameter]
    [ValidateRange(0L, Limits.StreamRows)]
    public long Skip { get; set; }

    /// <summary>
    /// A file to write in place of pipeline output, many times faster than Export-Csv. Its ending chooses the format:
    /// .xlsx, .parquet, .json, .jsonl, .tsv, or otherwise CSV; a further .gz packs it. An older file is replaced only
    /// once the new one is whole.
    /// </summary>
    [Parameter]
    [Alias("Out")]
    [ValidateNotNullOrEmpty]
    public string? OutFile { get; set; }

    /// <summary>Refuses to replace an existing -OutFile.</summary>
    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>
    /// The separator of a CSV -OutFile. By default a comma, or a semicolon where -OutCulture has decimal commas.
    /// </summary>
    [Parameter]
    public char? OutDelimiter { get; set; }

    /// <summary>
    /// The encoding of a CSV -OutFile. By default UTF-8 without a byte-order mark; Excel needs utf8BOM to show letters
    /// beyond ASCII.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    [WrapIn<NameOrEncoding>]
    public NameOrEncoding? OutEncoding { get; set; }

    /// <summary>
    /// The culture, such as de-DE, whose decimal mark and date order a CSV -OutFile gets. By default, decimal points
    /// and ISO dates.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    public CultureInfo? OutCulture { get; set; }

    /// <summary>
    /// Writes text that starts with =, +, - or @ to a CSV -OutFile as it is, for a program that loads the file. By
    /// default it gets an apostrophe, so that a spreadsheet does not run it.
    /// </summary>
    [Parameter]
    public SwitchParameter NoFormulaGuard { get; set; }

    /// <summary>Which columns go back into nested objects and arrays.</summary>
    private protected virtual RowShape Shape => InputShape;

    /// <summary>The types and keys that the sink is told of.</summary>
    private protected virtual TableSchema Schema => InputSchema;

    private protected override bool WritesWorkbook => OutFile is not null && TableFile.IsWorkbookName(OutFile);

    private WriteOptions WriteOptions => new()
    {
        Delimiter = OutDelimiter,
        Encoding = OutEncoding?.Value,
        Culture = OutCulture,
        GuardsFormulas = !NoFormulaGuard,
        Worksheet = Worksheet,
    };

    /// <summary>Reads the input and fits the model; the count is the one to use when -Count is not given.</summary>
    private protected abstract (IRowModel Model, long DefaultCount) Fit();

    /// <summary>The spelling to write a file in, or null for the plain one. It is asked for after the fit.</summary>
    private protected virtual TableSpelling? ChooseSpelling() => null;

    private protected override void Begin()
    {
        base.Begin();
        CheckFileParameters();
        sink = ChooseSink();
    }

    private protected sealed override void End()
    {
        if (sink is null)
        {
            return;
        }

        var (model, defaultCount) = Fit();
        if (sink is FileSink file && ChooseSpelling() is { } spelling)
        {
            sink = file.Spelled(spelling);
        }

        var rows = new RowStream(model.CreateGenerator(SeedInUse), Skip, Count ?? defaultCount);
        model.CheckRun(rows.Skip, rows.Count, Work);
        FormLimits.Warn(rows.Columns, rows.Skip, rows.Count, Work);
        if (Skip > 0 && Seed is null)
        {
            Work.Warn("-Skip without -Seed skips rows of a fresh stream, so the slices of separate calls will not "
                + "join.");
        }

        Deliver(rows);
    }

    private protected virtual void Deliver(RowStream rows) => sink!.Write(rows, Schema, Shape, Work);

    private protected override void CheckInputSize(int rowCount) => sink?.Check(Count ?? rowCount);

    private IRowSink? ChooseSink()
    {
        if (OutFile is null)
        {
            return new PipelineSink(this);
        }

        string? path = ApproveOutput(OutFile, "Write simulated rows", !NoClobber);
        return path is null ? null : new FileSink(path, !NoClobber, WriteOptions);
    }

    private void CheckFileParameters()
    {
        if (OutFile is not null)
        {
            TableFile.Check(OutFile, Count ?? 0, WriteOptions);
        }

        string[] csvOnly = [nameof(OutDelimiter), nameof(OutEncoding), nameof(OutCulture)];
        if (Array.Find(csvOnly, IsBound) is { } given && (OutFile is null || !TableFile.IsDelimitedName(OutFile)))
        {
            throw SimulationException.BadArgument("ParameterNeedsCsv",
                $"-{given} applies to CSV or other delimited text that is written with -OutFile.");
        }

        CultureNames.WarnIfUnknown(OutCulture, nameof(OutCulture), Work);
    }
}
