using System.Data;
using System.Data.Common;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// Takes back a load that failed. A rollback undoes neither a new table nor the rows of a storage engine without
/// transactions, such as MyISAM. So the first are dropped, the second emptied, and whatever remains is named.
/// </summary>
internal sealed class MySqlUndo(SqlSession session)
{
    private const int SecondsToWait = 60;

    // The changed tables that a rollback does not restore, and whether they had rows of their own.
    private readonly Dictionary<string, bool> withoutTransactions = [];

    // Any table without transactions may have been written by a trigger, once one has fired.
    private readonly SortedSet<string> withinReachOfTriggers = new(StringComparer.Ordinal);

    /// <summary>Until then, an open transaction is the caller's.</summary>
    public bool HasBegun { get; set; }

    public bool IsCommitting { get; set; }

    public void NoteChange(CatalogTable table, bool hasTransactions, bool hadRows)
    {
        if (!hasTransactions)
        {
            withoutTransactions.TryAdd(table.Name, hadRows);
        }
    }

    public void NoteTriggers(IEnumerable<string> tablesWithoutTransactions) =>
        withinReachOfTriggers.UnionWith(tablesWithoutTransactions);

    /// <summary>Returns what is left, as sentences.</summary>
    public string Run(IReadOnlyList<QualifiedName> created)
    {
        // The commit may have gone through, and then the new tables are wanted.
        if (!HasBegun || (IsCommitting && session.Connection.State != ConnectionState.Open))
        {
            return "Nothing was changed.";
        }

        bool isConnected = session.CleanUp("ROLLBACK AND NO CHAIN NO RELEASE");
        using var second = isConnected || created.Count + withoutTransactions.Count == 0 ? null : Reconnect();
        var working = isConnected ? session : second;
        bool Fails(string verb, string table) => working?.CleanUp($"{verb} {MySqlDialect.QuotedName(table)}") != true;
        working?.CleanUp("SET SESSION foreign_key_checks = 0");
        var undropped = created.Select(table => table.Name).Where(table => Fails("DROP TABLE", table)).ToList();
        var unemptied = withoutTransactions.Keys.Where(table => Fails("DELETE FROM", table)).ToList();
        var emptied = withoutTransactions.Where(table => table.Value).Select(table => table.Key).ToList();
        string[] left =
        [
            .. Naming("These new tables could not be dropped, and are left without rows", undropped),
            .. Naming("These tables have no transactions, and have lost the rows that they had", emptied),
            .. Naming("These tables have no transactions, and may hold some of the new rows", unemptied),
            .. Naming("These tables have no transactions, and keep whatever triggers did to them",
                [.. withinReachOfTriggers.Except(withoutTransactions.Keys)]),
        ];
        return left.Length == 0 ? "Nothing was changed." : $"{string.Join(' ', left)} Nothing else was changed.";
    }

    private static string[] Naming(string what, List<string> tables) =>
        tables.Count == 0 ? [] : [$"{what}: {Wording.List(tables, most: int.MaxValue)}."];

    // The server may be well, with only our connection lost. It holds our locks until it has noticed that.
    private SqlSession? Reconnect()
    {
        SqlSession? second = null;
        SqlSession.Attempt(() =>
            second = SqlSession.Open((DbConnection)((ICloneable)session.Connection).Clone(), isOwned: true, new()));
        second?.CleanUp($"SET SESSION lock_wait_timeout = {SecondsToWait}");
        return second;
    }
}
