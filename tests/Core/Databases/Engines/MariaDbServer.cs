using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using MySqlConnector;
using Simulation.Databases.Engines;

namespace Simulation.Tests.Engines;

/// <summary>A real server on the loopback address, in a temporary folder. It starts when it is first used.</summary>
public sealed class MariaDbServer : IDisposable
{
    private Process? process;
    private int port;
    private int databaseCount;

    public static string? Program { get; } = Find("mariadbd");

    public string Folder { get; } = Path.Combine(Path.GetTempPath(), $"simulation-{Guid.NewGuid():N}");

    public int Port => port == 0 ? Create() : port;

    /// <summary>It has a space in it only so that a test can see quotation marks at work.</summary>
    public static string Password => "s3cret pass";

    private string[] Common =>
        ["--no-defaults", $"--datadir={Folder}", "--innodb-log-file-size=8M", $"--user={Environment.UserName}"];

    /// <summary>Makes a database, runs the script in it, and returns its name.</summary>
    public string NewDatabase(string script = "DO 0")
    {
        string name = $"test{++databaseCount}";
        Query("", $"CREATE DATABASE {name}; USE {name}; {script.TrimEnd().TrimEnd(';')}");
        return name;
    }

    public MySqlConnection Connect(string database) =>
        new($"Server=127.0.0.1;Port={Port};User ID=root;Database={database};Pooling=false;GuidFormat=None");

    /// <inheritdoc cref="DatabaseCopy.Query"/>
    public string[] Query(string database, string sql)
    {
        using var connection = Connect(database);
        return DatabaseCopy.Query(connection, sql);
    }

    public void Crash()
    {
        process!.Kill();
        process.WaitForExit();
        process.Dispose();
        process = null;
    }

    // Its time zone is unusual and its mode lax, since nothing may depend on them.
    public void Start()
    {
        string[] options =
        [
            .. Common, $"--port={port}", "--bind-address=127.0.0.1", "--socket=socket", "--log-error=log",
            "--skip-name-resolve", "--default-time-zone=+05:45", "--sql-mode=", "--innodb-flush-log-at-trx-commit=2",
        ];
        process = Process.Start(new ProcessStartInfo(Program!, options) { RedirectStandardError = true })!;
        while (!SqlSession.Attempt(() => Query("", "DO 0")))
        {
            Assert.False(process.WaitForExit(100), "The server did not start.");
        }
    }

    public void Dispose()
    {
        if (process is not null)
        {
            Crash();
            Directory.Delete(Folder, recursive: true);
        }
    }

    /// <summary>The option file keeps those of whoever runs the tests from being read.</summary>
    public string UrlOf(string database, string login = "root@", string optionFile = "none.cnf") =>
        $"mariadb://{login}127.0.0.1:{Port}/{database}?defaults-file={Uri.EscapeDataString($"{Folder}/{optionFile}")}";

    internal DatabaseAddress AddressOf(string database) => DatabaseAddress.OfUrl(UrlOf(database));

    private static string? Find(string program) => OperatingSystem.IsWindows()
        ? null
        : $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin".Split(':')
            .Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    private int Create()
    {
        string[] options = [.. Common, "--auth-root-authentication-method=normal", "--skip-test-db"];
        using var install = Process.Start(
            new ProcessStartInfo(Find("mariadb-install-db")!, options) { RedirectStandardOutput = true })!;
        string output = install.StandardOutput.ReadToEnd();
        install.WaitForExit();
        Assert.True(install.ExitCode == 0, output);
        File.WriteAllText($"{Folder}/none.cnf", "");
        using (var listener = new TcpListener(IPAddress.Loopback, 0))
        {
            listener.Start();
            port = ((IPEndPoint)listener.LocalEndpoint).Port;
        }

        Start();
        Query("", $"CREATE USER me IDENTIFIED BY '{Password}'; GRANT SELECT ON *.* TO me");
        return port;
    }
}

/// <summary>A test on a real MariaDB server, skipped where its programs are absent.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class MariaDbFactAttribute : FactAttribute
{
    public MariaDbFactAttribute() =>
        Skip = MariaDbServer.Program is null ? "It needs MariaDB's mariadbd, on Linux or macOS." : null;
}
