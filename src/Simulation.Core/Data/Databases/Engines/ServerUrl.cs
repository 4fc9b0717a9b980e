using System.Globalization;
using System.Net;

namespace Simulation.Databases.Engines;

/// <summary>
/// The parts of scheme://user:password@host:port/database?name=value. Any of them may be missing. It is no record,
/// since a record's text would show the password, and its errors never quote the URL.
/// </summary>
internal sealed class ServerUrl
{
    private ServerUrl(string scheme) => Scheme = scheme;

    public string Scheme { get; }

    public string? User { get; private set; }

    public string? Password { get; private set; }

    public string? Host { get; private set; }

    public int? Port { get; private set; }

    public string? Database { get; private set; }

    /// <summary>What follows the question mark, other than the user and the password.</summary>
    public Dictionary<string, string> Options { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The scheme in lower case, or null if the text is no URL.</summary>
    public static string? SchemeOf(string text)
    {
        int end = text.IndexOf("://", StringComparison.Ordinal);

        // One letter is a Windows drive.
        bool isScheme = end > 1 && text[..end].All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '+' or ':');
        return isScheme ? text[..end].ToLowerInvariant() : null;
    }

    /// <param name="credential">Takes the place of the URL's user and password.</param>
    public static ServerUrl Parse(string text, NetworkCredential? credential = null)
    {
        var url = new ServerUrl(SchemeOf(text) ?? throw Invalid("It must begin like postgresql://."));
        string rest = text[(url.Scheme.Length + "://".Length)..];
        int authorityLength = rest.IndexOfAny(['/', '?']) is >= 0 and var end ? end : rest.Length;

        // An unescaped / or ? in a password would make the rest of it seem to be the database's name.
        if (rest.IndexOf('@', authorityLength) >= 0)
        {
            throw Invalid("In a name or a password, write @ as %40, / as %2F and ? as %3F.");
        }

        url.ReadAuthority(rest[..authorityLength]);
        string[] pathAndQuery = rest[authorityLength..].Split('?', 2);
        url.Database = Unescaped(pathAndQuery[0].Trim('/'));

        // A connection string would add a password in this way, and messages show these two parts.
        if ((url.Host + pathAndQuery[0]).Contains('='))
        {
            throw Invalid("Options follow a question mark, and have & between them.");
        }

        if (pathAndQuery is [_, var query])
        {
            url.ReadOptions(query);
        }

        if (credential is not null)
        {
            string domain = credential.Domain.Length > 0 ? credential.Domain + '\\' : "";
            (url.User, url.Password) = (domain + credential.UserName, credential.Password);
        }

        return url;
    }

    public static SimulationException Invalid(string cause) => SimulationException.BadArgument("InvalidUrl",
        $"The server's URL cannot be read. {cause} A URL looks like postgresql://user@host:5432/database.");

    /// <summary>The error for an option that the engine does not know, or whose value it cannot read.</summary>
    public SimulationException InvalidOption(string name)
    {
        // After an unescaped &, the rest of a password looks like an option.
        string which = Password is null ? $"The option {Wording.Quote(name)}" : "One of its options";
        return Invalid($"{which} is unknown, or has a value that it cannot take.");
    }

    /// <summary>The URL without its password and its options.</summary>
    public override string ToString()
    {
        string user = User is null ? "" : $"{User}@";
        string host = Host?.Contains(':') == true ? $"[{Host}]" : Host ?? "";
        return $"{Scheme}://{user}{host}{(Port is null ? "" : $":{Port}")}/{Database}";
    }

    private static string? Unescaped(string text) => text.Length == 0 ? null : Uri.UnescapeDataString(text);

    private void ReadAuthority(string authority)
    {
        int at = authority.LastIndexOf('@');
        if (at >= 0)
        {
            string[] login = authority[..at].Split(':', 2);
            (User, Password) = (Unescaped(login[0]), login is [_, var password] ? Unescaped(password) : null);
        }

        // The colons of an IPv6 address are in brackets.
        string host = authority[(at + 1)..];
        int colon = host.IndexOf(':', host.LastIndexOf(']') + 1);
        if (colon >= 0)
        {
            Port = ushort.TryParse(host[(colon + 1)..], NumberStyles.None, null, out ushort port)
                ? port
                : throw Invalid("Its port is no number up to 65535.");
            host = host[..colon];
        }

        Host = Unescaped(host.Trim('[', ']'));
    }

    private void ReadOptions(string query)
    {
        foreach (string option in query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (option.Split('=', 2) is not [var name, var value])
            {
                throw Invalid("An option is written as name=value. In a value, write & as %26.");
            }

            Options[Uri.UnescapeDataString(name)] = Uri.UnescapeDataString(value);
        }

        User = Options.Remove("user", out string? user) ? user : User;
        Password = Options.Remove("password", out string? password) ? password : Password;
    }
}
