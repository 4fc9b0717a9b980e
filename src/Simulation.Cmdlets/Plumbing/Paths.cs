using System.Management.Automation;

namespace Simulation.Cmdlets;

/// <summary>Resolves paths against PowerShell's location and drives, which the process knows nothing of.</summary>
internal static class Paths
{
    public static string Literal(PSCmdlet cmdlet, string path)
    {
        try
        {
            string full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            if (provider.Name != "FileSystem")
            {
                throw NotAFile(path);
            }

            return full;
        }
        catch (Exception exception) when (exception is SessionStateException or ArgumentException)
        {
            throw NotAFile(path);
        }
    }

    /// <summary>
    /// The one file that a path names. A file of exactly that name wins over its reading as a wildcard.
    /// </summary>
    public static string OneFile(PSCmdlet cmdlet, string path)
    {
        string literal = Literal(cmdlet, path);
        var matches = File.Exists(literal) ? [] : Matches(cmdlet, path);
        if (matches.Count > 1)
        {
            throw SimulationException.BadArgument("SeveralFiles",
                $"'{path}' matches {matches.Count} files. Name one, or join them with Import-Csv and pipe the rows "
                + "in.");
        }

        return matches is [var only] ? only : literal;
    }

    /// <summary>The full paths that a wildcard pattern fits. None for a path without wildcards.</summary>
    public static IReadOnlyList<string> Matches(PSCmdlet cmdlet, string pattern)
    {
        try
        {
            return WildcardPattern.ContainsWildcardCharacters(pattern)
                ? cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _)
                : [];
        }
        catch (Exception exception) when (exception is ItemNotFoundException or WildcardPatternException)
        {
            return [];
        }
    }

    /// <summary>Whether this is what PowerShell makes of DataRows or a data reader when it needs a string.</summary>
    public static bool IsTextOfObjects(string path) =>
        path.Split(' ')[0] is "System.Data.DataRow" or "System.Data.DataRowView" or "System.Data.DataSet"
            or "System.Data.Common.DataRecordInternal";

    // A server's URL may hold a password, before an @ or after an =.
    private static SimulationException NotAFile(string path) => SimulationException.BadArgument("InvalidPath",
        path.AsSpan().ContainsAny('@', '=')
            ? "What was given is not a path in the file system. It is not repeated, since it may hold a password. A "
                + "server's URL looks like postgresql://user@host/database, and goes to -Source or -Database."
            : $"'{path}' is not a path in the file system.");
}
