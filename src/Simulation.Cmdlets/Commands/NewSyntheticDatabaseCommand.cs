using System.Collections.Specialized;
using System.Management.Automation;
using Simulation.DatabaseQuality;
using Simulation.Databases;
using Simulation.Linked;
using Simulation.Reports;

namespace Simulation.Cmdlets;

/// <summary>Makes a whole set of linked tables that pass for a real database's, and that join.</summary>
/// <remarks>
/// <para>It finds the keys and links that Find-TableLink shows, so nothing need be declared. Every key is unique and
/// every link holds. Children follow their parents in number, in their values and in time, and rules across a link are
/// kept, such as a total that is the sum of its lines.</para>
/// <para>Personal details get stand-ins. Lists of codes are kept real, and a warning names them. -WhatIf shows the
/// plan: the tables and their rows, the links, and what is kept and what is replaced.</para>
/// <para>A destination appears whole or not at all. One that has data is refused without -Force, and the source is
/// refused always. With several tables, a column is Table.Column in every parameter.</para>
/// <para>A server's URL begins with postgresql://, mysql://, mariadb:// or sqlserver://. MariaDB is tested, but MySQL
/// itself is not, and the code for SQL Server has never been run against a server. Where MySQL or MariaDB cannot undo a
/// failed load, the error says what is left.</para>
/// <para>Give the real tables, or a model from New-SyntheticModel -Database; a seed gives the same rows from either.
/// This is not differential privacy.</para>
/// </remarks>
/// <returns>
/// For each table, its Rows, its RealRows, whether it was Kept, and the columns that were Replaced. Without
/// -Destination, one ordered dictionary with each table's rows under its name.
/// </returns>
/// <example>
/// <summary>Make a test database ten times the size</summary>
/// <code>New-SyntheticDatabase $SimulationSamples/shop ./test-shop -Scale 10 -Seed 1 -ReportPath shop.html</code>
/// <para>The new folder has a file for each real one, in the same format and spelling. The report compares them.</para>
/// </example>
/// <example>
/// <summary>Get the tables as objects</summary>
/// <code>
/// $shop = New-SyntheticDatabase $SimulationSamples/shop -Count @{ Customers = 20 } -Seed 1
/// $shop.OrderLines | Where-Object OrderId -EQ $shop.Orders[0].OrderId | Format-Table
/// </code>
/// <para>Twenty customers bring their usual number of orders, and each order its lines.</para>
/// </example>
/// <example>
/// <summary>Make up the products too, and write a workbook</summary>
/// <code>
/// $choices = @{ SimulateTable = 'Products'; ExcludeProperty = 'Customers.Email' }
/// New-SyntheticDatabase $SimulationSamples/shop test-shop.xlsx @choices
/// </code>
/// <para>Each table is a worksheet. Only the categories are still the real ones.</para>
/// </example>
/// <example>
/// <summary>Make one slice of a large database from a model</summary>
/// <code>
/// New-SyntheticModel -Database $SimulationSamples/shop -OutFile shop.simmodel
/// New-SyntheticDatabase -Model shop.simmodel ./part3 -Scale 20 -Seed 1 -Part 3 -PartCount 8
/// </code>
/// <para>The eight slices can be made on eight machines. Put end to end, they are the whole database.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "SyntheticDatabase",
    SupportsShouldProcess = true, ConfirmImpact = ConfirmImpact.High, DefaultParameterSetName = SourceSet)]
[OutputType(typeof(WrittenTable), typeof(OrderedDictionary))]
public sealed class NewSyntheticDatabaseCommand : DatabaseCmdlet, IDatabaseFitParameters
{
    private DatabaseSize size = new();
    private ReportFile report = null!;
    private (IReadOnlyList<DatabaseTable> Tables, DatabaseOptions Options) real;

    /// <summary>
    /// Where the tables go: a .sqlite or .db file, a server's URL such as postgresql://user@host/database, an open
    /// DbConnection, a folder, which is made if need be, or an .xlsx workbook. A database's empty tables are filled,
    /// and missing ones are created. By default the tables go to the pipeline.
    /// </summary>
    [Parameter(Position = 1)]
    [ValidateNotNull]
    [WrapIn<DatabaseDestination>]
    public DatabaseDestination? Destination { get; set; }

    /// <summary>The user and password for the server that -Destination names.</summary>
    [Parameter]
    [ValidateNotNull]
    [Credential]
    public PSCredential? DestinationCredential { get; set; }

    /// <summary>
    /// A model from New-SyntheticModel -Database, in place of the real tables: the object, its file's path, or that
    /// file's bytes. It can also be piped in.
    /// </summary>
    [Parameter(ParameterSetName = nameof(Model), Mandatory = true)]
    [WrapIn<ModelOrPath>]
    public ModelOrPath? Model { get; set; }

    /// <summary>
    /// How many times the real size to make, such as 0.1 or 1000; 1 by default. Kept tables keep their size.
    /// </summary>
    [Parameter]
    public double Scale { get; set; } = 1;

    /// <summary>
    /// The rows of some tables, as in @{ Customers = 1000 }. The tables that belong to one, and those that it belongs
    /// to, grow with it. The others follow -Scale.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    [WrapIn<RowsPerTable>]
    public RowsPerTable? Count { get; set; }

    /// <summary>
    /// Which slice of the database to make, from 1 to -PartCount. It needs -Seed. Each slice has every table, and the
    /// slices put end to end are the whole. A kept table has its rows in part 1 alone.
    /// </summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Part { get; set; }

    /// <summary>How many slices the database is cut into, for -Part.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? PartCount { get; set; }

    /// <summary>
    /// The ending of a folder's files, such as csv, json or csv.gz. They are then written plainly, with decimal points
    /// and ISO dates. By default each file has its source's format and spelling, or is CSV if that was no file.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FormatCompleter))]
    public string? Format { get; set; }

    /// <summary>
    /// Replaces data that the destination already has. In a folder, only the files with the new files' names are
    /// replaced. Before it replaces a database's rows it asks, unless you give -Confirm:$false.
    /// </summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>
    /// Writes text that starts with =, +, - or @ to CSV files as it is, for a program that loads them. By default it
    /// gets an apostrophe, so that a spreadsheet does not run it. Phone numbers in the source's spelling get none.
    /// </summary>
    [Parameter]
    public SwitchParameter NoFormulaGuard { get; set; }

    /// <summary>
    /// Any 64-bit integer. The same seed, source and options give the same rows on any number of threads or parts. By
    /// default each call takes a fresh seed and shows it under -Verbose.
    /// </summary>
    [Parameter]
    public long? Seed { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateRange(1, int.MaxValue)]
    public int? LeafSize { get; set; }

    /// <summary>
    /// Rules to add to those that are found, with each column as Table.Column, as in
    /// 'Orders.Placed >= Customers.Joined'. The real rows must keep them.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNull]
    public TextOrRule[]? Rule { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNull]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(TableColumnCompleter))]
    public string[]? NoRule { get; set; }

    /// <inheritdoc/>
    [Parameter(ParameterSetName = SourceSet)]
    public SwitchParameter FailOnDisclosure { get; set; }

    /// <summary>
    /// An HTML file to write as well: Compare-SyntheticDatabase's report on the new tables. It needs the real ones. If
    /// the new ones have over 500,000 rows, and more than the real ones, it is about a smaller draw from the model.
    /// </summary>
    [Parameter(ParameterSetName = SourceSet)]
    [ValidateNotNullOrEmpty]
    public string? ReportPath { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        if (MyInvocation.ExpectingInput && (Source is not null || Model is not null))
        {
            throw SimulationException.BadArgument("ConflictingInput",
                "Give one source or one model, not more. With piped input, name the destination with -Destination.");
        }

        size = new()
        {
            Scale = Numbers.RequirePositive(Scale, nameof(Scale)),
            Counts = Count?.Counts ?? [],
            Part = Part ?? 1,
            PartCount = PartCount ?? 1,
        };
        CheckPart();
        report = ReportFile.WithoutAsking(this, ReportPath);
        if (Destination is { Given: var place } && DatabasePaths.IsPath(place) && report.IsAt($"{place}"))
        {
            throw Conflict("-ReportPath and -Destination name the same place.");
        }
    }

    private protected override void End()
    {
        using var sink = OpenSink();
        var output = new DatabaseOutput(this, sink, Force);
        var model = (Model ?? ModelGivenAsSource()) is { } given ? Open(given, output) : Fit(output);
        if (model is null || !output.Approve(model, size))
        {
            return;
        }

        long seed = Seed ?? RandomCmdlet.AnnounceFreshSeed(Work);
        var tables = DatabaseDraw.Tables(model, size, seed, Work);
        string RenderReport() =>
            DatabaseReport.Render(DatabaseCheck.Compare(real.Tables, real.Options, model, size, seed, Work), Work);
        if (Destination is null)
        {
            report.WriteBefore(() => output.Write(tables), RenderReport);
            return;
        }

        output.Write(tables);
        var rows = tables.ToDictionary(table => table.Name, table => table.Rows.Count);
        WrittenTable Written(TablePlan plan) =>
            new(plan.Table, rows[plan.Table], plan.RealRows, plan.Kept, plan.Replaced);
        report.WriteWithResults([.. model.Tables.Select(Written)], RenderReport);
    }

    private static SimulationException Conflict(string message) =>
        SimulationException.BadArgument("ConflictingParameters", message);

    private void CheckPart()
    {
        if (Part is null != PartCount is null)
        {
            throw Conflict("-Part and -PartCount go together, as in -Part 3 -PartCount 8.");
        }

        Numbers.Require(size.Part, nameof(Part), part => part <= size.PartCount, $"from 1 to {size.PartCount}");
        if (Part is not null && Seed is null)
        {
            throw Conflict("-Part needs -Seed. Slices join only if all are made with the same seed.");
        }
    }

    private IDatabaseSink OpenSink()
    {
        DatabasePaths.RefuseCredential(Destination is null ? DestinationCredential : null, nameof(Destination));
        var sink = Destination?.Open(this, DestinationCredential, Format, !NoFormulaGuard) ?? new DictionarySink(this);
        string? conflict = sink switch
        {
            not FolderSink when Format is not null => "-Format applies to a folder that is given as -Destination.",
            { ChecksLinks: true } when Part is not null =>
                $"-Part cannot write to {sink.Description}, since a slice's rows may refer to those of other slices. "
                + "Write the slices to folders, and load them together.",
            _ => null,
        };
        if (conflict is not null)
        {
            sink.Dispose();
            throw Conflict(conflict);
        }

        return sink;
    }

    private ModelOrPath? ModelGivenAsSource()
    {
        if (Source?.Given is not { } given || !ModelOrPath.IsModelOrItsPath(given))
        {
            return null;
        }

        var forRealTables = MyInvocation.BoundParameters.Keys.Where(name => name != nameof(Source)
            && MyInvocation.MyCommand.Parameters[name].ParameterSets.ContainsKey(SourceSet));
        if (forRealTables.FirstOrDefault() is { } parameter)
        {
            throw Conflict($"-{parameter} needs the real tables, which a model does not hold.");
        }

        var model = new ModelOrPath { Given = given };
        model.Read(nameof(Model), Work);
        return model;
    }

    /// <returns>Null if the user does not want the destination replaced.</returns>
    private DatabaseModel? Open(ModelOrPath given, DatabaseOutput output)
    {
        var model = given.OpenDatabase(this);
        return output.Check(source: null, [.. model.Tables.Select(table => table.Table)]) ? model : null;
    }

    /// <inheritdoc cref="Open"/>
    private DatabaseModel? Fit(DatabaseOutput output)
    {
        if (ReadTables(output) is not { } tables)
        {
            return null;
        }

        // Only a report needs the real rows once the model is fitted.
        var options = DatabaseFitArguments.ToOptions(this, tables);
        real = (ReportPath is null ? [] : tables, options);
        return DatabaseFit.Fit(tables, options, Work);
    }

    /// <inheritdoc cref="Open"/>
    private IReadOnlyList<DatabaseTable>? ReadTables(DatabaseOutput output)
    {
        using var source = OpenSource();
        report.RefuseToReplace(source);
        var chosen = Arguments.ChooseTables(source, Work);
        new DatabaseNames(wildcards: (_, _) => false)
            .MatchTables(chosen, size.Counts.Select(count => count.Table), nameof(Count));
        return output.Check(source, chosen) ? Arguments.Read(source, chosen, Work) : null;
    }
}
