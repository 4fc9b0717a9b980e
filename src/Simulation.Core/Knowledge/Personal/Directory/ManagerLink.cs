using System.Text.RegularExpressions;
using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>A column whose values name other rows of the same table, as Manager does in a directory.</summary>
/// <param name="Target">The place of the column that it points to, or -1 for a pair of names.</param>
/// <param name="ManagerOfRow">As <see cref="Hierarchy.Like"/> takes it.</param>
internal sealed partial record ManagerLink(TextColumn Text, int Target, int[] ManagerOfRow, bool TopManagesItself)
{
    private const double Most = 0.6;

    /// <summary>A quick test, so that most columns need not be looked up.</summary>
    public static bool MayBeIn(Column column, PersonalColumn? personal)
    {
        var header = new ColumnHeader(column.Name);
        bool isPerson = personal is { IsAccount: true } or { Kind: PersonalKind.Name };
        return column.IsNumeric
            ? header.SaysSuperiorsKey
            : header.SaysSuperior || (isPerson && column.Type != ColumnType.Identifier);
    }

    /// <summary>The link from the column to a key that most of its values name; null if there is none.</summary>
    public static (ManagerLink Link, RowKey Key)? Find(TextColumn text, IReadOnlyList<RowKey> keys, Table real)
    {
        // A key that is written in the same way is better than one that is only a part of the value.
        Func<string, string>[] readings = [value => value, CoreOf];
        foreach (var (read, key) in readings.SelectMany(read => keys.Select(key => (read, key))))
        {
            int RowOf(string value) => key.RowOfValue(real.RowCount).GetValueOrDefault(read(value), Hierarchy.Top);
            bool areMostFound = text.Share(value => RowOf(value) >= 0) >= Most;
            var link = areMostFound ? Of(text, key, Array.ConvertAll(text.Texts, RowOf)) : null;
            if (link is not null && (!text.IsNumber || link.IsTreeOfNumbers(real)))
            {
                return (link, key);
            }
        }

        return null;
    }

    /// <summary>Whether two columns name the same manager in most rows, as ManagerName and ManagerMail do.</summary>
    public bool AgreesWith(ManagerLink other) =>
        ManagerOfRow.Zip(other.ManagerOfRow).Count(pair => pair.First == pair.Second && pair.First >= 0)
            >= Most * ManagerOfRow.Count(manager => manager >= 0);

    /// <summary>The key's format, in this column's own frame if it has one, such as CORP\ before a login.</summary>
    public CellFormat Written(RowKey key, RealDetails real)
    {
        string? FrameAt(int row) =>
            Text.At(row) is { } value ? FramedFormat.FrameOf(value, key.RealAt(ManagerOfRow[row])!) : null;
        var rows = Enumerable.Range(0, ManagerOfRow.Length).Where(row => ManagerOfRow[row] >= 0);
        string[] frames = [.. rows.DistinctBy(row => ManagerOfRow[row]).Select(FrameAt).OfType<string>()];
        if (key.Format is not IdentifierFormat inner || inner is FramedFormat
            || MostCommon.Of(frames, FramedFormat.Gap) == FramedFormat.Gap)
        {
            return key.Format;
        }

        bool isMail = frames[0].StartsWith(FramedFormat.Gap + "@", StringComparison.Ordinal);
        return isMail
            ? new FramedFormat(inner, [$"{FramedFormat.Gap}@{AccountStandIns.ExampleDomain(0)}"])
            : FramedFormat.Of(inner, frames, new(Text, real)) ?? key.Format;
    }

    /// <summary>The name in CN=Anna Smith,OU=Sales, or the account in CORP\asmith.</summary>
    private static string CoreOf(string value) => CommonName().Match(value) is { Success: true } name
        ? name.Value.Replace(@"\,", ",", StringComparison.Ordinal)
        : AccountName.Parse(value).Account;

    /// <summary>Null if most rows name themselves, since the column is then only another spelling of the key.</summary>
    private static ManagerLink? Of(TextColumn text, RowKey key, int[] rowOfLevel)
    {
        var managers = new int[text.Codes.Length];
        int ownManagers = 0;
        for (int row = 0; row < managers.Length; row++)
        {
            int manager = double.IsNaN(text.Codes[row]) ? Hierarchy.Top : rowOfLevel[(int)text.Codes[row]];
            ownManagers += manager == row ? 1 : 0;
            managers[row] = key.RealAt(row) is null ? Hierarchy.Absent : manager == row ? Hierarchy.Top : manager;
        }

        int tops = managers.Count(manager => manager == Hierarchy.Top);
        bool namesOthers = managers.Count(manager => manager >= 0) > ownManagers;
        return namesOthers ? new(text, key.Column, managers, TopManagesItself: 2 * ownManagers > tops) : null;
    }

    [GeneratedRegex(@"(?<=^(CN|uid)=)(\\.|[^,\\])+", RegexOptions.IgnoreCase)]
    private static partial Regex CommonName();

    // Small numbers match by chance. In a table of stores, ManagerId points to another table, and not to StoreId.
    private bool IsTreeOfNumbers(Table real) => Hierarchy.Depths(ManagerOfRow).Loops == 0
        && Target >= 0 && (Text.Header.SaysParent || !new ColumnHeader(real.Names[Target]).NamesThing);
}
