using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulation.Databases.Engines;

/// <summary>
/// The options that the mysql and mariadb programs would connect with. A URL overrules the option files, such as
/// ~/.my.cnf, and those overrule the environment.
/// </summary>
internal sealed partial class MySqlClientOptions
{
    private const int MostIncludesDeep = 10;

    private static readonly string[] Groups = ["client", "client-server", "client-mariadb"];

    private readonly Dictionary<string, string?> defaults = new(StringComparer.OrdinalIgnoreCase)
    {
        ["host"] = Environment.GetEnvironmentVariable("MYSQL_HOST"),
        ["port"] = Environment.GetEnvironmentVariable("MYSQL_TCP_PORT"),
        ["socket"] = Environment.GetEnvironmentVariable("MYSQL_UNIX_PORT"),
        ["password"] = Environment.GetEnvironmentVariable("MYSQL_PWD"),
    };

    private readonly Dictionary<string, string> given = new(StringComparer.OrdinalIgnoreCase);

    public MySqlClientOptions(ServerUrl url)
    {
        (string Name, string? Value)[] parts =
        [
            ("host", url.Host), ("port", url.Port?.ToString(CultureInfo.InvariantCulture)), ("user", url.User),
            ("password", url.Password), ("database", url.Database),
            .. url.Options.Select(option => (option.Key.Replace('_', '-'), (string?)option.Value)),
        ];
        foreach (var (name, value) in parts.Where(part => part.Value is not null))
        {
            given[name] = value!;
        }

        UrlHasPort = given.ContainsKey("port");
        if (Take("defaults-file") is { } only)
        {
            ReadFile(File.Exists(only) ? only : throw url.InvalidOption("defaults-file"));
            return;
        }

        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] files = OperatingSystem.IsWindows()
            ? [Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.Windows), "my.ini")]
            : ["/etc/my.cnf", "/etc/mysql/my.cnf"];
        Array.ForEach([.. files, Path.Combine(home, ".my.cnf")], file => ReadFile(file));
    }

    public bool UrlHasPort { get; }

    /// <summary>The URL's options that have not been taken.</summary>
    public IReadOnlyDictionary<string, string> RestOfUrl => given;

    public bool Has(string option) => given.ContainsKey(option) || defaults.GetValueOrDefault(option) is not null;

    /// <summary>Null if it is not set, and empty if it is set without a value.</summary>
    public string? Take(string option) =>
        given.Remove(option, out string? value) ? value : defaults.GetValueOrDefault(option);

    [GeneratedRegex("""
        ^(?:loose[-_])?(?<name>[\w-]+)\s*
        (?:=\s*(?:"(?<value>(?:\\.|[^"])*)"|'(?<value>(?:\\.|[^'])*)'|(?<value>[^#]*?)))?
        \s*(?:\#.*)?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex OptionLine();

    [GeneratedRegex("""\\([\\"'nrts])""")]
    private static partial Regex Escape();

    private static string Unescaped(string value) => Escape().Replace(value, escape => escape.Groups[1].Value switch
    {
        "n" => "\n",
        "r" => "\r",
        "t" => "\t",
        "s" => " ",
        var itself => itself,
    });

    // The programs pass over a file that is absent or is not theirs to read, too.
    private static string[] OrNothing(Func<string[]> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    private void ReadFile(string path, int depth = 0)
    {
        bool isForClients = false;
        foreach (string line in OrNothing(() => File.ReadAllLines(path)).Select(line => line.Trim()))
        {
            if (line.Split(' ', 2, StringSplitOptions.TrimEntries) is [['!', ..] directive, var target])
            {
                string[] files = directive == "!includedir"
                    ? OrNothing(() => Directory.GetFiles(target, "*.cnf"))
                    : [target];
                foreach (string file in depth < MostIncludesDeep ? files.Order(StringComparer.Ordinal).ToArray() : [])
                {
                    ReadFile(file, depth + 1);
                }
            }
            else if (line.StartsWith('['))
            {
                isForClients = Groups.Contains(line[1..].Split(']')[0].Trim(), StringComparer.OrdinalIgnoreCase);
            }
            else if (isForClients && OptionLine().Match(line) is { Success: true } option)
            {
                defaults[option.Groups["name"].Value.Replace('_', '-')] = Unescaped(option.Groups["value"].Value);
            }
        }
    }
}
