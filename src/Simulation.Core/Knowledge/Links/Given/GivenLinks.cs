using Simulation.Tables;

namespace Simulation.Links;

/// <summary>The links that the source's schema and -Link declare. They are believed.</summary>
internal sealed class GivenLinks
{
    private readonly SurveyedTable[] tables;

    public GivenLinks(SurveyedTable[] tables, IReadOnlyList<string> texts, WorkContext context)
    {
        this.tables = tables;
        foreach (string text in texts)
        {
            context.ThrowIfStopped();
            AddFromText(text);
        }

        FromUser = [.. Links];
        foreach (var table in tables)
        {
            foreach (var key in table.Source.Schema.ForeignKeys)
            {
                context.ThrowIfStopped();
                AddFromSchema(table, key, context);
            }
        }
    }

    public List<Link> Links { get; } = [];

    /// <summary>Those of <see cref="Links"/> that -Link gave.</summary>
    public HashSet<Link> FromUser { get; }

    /// <summary>The columns whose parent is known, also where that parent was not read. No other is sought.</summary>
    public HashSet<SurveyedColumn> Settled { get; } = [];

    private static bool IsKey(SurveyedColumn[] columns) =>
        (columns is [var only] && only.Table.UniqueColumns.Contains(only)) || UniqueCombinations.IsUnique(columns);

    private void AddFromText(string text)
    {
        var (columns, key) = LinkText.Parse(text, tables);
        if (!IsKey(key))
        {
            throw LinkText.Invalid(text, $"values repeat in {Wording.List(key.Select(column => column.Text))}, so they "
                + "do not name one row. The parent's key goes on the right of the arrow.");
        }

        var link = RowMatching.Join(columns, key, readsZeroAsEmpty: true);
        if (link.Orphans > 0 && link.CountMatched() == 0)
        {
            throw LinkText.Invalid(text, $"none of its {Wording.Count(link.Orphans, "row")} has a value that the "
                + "parent has. Check the columns, and their order.");
        }

        Add(link, columns);
    }

    private void AddFromSchema(SurveyedTable table, ForeignKey declared, WorkContext context)
    {
        if (table.Find(declared.Columns) is not { } columns)
        {
            return;
        }

        var parent = Array.Find(tables, other => ColumnNames.Comparer.Equals(other.Source.Name, declared.ParentTable));
        if (parent?.Find(declared.ParentColumns) is not { } key)
        {
            Settled.UnionWith(columns.Length == 1 ? columns : []);
        }
        else if (IsKey(key))
        {
            Add(RowMatching.Join(columns, key, readsZeroAsEmpty: false), columns);
        }
        else
        {
            // MySQL allows this.
            context.Warn($"The foreign key {Wording.List(columns.Select(column => column.Text))} is not kept, because "
                + $"values repeat in {Wording.List(key.Select(column => column.Text))}, which it refers to.");
        }
    }

    private void Add(Link link, SurveyedColumn[] columns)
    {
        bool IsSame(Link other) => other.Table == link.Table && other.Parent == link.Parent
            && other.Columns.Zip(other.ParentColumns).ToHashSet().SetEquals(link.Columns.Zip(link.ParentColumns));
        if (!Links.Exists(IsSame))
        {
            Links.Add(link with { IsDeclared = true, Role = LinkRole.Reference });
        }

        Settled.UnionWith(columns.Length == 1 ? columns : []);
    }
}
