using System.Data.Common;

namespace Simulation.Databases.Engines;

/// <summary>
/// SQL Server, through the System.Data.SqlClient that PowerShell ships. A copy of Microsoft.Data.SqlClient of our own
/// would clash with the SqlServer module's.
/// </summary>
internal sealed class SqlServerEngine : DatabaseEngine
{
    public const string EngineName = "SQL Server";

    public override string Name => EngineName;

    public override IReadOnlyList<string> Schemes => ["sqlserver", "mssql"];

    public override IReadOnlyList<string> ConnectionTypes =>
        ["System.Data.SqlClient.SqlConnection", "Microsoft.Data.SqlClient.SqlConnection"];

    public override SqlQuoting Quoting => new(BracketsHoldNames: true);

    public override DbConnection CreateConnection(ServerUrl url)
    {
        var settings = Create<DbConnectionStringBuilder>("SqlConnectionStringBuilder");
        settings["Data Source"] = (url.Host ?? "localhost") + (url.Port is { } port ? $",{port}" : "");
        settings["Initial Catalog"] = url.Database ?? throw ServerUrl.Invalid("It names no database.");
        settings["Application Name"] = "Simulation";
        settings["Pooling"] = false;

        // This provider would send rows in the clear. Microsoft's current ones encrypt, and check the certificate.
        settings["Encrypt"] = true;
        if ((url.User ?? Environment.GetEnvironmentVariable("SQLCMDUSER")) is { } user)
        {
            settings["User ID"] = user;
            settings["Password"] = url.Password ?? Environment.GetEnvironmentVariable("SQLCMDPASSWORD") ?? "";
        }
        else
        {
            settings["Integrated Security"] = true;
        }

        foreach (var (name, value) in url.Options)
        {
            try
            {
                settings[name] = value;
            }
            catch (Exception cause)
                when (cause is ArgumentException or FormatException or OverflowException or NotSupportedException)
            {
                throw url.InvalidOption(name);
            }
        }

        var connection = Create<DbConnection>("SqlConnection");
        connection.ConnectionString = settings.ConnectionString;
        return connection;
    }

    public override EngineConnection Attach(SqlSession session) => new SqlServerDatabase(session);

    private static T Create<T>(string type) => (T)Activator.CreateInstance(
        Type.GetType($"System.Data.SqlClient.{type}, System.Data.SqlClient")
        ?? throw SimulationException.BadArgument("UnsupportedDatabase",
            "This PowerShell lacks System.Data.SqlClient. Give an open connection in place of the URL."))!;
}
