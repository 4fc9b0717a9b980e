using Simulation.Tables.Saving;

namespace Simulation.Links;

/// <summary>A link between tables: columns whose values name a row of the parent.</summary>
public sealed class TableLink
{
    private TableLink(string table, IEnumerable<string> columns, string parent, IEnumerable<string> parentColumns)
    {
        Table = table;
        Columns = new(columns);
        Parent = parent;
        ParentColumns = new(parentColumns);
    }

    /// <summary>The child.</summary>
    public string Table { get; }

    public ResultList<string> Columns { get; }

    public string Parent { get; }

    /// <summary>The parent's key, in the order of <see cref="Columns"/>.</summary>
    public ResultList<string> ParentColumns { get; }

    /// <summary>As -Link and -NoLink take it: "Orders.CustomerId -> Customers.Id".</summary>
    public string Text => $"{Describe(Table, Columns)} {LinkText.Arrow} {Describe(Parent, ParentColumns)}";

    public LinkRole Role { get; private init; }

    /// <summary>Whether the source's schema or -Link gave it.</summary>
    public bool Declared { get; private init; }

    /// <summary>How many real rows name a parent that does not exist.</summary>
    public int Orphans { get; private init; }

    public override string ToString() => Text;

    internal static TableLink Of(LinkedDatabase database, Link link)
    {
        var (table, parent) = (database.Tables[link.Table], database.Tables[link.Parent]);
        var columns = link.Columns.Select(column => table.Table.Names[column]);
        return new(table.Name, columns, parent.Name, link.ParentColumns.Select(column => parent.Table.Names[column]))
        {
            Role = link.Role,
            Declared = link.IsDeclared,
            Orphans = link.Orphans,
        };
    }

    internal static TableLink Load(ModelReader reader)
    {
        string[] ReadNames() => reader.ReadList(reader.ReadText);
        var link = new TableLink(reader.ReadText(), ReadNames(), reader.ReadText(), ReadNames())
        {
            Role = reader.ReadEnum<LinkRole>(),
            Declared = reader.ReadBool(),
            Orphans = reader.ReadCount(),
        };
        ModelReader.Require(link.Columns.Count > 0 && link.Columns.Count == link.ParentColumns.Count, "a link");
        return link;
    }

    internal void Save(ModelWriter writer)
    {
        writer.WriteText(Table);
        writer.WriteList(Columns, writer.WriteText);
        writer.WriteText(Parent);
        writer.WriteList(ParentColumns, writer.WriteText);
        writer.WriteCount((int)Role);
        writer.WriteBool(Declared);
        writer.WriteCount(Orphans);
    }

    private static string Describe(string table, IEnumerable<string> columns) =>
        string.Join(", ", columns.Select(column => $"{table}.{column}"));
}
