using System.IO.Hashing;
using System.Runtime.InteropServices;
using Simulation.Cells;
using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>A link along which a sample is kept whole. It notes the keys that were met, by their hashes.</summary>
/// <param name="Columns">Positions in the child's fetched rows.</param>
/// <param name="ParentColumns">Positions in the parent's.</param>
internal sealed record SampleLink(StoredTable Child, int[] Columns, StoredTable Parent, int[] ParentColumns)
{
    /// <summary>The keys of the parents that were drawn for the sample.</summary>
    public HashSet<ulong> Drawn { get; } = [];

    /// <summary>The keys of all parents that were read, or that were looked for and do not exist.</summary>
    public HashSet<ulong> Settled { get; } = [];

    /// <summary>The keys that the children that were read refer to.</summary>
    public HashSet<ulong> Needed { get; } = [];

    /// <summary>The declared links, and those that names suggest. The others are found only after reading.</summary>
    public static List<SampleLink> Among(IReadOnlyList<StoredTable> tables)
    {
        var links = new List<SampleLink>();
        foreach (var child in tables)
        {
            var declared = child.Source.Schema.ForeignKeys;
            var guessed = child.Columns.Select(column => column.Declared.Name)
                .Where(name => !declared.Any(key => key.Columns.Contains(name)))
                .SelectMany(name => tables.Where(parent => parent != child && SeemsToName(name, parent.Source))
                    .Select(parent => new ForeignKey([name], parent.Source.Name, parent.Source.Schema.PrimaryKey)));
            foreach (var key in declared.Concat(guessed))
            {
                if (tables.FirstOrDefault(table => table.Source.Name == key.ParentTable) is { } parent
                    && PositionsOf(key.Columns, child) is { } columns
                    && PositionsOf(key.ParentColumns, parent) is { } parentColumns)
                {
                    links.Add(new(child, columns, parent, parentColumns));
                }
            }
        }

        return links;
    }

    /// <summary>Null if the table lacks one of the columns, or they are none.</summary>
    public static int[]? PositionsOf(IEnumerable<string> names, StoredTable table)
    {
        var fetched = table.Columns.Select(column => column.Declared.Name).ToList();
        int[] positions = [.. names.Select(name => fetched.IndexOf(name))];
        return positions.Length == 0 || positions.Contains(-1) ? null : positions;
    }

    /// <summary>The same on every run. Null if a part of the key is NULL.</summary>
    public static ulong? HashOf(object?[] row, int[] columns)
    {
        ulong hash = 0;
        foreach (int c in columns)
        {
            if (row[c] is null)
            {
                return null;
            }

            var bytes = row[c] is byte[] binary ? binary : MemoryMarshal.AsBytes(TypedText.ToText(row[c]).AsSpan());
            hash = XxHash3.HashToUInt64(bytes, (long)hash);
        }

        return hash;
    }

    // CustomerId names the key of Customers, whether that is called CustomerId or Id.
    private static bool SeemsToName(string column, CatalogTable parent)
    {
        static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        if (parent.Schema.PrimaryKey is not [var key] || !new ColumnHeader(column).SaysKey)
        {
            return false;
        }

        string table = Letters(parent.NativeName.Name);
        string[] spellings = Letters(key) == "ID" ? [table + "ID", table.TrimEnd('S') + "ID"] : [Letters(key)];
        return spellings.Contains(Letters(column));
    }
}
