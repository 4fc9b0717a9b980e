using System.Data.Common;
using System.Globalization;
using Npgsql;

namespace Simulation.Databases.Engines;

internal sealed class PostgresEngine : DatabaseEngine
{
    public const string EngineName = "PostgreSQL";

    private const string UsualSocketFolder = "/var/run/postgresql";

    // The options of libpq, and Npgsql's names for them. Npgsql reads the other variables of libpq, such as PGUSER and
    // PGPASSWORD, and the password file by itself.
    private static readonly (string Option, string? Variable, string Setting)[] Options =
    [
        ("host", "PGHOST", "Host"),
        ("port", "PGPORT", "Port"),
        ("dbname", "PGDATABASE", "Database"),
        ("sslmode", "PGSSLMODE", "SSL Mode"),
        ("sslrootcert", "PGSSLROOTCERT", "Root Certificate"),
        ("sslcert", null, "SSL Certificate"),
        ("sslkey", null, "SSL Key"),
        ("sslpassword", null, "SSL Password"),
        ("channel_binding", "PGCHANNELBINDING", "Channel Binding"),
        ("passfile", null, "Passfile"),
        ("options", null, "Options"),
        ("connect_timeout", "PGCONNECT_TIMEOUT", "Timeout"),
        ("application_name", "PGAPPNAME", "Application Name"),
        ("krbsrvname", "PGKRBSRVNAME", "Kerberos Service Name"),
    ];

    public override string Name => EngineName;

    public override IReadOnlyList<string> Schemes => ["postgresql", "postgres"];

    public override IReadOnlyList<string> ConnectionTypes => ["Npgsql.NpgsqlConnection"];

    public override DbConnection CreateConnection(ServerUrl url)
    {
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = Directory.Exists(UsualSocketFolder) ? UsualSocketFolder : "localhost",
            Username = url.User,
            Password = url.Password,
            ApplicationName = "Simulation",
            Pooling = false,
            CommandTimeout = 0,

            // Without a time limit, only this shows that a server has gone without a word.
            TcpKeepAlive = true,
        };
        var given = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase)
        {
            ["host"] = url.Host,
            ["port"] = url.Port?.ToString(CultureInfo.InvariantCulture),
            ["dbname"] = url.Database,
        };
        foreach (var (name, value) in url.Options)
        {
            given[name] = value;
        }

        foreach (var (option, variable, setting) in Options)
        {
            given.Remove(option, out string? value);
            if ((value ?? (variable is null ? null : Environment.GetEnvironmentVariable(variable))) is [_, ..] chosen)
            {
                Set(settings, setting, option == "sslmode" ? chosen.Replace("-", "") : chosen, url, option);
            }
        }

        // What is left may be one of Npgsql's own settings.
        given.ToList().ForEach(option => Set(settings, option.Key, option.Value, url, option.Key));
        KeepTlsAsStrictAsLibpq(settings);
        return new NpgsqlConnection(settings.ConnectionString);
    }

    public override EngineConnection Attach(SqlSession session) => new PostgresDatabase(session);

    private static void Set(
        DbConnectionStringBuilder settings, string name, string? value, ServerUrl url, string option)
    {
        try
        {
            settings[name] = value;
        }
        catch (ArgumentException)
        {
            throw url.InvalidOption(option);
        }
    }

    // With a root certificate at hand, libpq checks the server's against it even under sslmode=require.
    private static void KeepTlsAsStrictAsLibpq(NpgsqlConnectionStringBuilder settings)
    {
        string usual = OperatingSystem.IsWindows()
            ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "postgresql")
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".postgresql");
        if (settings.RootCertificate == "system")
        {
            (settings.RootCertificate, settings.SslMode) = (null, SslMode.VerifyFull);
        }
        else if (settings.SslMode == SslMode.Require
            && (settings.RootCertificate is not null || File.Exists(Path.Combine(usual, "root.crt"))))
        {
            settings.SslMode = SslMode.VerifyCA;
        }
    }
}
