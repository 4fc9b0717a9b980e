using System.Management.Automation;

namespace Simulation.Cmdlets;

/// <summary>What a database's source and its destination share when they lie in the file system.</summary>
internal static class DatabasePaths
{
    public static bool IsPath(object? given) => ObjectReader.Unwrap(given) is string or FileSystemInfo or PathInfo;

    /// <summary>The full path, without a separator at its end. No character is a wildcard.</summary>
    public static string Full(PSCmdlet cmdlet, object given, string parameter)
    {
        string text = given is FileSystemInfo entry ? entry.FullName : $"{given}";

        // The text is not repeated, since a URL or a connection string may hold a password.
        bool namesServer = text.Contains("://", StringComparison.Ordinal) || (text.Contains('=') && text.Contains(';'))
            || text.Contains("password=", StringComparison.OrdinalIgnoreCase);
        if (string.IsNullOrWhiteSpace(text) || (namesServer && !Path.Exists(text)))
        {
            throw SimulationException.BadArgument("NotADatabase",
                $"-{parameter} is neither a path nor the URL of a kind of server that is known.");
        }

        return Path.TrimEndingDirectorySeparator(Paths.Literal(cmdlet, text));
    }

    public static string OneFile(PSCmdlet cmdlet, object given) =>
        ObjectReader.Unwrap(given) is FileSystemInfo entry ? entry.FullName : Paths.OneFile(cmdlet, $"{given}");

    public static void RefuseCredential(PSCredential? credential, string parameter)
    {
        if (credential is not null)
        {
            throw SimulationException.BadArgument("ConflictingParameters",
                $"A credential applies to a server's URL, and -{parameter} is not one.");
        }
    }
}
