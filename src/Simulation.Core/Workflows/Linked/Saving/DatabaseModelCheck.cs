using Simulation.Formats;
using Simulation.Links;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>Checks what loaded tables say about each other, which no one table's Load can.</summary>
internal sealed class DatabaseModelCheck(TableModel[] tables)
{
    public void Run()
    {
        var names = tables.Select(table => table.Name).Where(name => name.Length > 0);
        ModelReader.Require(names.Distinct(ColumnNames.Comparer).Count() == tables.Length, "a table's name");
        for (int t = 0; t < tables.Length; t++)
        {
            CheckColumns(tables[t]);
            for (int l = 0; l < tables[t].Links.Length; l++)
            {
                CheckLink(t, l);
            }
        }

        for (int t = 0; t < tables.Length; t++)
        {
            CheckPaths(t);
        }
    }

    private static void CheckColumns(TableModel table)
    {
        string[] names = [.. table.Columns.Select(column => column.Name)];
        ModelReader.Require(HeaderNames.MakeUnique(names, new()).SequenceEqual(names), "a column's name");
        bool isEndingSound = (table.FileEnding.Length == 0 || TableFile.IsTableName("table" + table.FileEnding))
            && table.FileEnding.All(letter => letter == '.' || char.IsAsciiLetterOrDigit(letter));
        bool arePartsSound = (table.Steps is null || table.Owner is not null)
            && (table.Entities is null || table.Entities.OutputColumns.Length == names.Length)
            && table.Copies.All(copy => copy.Column < names.Length)
            && table.Keys.All(key => key.Changeable.All(change => change.Step >= 0));
        bool areRowsSound = table.KeptCells is { } kept
            ? kept.Length == table.StoredWidth && kept.All(cells => cells.Length == table.Plan.RealRows)
            : !table.Plan.Kept && table.Plan.RealRows > 0 && names.Length > 0;
        ModelReader.Require(isEndingSound && arePartsSound && areRowsSound, "a table");
        foreach (var (column, cells) in table.Columns.Zip(table.KeptCells ?? []))
        {
            ModelReader.Require(cells.All(cell => double.IsNaN(cell) || column.Format.CanShow(cell)), "a kept value");
        }
    }

    private void CheckLink(int t, int l)
    {
        var (table, link) = (tables[t], tables[t].Links[l]);
        ModelReader.Require(
            link.Parent < (link.IsFilledLast || table.KeptCells is not null ? tables.Length : t), "a link");
        var parent = tables[link.Parent];
        if (table.KeptCells is { } kept)
        {
            bool IsRow(double row) => double.IsNaN(row) || (row >= 0 && row < parent.Plan.RealRows);
            ModelReader.Require(
                kept[table.Columns.Length + l].All(IsRow) && (parent.KeptCells is not null || kept[0].Length == 0),
                "a link");
            return;
        }

        bool IsEarlierSibling((int Table, int Link) other) => other.CompareTo((t, l)) < 0
            && tables[other.Table].Links.ElementAtOrDefault(other.Link) is { Counts: not null } sibling
            && sibling.Parent == link.Parent;
        bool HasCounts() => link.Counts is { } counts
            ? counts.Siblings.All(IsEarlierSibling)
            : parent.KeptCells is not null && link.RealCounts.Length == parent.Plan.RealRows;
        bool isSound = link.EmptyShare is >= 0 and <= 1
            && (link.Role != LinkRole.Owner || (l == 0 && link.Counts is not null))
            && (link.Role != LinkRole.Hierarchy || link.Parent == t)
            && link.RankCounts.Length <= LinkModel.RankOf(LinkModel.MostDepth, isLeaf: true) + 1
            && (link.IsFilledLast || HasCounts())
            && link.Conditions.All(condition => condition.ParentColumn < parent.Columns.Length);
        ModelReader.Require(isSound, "a link");
    }

    private void CheckPaths(int t)
    {
        var table = tables[t];
        foreach (var copy in table.Inputs.Concat(table.Copies))
        {
            ModelReader.Require(copy.Source.Links.Length > 0, "a copied column");
            CheckPath(t, copy.Source, mayBeRowNumber: table.Inputs.Contains(copy));
        }

        foreach (var link in table.Links)
        {
            foreach (var condition in link.Conditions)
            {
                bool isOwnTime = !condition.IsEquality && condition.Known is { Links: [], Column: var column }
                    && column == table.Steps?.Time;
                CheckPath(t, isOwnTime ? ColumnPath.Own(0) : condition.Known, mayBeRowNumber: false);
            }

            var ofParent = (link.Counts?.Inputs ?? []).Concat(link.Choice?.Strata.Select(each => each.Path) ?? []);
            ofParent.ToList().ForEach(path => CheckPath(link.Parent, path, mayBeRowNumber: true));
        }

        foreach (var (child, link, _, factors) in table.Aggregates)
        {
            bool isChild = child > t && tables.ElementAtOrDefault(child)?.Links.ElementAtOrDefault(link)?.Parent == t;
            ModelReader.Require(isChild, "a total");
            Array.ForEach(factors, factor => CheckPath(child, factor, mayBeRowNumber: false));
        }
    }

    private void CheckPath(int t, ColumnPath path, bool mayBeRowNumber)
    {
        foreach (int link in path.Links)
        {
            ModelReader.Require(link < tables[t].Links.Length, "a path to a column");
            t = tables[t].Links[link].Parent;
        }

        bool isColumn = path.Column == ColumnPath.RowNumber ? mayBeRowNumber : path.Column < tables[t].Columns.Length;
        ModelReader.Require(isColumn, "a path to a column");
    }
}
