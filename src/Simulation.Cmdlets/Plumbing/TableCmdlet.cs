using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Simulation.Cells;
using Simulation.Formats;
using Simulation.Inference;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>A cmdlet that takes a table, from the pipeline or from a file.</summary>
public abstract class TableCmdlet : SimulationCmdlet
{
    // One set holds every way to give a table. Apart, they would have PowerShell's error replace ConflictingInput.
    private protected const string TableSet = "Table";

    private ObjectReader? objects;

    /// <summary>
    /// The rows: objects from Import-Csv or anywhere else, dictionaries, DataRows, or bare numbers, which form one
    /// column named Value.
    /// </summary>
    [Parameter(ParameterSetName = TableSet, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    /// <summary>
    /// A CSV or other delimited text file to read in place of pipeline input. Much faster than Import-Csv; the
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
    internal ReadOptions ReadOptions => field ??= TableArguments.ToOptions(this);

    private protected bool HasFile => Path is not null || LiteralPath is not null;

    private protected override void Begin()
    {
        bool hasObjects = MyInvocation.ExpectingInput || IsBound(nameof(InputObject));
        if ((Path is not null && LiteralPath is not null) || (HasFile && hasObjects))
        {
            throw SimulationException.BadArgument("ConflictingInput", "Give the table in one way only: by pipeline, -Path or -LiteralPath.");
        }

        _ = ReadOptions;
        if (!HasFile && Array.Find([nameof(Delimiter), nameof(Encoding), nameof(Header)], IsBound) is { } fileOnly && !ReadsOtherFiles)
        {
            throw SimulationException.BadArgument("ParameterNeedsPath",
                $"-{fileOnly} applies to a file read with -Path. For piped rows, give it to Import-Csv.");
        }
    }

    /// <summary>
    /// Whether parameters other than -Path name files that -Delimiter, -Encoding and -Header apply to.
    /// </summary>
    private protected virtual bool ReadsOtherFiles => false;

    private protected override void Process()
    {
        // Arrays that come down the pipeline one by one are rows without names, unless there is just one: ", $rows".
        if (MyInvocation.ExpectingInput && objects is not null && ObjectReader.ItemsOf(InputObject)?.FirstOrDefault() is { } first
            && TypedText.IsScalar(ObjectReader.Unwrap(first)!))
        {
            throw ObjectReader.NestedArray();
        }

        (objects ??= new(Work)).Add(InputObject);
        InputObject = null;
    }

    internal Tables.Table ReadTable(ReadOptions? options = null) =>
        TableReader.Read(ReadRaw(options ?? ReadOptions), options ?? ReadOptions, Work);

    /// <summary>The input as text. It can be taken once.</summary>
    internal RawTable ReadRaw(ReadOptions options)
    {
        if (HasFile)
        {
            return TableFile.Read(Path is null ? Paths.Literal(this, LiteralPath!) : Paths.OneFile(this, Path), options, Work);
        }

        var raw = (objects ?? new(Work)).Finish();
        objects = null;
        return raw;
    }

    /// <summary>A further table as text, from an argument that is a file's path or the rows themselves.</summary>
    internal RawTable ReadRaw(object? argument, ReadOptions options)
    {
        if (ObjectReader.Unwrap(argument) is (string or FileInfo) and var path)
        {
            return TableFile.Read(Paths.OneFile(this, path is FileInfo file ? file.FullName : (string)path), options, Work);
        }

        var rows = new ObjectReader(Work);
        rows.Add(argument);
        return rows.Finish();
    }
}
