using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Simulation.Databases;
using Simulation.Inference;
using Simulation.Links;

namespace Simulation.Cmdlets;

/// <summary>A cmdlet that takes a set of linked tables.</summary>
public abstract class DatabaseCmdlet : SimulationCmdlet, IDatabaseParameters
{
    private protected const string SourceSet = nameof(Source);

    private readonly List<object> piped = [];
    private bool takesPipedSource;

    /// <summary>
    /// The real tables: a SQLite file, a server's URL such as postgresql://user@host/database, an open DbConnection, a
    /// folder of table files, a workbook, a DataSet, or a dictionary from each table's name to its rows, its DataTable
    /// or its file. It is only read.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet, Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [WrapIn<DatabaseOrPath>]
    public DatabaseOrPath? Source { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNull]
    [Credential]
    public PSCredential? SourceCredential { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? Table { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? ExcludeTable { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? KeepTable { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? SimulateTable { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(TableColumnCompleter))]
    public TextOrLink[]? Link { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableColumnCompleter))]
    public string[]? NoLink { get; set; }

    /// <summary>The separator of every text file. By default, each file's own is detected.</summary>
    [Parameter(ParameterSetName = SourceSet)]
    public char? Delimiter { get; set; }

    /// <summary>
    /// The encoding of every text file: a name such as utf8 or windows-1250, a code page's number, or an Encoding
    /// object. By default, each file's own is detected.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    [WrapIn<NameOrEncoding>]
    public NameOrEncoding? Encoding { get; set; }

    /// <summary>
    /// Where the rows lie in a folder's JSON files, as in data.items. In a file that lacks this path, and by default,
    /// the rows are looked for.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNullOrEmpty]
    public string? JsonPath { get; set; }

    /// <summary>
    /// The culture that wrote the values, such as en-US or de-DE. Needed only where the values leave the decimal mark
    /// (1,234) or the date order (03/04/2020) open.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNull]
    public CultureInfo? Culture { get; set; }

    /// <summary>The columns to use, as Table.Column. A table that is not mentioned keeps all its columns.</summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableColumnCompleter))]
    public string[]? Property { get; set; }

    /// <summary>The columns to leave out, as in Customers.Notes or *.Photo.</summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableColumnCompleter))]
    public string[]? ExcludeProperty { get; set; }

    /// <summary>
    /// Types in place of the inferred ones, as in @{ '*.Zip' = 'Nominal'; 'Shirts.Size' = 'S', 'M', 'L' }. The types
    /// are those of New-SyntheticData.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNull]
    public IDictionary? ColumnType { get; set; }

    /// <summary>
    /// Further values that mean missing in every table, such as \N. Empty cells, NA, N/A, NaN, null, ? and #N/A always
    /// do.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet)]
    [AsCellText]
    [ValidateNotNull]
    public string[]? MissingValue { get; set; }

    /// <summary>
    /// Columns that hold personal details, with their kinds, as in @{ 'Tickets.Owner' = 'Name' }. Use it where a column
    /// was missed or taken for another kind. The kinds are those of New-SyntheticData.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNull]
    public IDictionary? Pseudonym { get; set; }

    /// <summary>
    /// Columns, as Table.Column, whose real values may appear in simulated rows, though they look like personal details
    /// or identifiers.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableColumnCompleter))]
    public string[]? KeepValue { get; set; }

    /// <summary>The most threads to use. By default, one for each core.</summary>
    [Parameter]
    [ValidateRange(1, 4096)]
    public int? ThrottleLimit { get; set; }

    private protected override int? Threads => ThrottleLimit;

    /// <summary>The shared parameters, for a cmdlet that reads in several steps or from several sources.</summary>
    private protected DatabaseArguments Arguments { get; private set; } = null!;

    private protected override void Begin()
    {
        Arguments = new(this);
        takesPipedSource = Source is null;
        CultureNames.WarnIfUnknown(Culture, nameof(Culture), Work);
    }

    // Several piped items are one list of files, as from Get-ChildItem.
    private protected override void Process()
    {
        if (takesPipedSource && Source is not null)
        {
            piped.Add(Source.Given);
            Source = piped.Count == 1 ? Source : new() { Given = piped };
        }
    }

    private protected IDatabaseSource OpenSource() => Source?.Open(this, SourceCredential)
        ?? throw SimulationException.BadData("NoTables", "Nothing was piped in, so there is no table.");

    /// <summary>Reads the chosen tables of -Source, and closes it.</summary>
    private protected (IReadOnlyList<DatabaseTable> Tables, LinkOptions Links) ReadDatabase()
    {
        using var source = OpenSource();
        var tables = Arguments.Read(source, Arguments.ChooseTables(source, Work), Work);
        return (tables, Arguments.LinkOptionsFor(tables));
    }
}
