using Simulation.Links;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>A real table during the fit, with the way to its parents' cells.</summary>
internal sealed class RealTable
{
    /// <summary>
    /// A category of more levels than this tells another table's trees little that holds for new rows.
    /// </summary>
    public const int MostLevels = 256;

    private const int LongestPath = 3, MostPaths = 200;

    private RealTable(LinkedDatabase database, int index, LinkOptions options)
    {
        (Database, Index, Source) = (database, index, database.Tables[index]);
        Personal = Source.PersonalOptionsUnder(options);
        Pseudonyms = Personal.KindsOf(Source.Table.Names);
        KeptValues = ColumnNames.Match(Source.Table.Names, Personal.KeepValue, "KeepValue", Personal.Wildcards);

        // A later parent may itself link to an earlier one, and so decide which of that one's rows are possible.
        Links =
        [
            .. database.Links.Where(link => link.Table == index && !link.IsCovered)
                .OrderBy(link => link.Role != LinkRole.Owner)
                .ThenBy(IsFilledLast)
                .ThenByDescending(link => link.Parent),
        ];
        Parents = new RealTable[Links.Length];
        SeesTotals = new bool[Links.Length];
        Columns = [.. Source.Table.Columns];
        double[] RowsOf(Link link) => Array.ConvertAll(link.ParentRows, row => row < 0 ? double.NaN : row);
        double[][] cells = [.. Columns.Select(column => column.Values), .. Links.Select(RowsOf)];
        CellFormat[] formats = [.. Columns.Select(column => column.Format)];
        AsRead = new(cells, formats, new JoinedRows[Links.Length]);
        Safe = new([.. cells], [.. formats], new JoinedRows[Links.Length]);
        Usable = Source.IsKept ? [.. FreeColumns.Where(column => IsUsable(Columns[column]))] : [];
        Quantities = [.. FreeColumns.Except(TableKeyColumns.Identifiers(this)).Where(IsQuantity)];
    }

    public LinkedDatabase Database { get; }

    public int Index { get; }

    public LinkedTable Source { get; }

    public string Name => Source.Name;

    public int RowCount => Source.Table.RowCount;

    public bool IsSimulated => !Source.IsKept && RowCount > 0;

    public bool IsUnlinked => Links.Length == 0 && !Database.Links.Any(link => link.Parent == Index);

    public PersonalOptions Personal { get; }

    /// <summary>The kinds that -Pseudonym gives, by column.</summary>
    public Dictionary<int, PersonalKind> Pseudonyms { get; }

    /// <summary>The columns that -KeepValue names.</summary>
    public int[] KeptValues { get; }

    /// <summary>The amounts and times that a total may be, or be made of.</summary>
    public int[] Quantities { get; }

    /// <inheritdoc cref="TableModel.Links"/>
    public Link[] Links { get; }

    public RealTable[] Parents { get; }

    /// <summary>Each is the real column until <see cref="Replace"/> gives it stand-ins.</summary>
    public Column[] Columns { get; }

    /// <summary>With the real personal details, so nothing from here may go into a model.</summary>
    public JoinedRows AsRead { get; }

    /// <summary>With the cells of <see cref="Columns"/>.</summary>
    public JoinedRows Safe { get; }

    /// <summary>The columns that the trees of other tables may be given.</summary>
    public int[] Usable { get; set; }

    /// <summary>The columns that are drawn after the children, since they follow from those.</summary>
    public int[] Totals { get; set; } = [];

    /// <summary>For each link, its <see cref="LinkModel.SeesTotals"/>.</summary>
    public bool[] SeesTotals { get; }

    /// <summary>The columns that are in no link.</summary>
    public IEnumerable<int> FreeColumns =>
        Enumerable.Range(0, Columns.Length).Except(Links.SelectMany(link => link.Columns));

    /// <summary>The places of the links whose parents are known when a row is drawn.</summary>
    public IEnumerable<int> EarlyLinks => Enumerable.Range(0, Links.Length).Where(link => !IsFilledLast(Links[link]));

    public static RealTable[] AllOf(LinkedDatabase database, LinkOptions options)
    {
        RealTable[] tables = [.. database.Tables.Select((_, index) => new RealTable(database, index, options))];
        foreach (var table in tables)
        {
            for (int l = 0; l < table.Links.Length; l++)
            {
                var parent = table.Parents[l] = tables[table.Links[l].Parent];
                (table.AsRead.Parents[l], table.Safe.Parents[l]) = (parent.AsRead, parent.Safe);
            }
        }

        return tables;
    }

    public static bool IsFilledLast(Link link) => link.Role is LinkRole.Hierarchy or LinkRole.Cycle;

    public static bool IsUsable(Column column) =>
        column.Type != ColumnType.Identifier && column.Levels.Count <= MostLevels && !IsAllAlike(column.Values);

    public static bool IsAllAlike(double[] cells) => Array.TrueForAll(cells, cell => cell.Equals(cells[0]));

    public void Replace(int position, Column safe) =>
        (Columns[position], Safe.Cells[position], Safe.Formats[position]) = (safe, safe.Values, safe.Format);

    /// <summary>Whether a link refers to the column, in this table or another.</summary>
    public bool IsReferenced(int column) =>
        Database.Links.Any(link => link.Parent == Index && link.ParentColumns.Contains(column));

    /// <summary>The parent's column that a link's column names. Null if the column is in no link.</summary>
    public (RealTable Table, int Column)? NamedBy(int column)
    {
        int l = Array.FindIndex(Links, link => link.Columns.Contains(column));
        return l < 0 ? null : (Parents[l], Links[l].ParentColumns[Array.IndexOf(Links[l].Columns, column)]);
    }

    /// <summary>The table that a path ends in.</summary>
    public RealTable TableAt(ColumnPath path) => path.Links.Aggregate(this, (table, link) => table.Parents[link]);

    /// <summary>The column that a path ends at, as it was read, with all its own table's rows.</summary>
    public Column ReadColumnAt(ColumnPath path) => TableAt(path).Source.Table.Columns[path.Column];

    /// <summary>As in Orders.Placed. A kept table's row goes by the name of its key.</summary>
    public string NameOf(ColumnPath path)
    {
        var table = TableAt(path);
        return $"{table.Name}.{table.Columns[path.Column == ColumnPath.RowNumber ? table.Label : path.Column].Name}";
    }

    /// <summary>The safe cells at the end of a path, one for each of these rows.</summary>
    public Column Gather(ColumnPath path, JoinedRows rows)
    {
        var table = TableAt(path);
        if (path.Column != ColumnPath.RowNumber)
        {
            var column = table.Columns[path.Column];
            return new(NameOf(path), column.Type, rows.Gather(path), column.Format);
        }

        object[] labels = [.. Enumerable.Range(0, table.RowCount).Select(row => table.Columns[table.Label][row] ?? "")];
        return new(NameOf(path), ColumnType.Nominal, rows.Gather(path), new LevelFormat(labels));
    }

    /// <summary>
    /// The columns that trees may be given of this table's rows: its own first, and then its ancestors'.
    /// </summary>
    public IEnumerable<ColumnPath> UsablePaths(bool withTotals, int longest = LongestPath - 1)
    {
        int[] row = Source.IsKept && RowCount is > 1 and <= MostLevels ? [ColumnPath.RowNumber] : [];
        var own = row.Concat(Usable).Concat(withTotals ? Totals : []).Select(ColumnPath.Own);
        var inherited = EarlyLinks.Where(link => longest > 0 && Parents[link].Index < Index).SelectMany(link =>
            Parents[link].UsablePaths(withTotals: false, longest - 1).Select(path => path.Behind(link)));
        return own.Concat(inherited).Take(MostPaths);
    }

    /// <summary>Every column that is known once a link's parent is: the parent's, and then its own parents'.</summary>
    public IEnumerable<ColumnPath> PathsBehind(int link)
    {
        var parent = Parents[link];
        var further = parent.EarlyLinks.Where(next => parent.Parents[next].Index < parent.Index).SelectMany(next =>
            parent.Parents[next].KnownColumns(withTotals: false).Select(column => ColumnPath.Own(column).Behind(next)));
        var paths = parent.KnownColumns(SeesTotals[link]).Select(ColumnPath.Own).Concat(further);
        return paths.Select(path => path.Behind(link)).Take(MostPaths);
    }

    /// <summary>The columns that have their cells before the links that are filled last do.</summary>
    public IEnumerable<int> KnownColumns(bool withTotals) => Enumerable.Range(0, Columns.Length)
        .Where(column => !IsLastLinkColumn(column) && (withTotals || !Totals.Contains(column)));

    /// <summary>Whether only a link that is filled last gives the column its cells.</summary>
    public bool IsLastLinkColumn(int column)
    {
        var links = Array.FindAll(Links, link => link.Columns.Contains(column));
        return links.Length > 0 && Array.TrueForAll(links, IsFilledLast) && !IsReferenced(column);
    }

    // Totals are fitted to real cells and get no stand-ins, so a number that may be personal must stay out of them.
    private bool IsQuantity(int position)
    {
        var column = Columns[position];
        if (column.Type is not (ColumnType.Continuous or ColumnType.Date or ColumnType.Duration) || column.IsConstant)
        {
            return false;
        }

        bool isKey = IsReferenced(position) || (Source.Keys is [var primary, ..] && primary.Contains(position));
        bool mayBePersonal = Pseudonyms.ContainsKey(position)
            || (!KeptValues.Contains(position) && PatternRecogniser.MayBeDetails(column));
        return !isKey && !mayBePersonal;
    }

    /// <summary>The column that names a kept table's rows.</summary>
    private int Label => Source.Keys is [[.., var last], ..] ? last : 0;
}
