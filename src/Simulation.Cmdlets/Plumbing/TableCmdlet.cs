using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Simulation.Formats;
using Simulation.Inference;
using Simulation.Sources;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>A cmdlet that takes a table, from the pipeline or from a file.</summary>
public abstract class TableCmdlet : SimulationCmdlet, IReadingParameters
{
    // All ways to give a table share one parameter set. With separate sets, PowerShell would report a conflict with its
    // own error in place of our ConflictingInput.
    private protected const string TableSet = "Table";

    /// <summary>
    /// The rows: objects from Import-Csv or anywhere else, dictionaries, DataRows, an open data reader, or bare
    /// numbers, which form one column named Value. One table file from Get-Item is read as by -Path.
    /// </summary>
    [Parameter(ParameterSetName = TableSet, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    /// <summary>
    /// A file to read in place of pipeline input: CSV or other delimited text, a W3C log, .json, .jsonl, .parquet, an
    /// Excel workbook or the .xml of Export-Clixml. It may be packed with gzip. Much faster than Import-Csv; the
    /// separator and encoding are detected.
    /// </summary>
    [Parameter(ParameterSetName = TableSet, Position = 1)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string? Path { get; set; }

    /// <summary>Like -Path, but no character is a wildcard.</summary>
    [Parameter(ParameterSetName = TableSet)]
    [Alias("LP")]
    [ValidateNotNullOrEmpty]
    public string? LiteralPath { get; set; }

    /// <summary>The file's separator. By default a comma, semicolon, tab or pipe is detected.</summary>
    [Parameter(ParameterSetName = TableSet)]
    public char? Delimiter { get; set; }

    /// <summary>
    /// The file's encoding: a name such as utf8 or windows-1250, a code page's number, or an Encoding object. By
    /// default UTF-8, UTF-16 or Windows-1252 is detected.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    [WrapIn<NameOrEncoding>]
    public NameOrEncoding? Encoding { get; set; }

    /// <summary>
    /// The workbook's sheet, by its name or its position from 1. By default, the first visible one that is not empty.
    /// The name is also given to the sheet of a workbook that is written.
    /// </summary>
    [Parameter]
    [Alias("WorksheetName")]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(WorksheetCompleter))]
    public string? Worksheet { get; set; }

    /// <summary>
    /// The part of a workbook to read: a table's name, a named range, or cells such as A5:F15, whose first row is the
    /// header. By default, the sheet's declared table, or else all of the sheet. In a comparison, it applies to the
    /// reference.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(RangeCompleter))]
    public string? Range { get; set; }

    /// <summary>
    /// Where a JSON file's rows lie, as in data.users, tables[0] or orders.lines. '$' takes the file's own objects as
    /// the rows. By default the rows are looked for, with a warning if there is a choice.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(JsonPathCompleter))]
    public string? JsonPath { get; set; }

    /// <summary>The column names, for a file whose first row is data.</summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    public string[]? Header { get; set; }

    /// <summary>
    /// The culture that wrote the values, such as en-US or de-DE. Needed only where the values leave the decimal mark
    /// (1,234) or the date order (03/04/2020) open.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    public CultureInfo? Culture { get; set; }

    /// <summary>The columns to use. By default, all.</summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? Property { get; set; }

    /// <summary>The columns to leave out.</summary>
    [Parameter(ParameterSetName = TableSet)]
    [Alias("Exclude")]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? ExcludeProperty { get; set; }

    /// <summary>
    /// Types in place of the inferred ones, as in @{ zip = 'Nominal'; size = 'S', 'M', 'L' }. The types are Continuous,
    /// Date, TimeOfDay, Duration, Nominal, Identifier, Ordinal and BinaryAsymmetric; a list gives ordinal levels in
    /// order.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    public IDictionary? ColumnType { get; set; }

    /// <summary>
    /// Further values that mean missing, such as -200. Empty cells, NA, N/A, NaN, null, ? and #N/A always do.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [AsCellText]
    [ValidateNotNull]
    public string[]? MissingValue { get; set; }

    /// <summary>Whether a table was offered at all, by file, pipeline or -InputObject.</summary>
    internal bool HasTableInput => HasFile || MyInvocation.ExpectingInput || IsBound(nameof(InputObject));

    /// <summary>The shared parameters as the reader takes them. Adjust with a "with" expression.</summary>
    internal ReadOptions ReadOptions => field ??= TableArguments.ToOptions(this) with
    {
        Worksheet = Worksheet,
        Range = Range,
        Header = Header,
        IsJsonPathOptional = false,
    };

    /// <summary>Which of the input's columns were nested or were arrays; known once it has been read.</summary>
    internal RowShape InputShape { get; private set; } = RowShape.Flat;

    /// <summary>The types and keys that the input declared; known once it has been read.</summary>
    internal TableSchema InputSchema { get; private set; } = TableSchema.Empty;

    /// <summary>How the input wrote its values; known once it has been read, if <see cref="LearnsSpelling"/>.</summary>
    internal TableSpelling? InputSpelling { get; private set; }

    private protected virtual bool LearnsSpelling => false;

    private protected bool HasFile => Path is not null || LiteralPath is not null || Piped.FilePath is not null;

    /// <summary>Whether parameters other than -Path name files that -Delimiter and the like apply to.</summary>
    private protected virtual bool ReadsOtherFiles => false;

    /// <summary>Whether -Worksheet has a use, whatever is read.</summary>
    private protected virtual bool WritesWorkbook => false;

    private bool HasObjects => MyInvocation.ExpectingInput || IsBound(nameof(InputObject));

    private PipelineInput Piped => field ??= new(MyInvocation.ExpectingInput, RefuseFileParameters, Work);

    private protected override void Begin()
    {
        if ((Path is not null && LiteralPath is not null) || (HasFile && HasObjects))
        {
            throw SimulationException.BadArgument("ConflictingInput",
                "Give the table in one way only: by pipeline, -Path or -LiteralPath.");
        }

        _ = ReadOptions;
        CultureNames.WarnIfUnknown(Culture, nameof(Culture), Work);

        // What is piped may yet turn out to be a file.
        if (!HasFile && !HasObjects)
        {
            RefuseFileParameters();
        }
    }

    private protected override void Process()
    {
        var input = InputObject;
        InputObject = null;
        if (input is not null)
        {
            Piped.Add(input);
        }
    }

    /// <summary>A chance to refuse, once the number of rows is known and before a model is fitted to them.</summary>
    private protected virtual void CheckInputSize(int rowCount)
    {
    }

    /// <summary>The input as a table. It can be read once.</summary>
    internal Tables.Table ReadTable(ReadOptions? options = null)
    {
        var table = ChooseSource().Read((options ?? ReadOptions) with { LearnsSpelling = LearnsSpelling }, Work);
        (InputShape, InputSchema, InputSpelling) = (table.Shape, table.Schema, table.Spelling);
        CheckInputSize(table.RowCount);
        return table;
    }

    /// <summary>The input as text. It can be read once.</summary>
    internal RawTable ReadRaw(ReadOptions options)
    {
        var raw = ChooseSource().ReadText(options, Work);
        CheckInputSize(raw.RowCount);
        return raw;
    }

    /// <summary>A further table as text, from an argument that is a file's path or the rows themselves.</summary>
    internal RawTable ReadRaw(object? argument, ReadOptions options) => SourceOf(argument).ReadText(options, Work);

    private ITableSource ChooseSource()
    {
        if (!HasFile)
        {
            return Piped.TakeRows();
        }

        // PowerShell turns objects that are given by position into text, and takes that for -Path.
        if (Path is not null && Paths.IsTextOfObjects(Path))
        {
            throw SimulationException.BadArgument("InvalidPath",
                "-Path takes a file's name, but was given rows. Pipe them in, or give them to -InputObject.");
        }

        string path = Piped.FilePath ?? (Path is null ? Paths.Literal(this, LiteralPath!) : Paths.OneFile(this, Path));
        if (Worksheet is not null && !TableFile.IsWorkbookName(path) && !WritesWorkbook && !ReadsOtherFiles)
        {
            Work.Warn($"-Worksheet has no effect, since '{path}' is not a workbook.");
        }

        if (Range is not null && !TableFile.IsWorkbookName(path) && !ReadsOtherFiles)
        {
            Work.Warn($"-Range has no effect, since '{path}' is not a workbook.");
        }

        if (JsonPath is not null && !TableFile.IsJsonName(path) && !ReadsOtherFiles)
        {
            Work.Warn($"-JsonPath has no effect, since '{path}' is not named .json, .jsonl or .ndjson.");
        }

        return new FileSource(path);
    }

    private ITableSource SourceOf(object? argument)
    {
        switch (ObjectReader.Unwrap(argument))
        {
            case string path:
                return new FileSource(Paths.OneFile(this, path));
            case FileInfo file:
                return new FileSource(file.FullName);
            default:
                var rows = new ObjectReader(Work);
                rows.Add(argument);
                return rows;
        }
    }

    private void RefuseFileParameters()
    {
        if (ReadsOtherFiles)
        {
            return;
        }

        if (Array.Find([nameof(Delimiter), nameof(Encoding), nameof(Header)], IsBound) is { } fileOnly)
        {
            throw SimulationException.BadArgument("ParameterNeedsPath",
                $"-{fileOnly} applies to a file read with -Path. For piped rows, give it to Import-Csv.");
        }

        if (Range is not null)
        {
            throw SimulationException.BadArgument("ParameterNeedsPath", "-Range applies to a workbook's file.");
        }

        if (JsonPath is not null)
        {
            throw SimulationException.BadArgument("ParameterNeedsPath",
                "-JsonPath applies to a file read with -Path. Of objects, pipe in the part that holds the rows.");
        }

        if (Worksheet is not null && !WritesWorkbook)
        {
            throw SimulationException.BadArgument("ParameterNeedsPath", "-Worksheet applies to a workbook's file.");
        }
    }
}
