namespace Simulation.Databases.Engines;

/// <summary>The session's variables that our SQL counts on. A caller's connection gets its own back.</summary>
internal sealed class MySqlSettings(SqlSession session, bool isMariaDb)
{
    private static readonly (string Name, string Value)[] Common =
    [
        // A value that does not fit is an error, and a key of 0 stays 0.
        ("sql_mode", "'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,NO_ENGINE_SUBSTITUTION'"),
        ("time_zone", "'+00:00'"),
        ("default_storage_engine", "'InnoDB'"),
        ("foreign_key_checks", "1"),
        ("unique_checks", "1"),
        ("sql_safe_updates", "0"),
        ("sql_quote_show_create", "1"),
        ("sql_notes", "1"),
        ("max_error_count", "64"),
        ("sql_select_limit", "18446744073709551615"),

        // The server would give up on us while we are busy with the rows that it has sent, or drawing the next.
        ("net_write_timeout", "86400"),
        ("wait_timeout", "86400"),

        // After a statement that commits, the next one then begins a new transaction.
        ("autocommit", "0"),
    ];

    private string? restoring;

    public void Apply()
    {
        (string Name, string Value)[] wanted = isMariaDb ? [.. Common, ("check_constraint_checks", "1")] : Common;
        var found = session.Query($"SELECT {string.Join(", ", wanted.Select(one => $"@@SESSION.{one.Name}"))}")[0];
        string Found(string value, int position) =>
            value.StartsWith('\'') ? MySqlDialect.TextLiteral(found.Text(position)) : found.Text(position);
        restoring = Setting(wanted.Select((one, position) => (one.Name, Found(one.Value, position))));
        session.Execute(Setting(wanted));
    }

    /// <summary>Undoes what was not committed, and restores the variables, if they were set.</summary>
    public void Restore()
    {
        // Turning autocommit on again would commit.
        if (restoring is not null && session.CleanUp("ROLLBACK AND NO CHAIN NO RELEASE"))
        {
            session.CleanUp(restoring);
        }
    }

    private static string Setting(IEnumerable<(string Name, string Value)> variables) =>
        $"SET {string.Join(", ", variables.Select(one => $"SESSION {one.Name} = {one.Value}"))}";
}
