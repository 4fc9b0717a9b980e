using System.Data.Common;
using System.Management.Automation;
using System.Net;
using Simulation.Databases.Engines;

namespace Simulation.Cmdlets;

/// <summary>Recognises the sources and destinations that a database engine serves.</summary>
internal static class DatabaseAddresses
{
    /// <summary>Null unless it is a URL, a connection or a SQLite file. Only a URL takes a credential.</summary>
    public static DatabaseAddress? Of(PSCmdlet cmdlet, object given, PSCredential? credential, string parameter)
    {
        string? text = given is Uri uri ? uri.OriginalString : given as string;
        if (text?.Trim() is { } url && ServerUrl.SchemeOf(url) is not null)
        {
            // GetNetworkCredential would take the user name apart at an @, which some servers' logins have.
            var login = credential is null ? null : new NetworkCredential(credential.UserName, credential.Password);
            return DatabaseAddress.OfUrl(url, login);
        }

        DatabasePaths.RefuseCredential(credential, parameter);
        if (given is DbConnection connection)
        {
            return DatabaseAddress.OfConnection(connection);
        }

        string? path = DatabasePaths.IsPath(given) ? DatabasePaths.Full(cmdlet, given, parameter) : null;
        return path is not null && SqliteFileNames.IsDatabase(path) ? DatabaseAddress.OfSqliteFile(path) : null;
    }
}
