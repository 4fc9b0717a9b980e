using Simulation.Entities;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Links;

/// <summary>
/// The columns of a simulated table that are no link, no parent's key and no copy of a parent's cells.
/// </summary>
internal sealed class FreeColumns
{
    private readonly Dictionary<int, PersonalKind> givenKinds;
    private readonly int[] letThrough;
    private readonly HashSet<SurveyedColumn> refused;

    public FreeColumns(
        LinkedDatabase database, SurveyedTable[] tables, int position, LinkOptions options, WorkContext context)
    {
        var table = tables[position];
        var linksByTable = database.Links.ToLookup(link => link.Table);
        HashSet<int> taken =
        [
            .. linksByTable[position].SelectMany(link => link.Columns),
            .. database.Links.Where(link => link.Parent == position).SelectMany(link => link.ParentColumns),
            .. CopiedColumns.Of(table, linksByTable, tables),
        ];
        Columns = Array.FindAll(table.Columns, column => !taken.Contains(column.Position));
        Table = new([.. Columns.Select(column => column.Column)]);

        var names = table.Source.Table.Names;
        Options = database.Tables[position].PersonalOptionsUnder(options);
        givenKinds = Options.KindsOf(names);
        letThrough = ColumnNames.Match(names, Options.KeepValue, nameof(Options.KeepValue), Options.Wildcards);
        var ownOptions = Options with
        {
            Pseudonyms =
            [
                .. Columns.Where(column => givenKinds.ContainsKey(column.Position))
                    .Select(column => (column.Column.Name, givenKinds[column.Position])),
            ],
            KeepValue = [.. Columns.Where(IsLetThrough).Select(column => column.Column.Name)],
        };
        Personal = new(Table, ownOptions, context);

        // A declared link to a table that was not read keeps its real values, since that table will not change.
        var pointingOut = table.Source.Schema.ForeignKeys.SelectMany(key => table.Find(key.Columns) ?? []);
        refused = [.. pointingOut, .. Columns.Where(new DroppedLinks(tables, options).Has)];
    }

    public SurveyedColumn[] Columns { get; }

    /// <summary>Only these columns, in the same order.</summary>
    public Table Table { get; }

    public PersonalColumns Personal { get; }

    /// <summary>What the user said about the whole table.</summary>
    public PersonalOptions Options { get; }

    public bool CanBeKey(SurveyedColumn column) => !refused.Contains(column) && !IsLetThrough(column);

    /// <summary>Whether -KeepValue names it.</summary>
    public bool IsLetThrough(SurveyedColumn column) =>
        letThrough.Contains(column.Position) && !givenKinds.ContainsKey(column.Position);

    /// <summary>The kind of personal detail that it was given or found to hold.</summary>
    public PersonalKind? KindOf(SurveyedColumn column) => Personal.KindOf(Array.IndexOf(Columns, column));
}
