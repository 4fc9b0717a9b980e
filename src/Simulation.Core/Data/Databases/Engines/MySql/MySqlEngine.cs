using System.Data.Common;
using System.Globalization;
using MySqlConnector;

namespace Simulation.Databases.Engines;

/// <summary>MySQL and MariaDB, which share a protocol and nearly all of their SQL.</summary>
internal sealed class MySqlEngine : DatabaseEngine
{
    public const string EngineName = "MySQL";

    private static readonly string[] UsualSockets =
        ["/run/mysqld/mysqld.sock", "/var/lib/mysql/mysql.sock", "/tmp/mysql.sock"];

    // The options of the mysql and mariadb programs that MySqlConnector has under another name.
    private static readonly (string Option, string Setting)[] Options =
    [
        ("user", "User ID"),
        ("password", "Password"),
        ("port", "Port"),
        ("database", "Database"),
        ("ssl-ca", "SSL CA"),
        ("ssl-cert", "SSL Cert"),
        ("ssl-key", "SSL Key"),
        ("tls-version", "TLS Version"),
        ("connect-timeout", "Connection Timeout"),
        ("server-public-key-path", "Server RSA Public Key File"),
    ];

    public override string Name => EngineName;

    public override IReadOnlyList<string> Schemes => ["mysql", "mariadb"];

    public override IReadOnlyList<string> ConnectionTypes =>
        ["MySqlConnector.MySqlConnection", "MySql.Data.MySqlClient.MySqlConnection"];

    public override SqlQuoting Quoting => new(BackslashEscapes: true);

    public override DbConnection CreateConnection(ServerUrl url)
    {
        var options = new MySqlClientOptions(url);
        var settings = new MySqlConnectionStringBuilder
        {
            UserID = Environment.UserName,
            ApplicationName = "Simulation",
            Pooling = false,
            DefaultCommandTimeout = 0,

            // Without a time limit, only this shows that a server has gone without a word.
            Keepalive = 60,

            // MySqlConnector lets a server ask for our rows, and for a file only if its certificate was verified.
            AllowLoadLocalInfile = true,
        };
        SetServer(settings, options);
        settings.SslMode = TlsOf(options, url);
        foreach (var (option, setting) in Options)
        {
            if (options.Take(option) is [_, ..] value)
            {
                Set(settings, setting, value, url, option);
            }
        }

        // What is left of the URL may be one of MySqlConnector's own settings.
        options.RestOfUrl.ToList().ForEach(option => Set(settings, option.Key, option.Value, url, option.Key));
        return settings.Database == ""
            ? throw ServerUrl.Invalid("It names no database.")
            : new MySqlConnection(settings.ConnectionString);
    }

    public override EngineConnection Attach(SqlSession session) => new MySqlDatabase(session);

    // As for the mysql program, localhost means the socket, through which the server knows the system's user.
    private static void SetServer(MySqlConnectionStringBuilder settings, MySqlClientOptions options)
    {
        string host = options.Take("host") ?? "localhost";
        string? socket = options.Take("socket");
        if (host == "localhost" && !options.UrlHasPort && !OperatingSystem.IsWindows()
            && (socket ?? Array.Find(UsualSockets, File.Exists)) is { } path)
        {
            (settings.Server, settings.ConnectionProtocol) = (path, MySqlConnectionProtocol.UnixSocket);
        }
        else
        {
            settings.Server = host;
        }
    }

    private static MySqlSslMode TlsOf(MySqlClientOptions options, ServerUrl url)
    {
        bool IsOn(string option) => options.Take(option)?.ToLower(CultureInfo.InvariantCulture) switch
        {
            null or "0" or "false" or "off" => false,
            _ => true,
        };
        var (checksName, isRequired) = (IsOn("ssl-verify-server-cert"), IsOn("ssl"));
        return options.Take("ssl-mode")?.ToUpperInvariant() switch
        {
            null when checksName => MySqlSslMode.VerifyFull,
            null when options.Has("ssl-ca") => MySqlSslMode.VerifyCA,
            null when isRequired || options.Has("ssl-cert") => MySqlSslMode.Required,
            null or "PREFERRED" => MySqlSslMode.Preferred,
            "DISABLED" => MySqlSslMode.None,
            "REQUIRED" => MySqlSslMode.Required,
            "VERIFY_CA" => MySqlSslMode.VerifyCA,
            "VERIFY_IDENTITY" => MySqlSslMode.VerifyFull,
            _ => throw url.InvalidOption("ssl-mode"),
        };
    }

    private static void Set(DbConnectionStringBuilder settings, string name, string value, ServerUrl url, string option)
    {
        try
        {
            settings[name] = value;
        }
        catch (Exception cause) when (cause is ArgumentException or FormatException or OverflowException)
        {
            throw url.InvalidOption(option);
        }
    }
}
