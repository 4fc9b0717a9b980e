using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;
using Simulation.Databases.Engines;

namespace Simulation.Tests.Engines;

/// <summary>A real server on the loopback address, in a temporary folder. It starts when it is first used.</summary>
public sealed class PostgresServer : IDisposable
{
    public const string Password = "s3cret/pass@word";

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"simulation-{Guid.NewGuid():N}");
    private int port;
    private int databaseCount;

    /// <summary>The folder with initdb and pg_ctl, or null.</summary>
    public static string? Programs { get; } = FindPrograms();

    public int Port => port == 0 ? Create() : port;

    /// <summary>Makes a database, runs the script in it, and returns its name.</summary>
    public string NewDatabase(string script = "")
    {
        string name = $"test{++databaseCount}";
        Query("postgres", $"CREATE DATABASE {name}");
        Query(name, script);
        return name;
    }

    public string UrlOf(string database) =>
        $"postgresql://postgres:{Uri.EscapeDataString(Password)}@127.0.0.1:{Port}/{database}";

    public string ConnectionStringOf(string database) =>
        $"Host=127.0.0.1;Port={Port};Username=postgres;Password={Password};Database={database};Pooling=false";

    /// <inheritdoc cref="DatabaseCopy.Query"/>
    public string[] Query(string database, string sql)
    {
        using var connection = new NpgsqlConnection(ConnectionStringOf(database));
        return DatabaseCopy.Query(connection, sql);
    }

    /// <summary>Ends the server as a crash would: nothing is committed or written out.</summary>
    public void Crash() => Run("pg_ctl", "stop", "-D", folder, "-m", "immediate");

    public void Start() => Run("pg_ctl", "start", "-w", "-D", folder, "-l", Path.Combine(folder, "log"));

    public void Dispose()
    {
        if (port != 0)
        {
            Crash();
            Directory.Delete(folder, recursive: true);
        }
    }

    internal DatabaseAddress AddressOf(string database) => DatabaseAddress.OfUrl(UrlOf(database));

    private static string? FindPrograms()
    {
        const string Debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(Debian) ? Directory.GetDirectories(Debian).OrderDescending().ToArray() : [];
        var folders = versions.Select(version => Path.Combine(version, "bin"))
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator));
        return OperatingSystem.IsWindows() ? null : folders.FirstOrDefault(path => File.Exists($"{path}/initdb"));
    }

    // The server refuses to run as root.
    private static void Run(string program, params string[] arguments)
    {
        string[] asUser = Environment.IsPrivilegedProcess ? ["/usr/sbin/runuser", "-u", "nobody", "--"] : [];
        string[] command = [.. asUser, Path.Combine(Programs!, program), .. arguments];
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            Assert.Fail($"{program} failed: {process.StandardError.ReadToEnd()}");
        }
    }

    private int Create()
    {
        string passwordFile = folder + ".password";
        File.WriteAllText(passwordFile, Password);
        Run("initdb", "-D", folder, "-U", "postgres", "-A", "md5", "--pwfile", passwordFile, "-E", "UTF8",
            "--no-locale", "--no-sync");
        File.Delete(passwordFile);
        using (var listener = new TcpListener(IPAddress.Loopback, 0))
        {
            listener.Start();
            port = ((IPEndPoint)listener.LocalEndpoint).Port;
        }

        // Its time zone and its order of day and month are unusual, since nothing may depend on them.
        File.AppendAllLines(Path.Combine(folder, "postgresql.conf"),
        [
            $"port = {port}", "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "fsync = off",
            "timezone = 'Asia/Kathmandu'", "datestyle = 'iso, dmy'",
        ]);
        Start();
        return port;
    }
}

/// <summary>A test on a real PostgreSQL server, skipped where its programs are absent.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() =>
        Skip = PostgresServer.Programs is null ? "It needs PostgreSQL's initdb, on Linux or macOS." : null;
}
