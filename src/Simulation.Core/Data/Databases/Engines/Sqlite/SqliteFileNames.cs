namespace Simulation.Databases.Engines;

/// <summary>Tells which paths mean a SQLite file, without loading SQLite.</summary>
internal static class SqliteFileNames
{
    private static readonly string[] Endings = [".sqlite", ".sqlite3", ".db", ".db3"];

    private static ReadOnlySpan<byte> Signature => "SQLite format 3\0"u8;

    /// <summary>Whether it has one of the usual endings, or is a file that begins as SQLite's do.</summary>
    public static bool IsDatabase(string path) => !Directory.Exists(path)
        && (Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase) || HasSignature(path));

    private static bool HasSignature(string path)
    {
        // A pipe has no length, and opening it would wait for its writer.
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            Span<byte> start = stackalloc byte[Signature.Length];
            return start[..file.Read(start)].SequenceEqual(Signature);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
