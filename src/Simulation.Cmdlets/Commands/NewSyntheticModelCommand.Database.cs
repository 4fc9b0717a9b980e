using System.Management.Automation;
using Simulation.Databases;
using Simulation.Linked;

namespace Simulation.Cmdlets;

// The parameters and the steps for a set of linked tables.
public sealed partial class NewSyntheticModelCommand : IDatabaseFitParameters
{
    /// <summary>
    /// A set of linked tables in place of one table: whatever New-SyntheticDatabase takes as its -Source. A column is
    /// then Table.Column in every parameter. The model holds the real rows of the tables that are kept.
    /// </summary>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    [WrapIn<DatabaseOrPath>]
    public DatabaseOrPath? Database { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    [Credential]
    public PSCredential? SourceCredential { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? Table { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? ExcludeTable { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? KeepTable { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? SimulateTable { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(TableColumnCompleter))]
    public TextOrLink[]? Link { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = TableSet)]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableColumnCompleter))]
    public string[]? NoLink { get; set; }

    private protected override bool ReadsOtherFiles => Database is not null;

    private void RefuseMixedParameters()
    {
        string[] forDatabase =
        [
            nameof(SourceCredential), nameof(Table), nameof(ExcludeTable), nameof(KeepTable), nameof(SimulateTable),
            nameof(Link), nameof(NoLink),
        ];
        string[] forOneTable =
        [
            nameof(Worksheet), nameof(Range), nameof(Header), nameof(Entity), nameof(NoEntity), nameof(OrderBy),
        ];
        if (Array.Find(Database is null ? forDatabase : forOneTable, IsBound) is { } parameter)
        {
            throw SimulationException.BadArgument("ConflictingParameters", Database is null
                ? $"-{parameter} applies to a set of tables, which is given as -Database."
                : $"-{parameter} applies to one table, and not to a -Database.");
        }

        if (Database is not null && HasTableInput)
        {
            throw SimulationException.BadArgument("ConflictingInput", "Give one table or one -Database, not both.");
        }
    }

    private DatabaseModel ModelDatabase()
    {
        var tables = ReadTables();
        var model = DatabaseFit.Fit(tables, DatabaseFitArguments.ToOptions(this, tables), Work);
        if (approvedFile is not null)
        {
            DatabaseModelFile.Write(model, approvedFile, !NoClobber, Work);
        }

        return model;
    }

    private IReadOnlyList<DatabaseTable> ReadTables()
    {
        var arguments = new DatabaseArguments(this);
        using var source = Database!.Open(this, SourceCredential);
        if (approvedFile is not null && source.HasFile(approvedFile))
        {
            throw SimulationException.BadArgument("DestinationIsSource",
                $"'{approvedFile}' holds real tables. Choose another -OutFile.");
        }

        return arguments.Read(source, arguments.ChooseTables(source, Work), Work);
    }
}
