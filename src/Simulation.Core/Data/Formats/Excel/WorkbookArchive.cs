using System.IO.Compression;
using System.IO.Hashing;
using System.Xml;
using Simulation.Formats.Packing;

namespace Simulation.Formats.Excel;

/// <param name="Ranges">The declared tables and the named ranges.</param>
internal sealed record ArchiveSurvey(IReadOnlyList<SheetRange> Ranges, bool MayHaveMergedCells);

/// <summary>What must be known of a workbook's zip archive, and its reader does not tell.</summary>
internal static class WorkbookArchive
{
    // Longer than any word that is looked for.
    private const int ChunkOverlap = 16;

    [Flags]
    private enum SheetFeatures
    {
        None = 0,
        MergedCells = 1 << 0,
        SharedStrings = 1 << 1,
        Tables = 1 << 2,
    }

    /// <summary>Checks that the archive is whole and of a modest size, and finds what it declares.</summary>
    public static ArchiveSurvey Survey(Stream file, string path, WorkContext context)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        RequireModestSize(archive, file.Length, path);

        // Pictures, charts and the like are never read, so damage to them does no harm.
        var scanned = archive.Entries.Where(IsRead)
            .Select(part => (Part: part, Features: Scan(part, context))).ToList();
        bool Has(SheetFeatures feature) => scanned.Exists(scan => scan.Features.HasFlag(feature));

        var package = new WorkbookPackage(archive);
        bool isBinary = scanned.Exists(scan => IsNamed(scan.Part, "workbook.bin"));
        package.RequireLinkedParts(usesSharedStrings: isBinary || Has(SheetFeatures.SharedStrings));
        if (scanned.Exists(scan => scan.Features.HasFlag(SheetFeatures.Tables) && !package.LinksToTable(scan.Part)))
        {
            throw new InvalidDataException("A sheet declares a table that is missing.");
        }

        foreach (var sheet in archive.Entries.Where(IsBinarySheet))
        {
            BinarySheet.RequireReadableCells(sheet, path, context);
        }

        return new(package.Ranges(), MayHaveMergedCells: isBinary || Has(SheetFeatures.MergedCells));
    }

    /// <summary>Whether some formula was never calculated, as in a file that a script has just written.</summary>
    public static bool HasFormulaWithoutValue(Stream file, WorkContext context)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries
            .Where(entry => IsNamed(entry, "sheet") && entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Any(sheet => HasFormulaWithoutValue(sheet, context));
    }

    /// <summary>Judges by the sizes that the archive declares, past which .NET unpacks nothing.</summary>
    private static void RequireModestSize(ZipArchive archive, long packedBytes, string path)
    {
        double bytes = archive.Entries.Sum(entry => (double)entry.Length);
        PackedSize.Require(path, packedBytes, bytes);

        // Shared strings are held whole, as UTF-16. Sheets are streamed.
        double strings = archive.Entries
            .Where(entry => IsNamed(entry, "sharedStrings"))
            .Sum(entry => (double)entry.Length);
        Limits.RequireMemory(3 * strings, $"Reading '{path}'", "Save a sample of its rows.");
    }

    private static bool IsRead(ZipArchiveEntry part)
    {
        string[] unread = ["media", "drawings", "charts", "theme", "embeddings", "pivotCache", "docProps"];
        return !part.FullName.Split('/', '\\').Intersect(unread).Any();
    }

    /// <summary>Unpacks a part and checks its CRC-32, which .NET does only from version 11.</summary>
    private static SheetFeatures Scan(ZipArchiveEntry part, WorkContext context)
    {
        using var content = part.Open();
        var checksum = new Crc32();
        var features = SheetFeatures.None;
        var chunk = new byte[1 << 16];
        while (content.ReadAtLeast(chunk.AsSpan(ChunkOverlap), chunk.Length - ChunkOverlap, false) is > 0 and var read)
        {
            context.ThrowIfStopped();
            checksum.Append(chunk.AsSpan(ChunkOverlap, read));
            features |= FeaturesIn(chunk.AsSpan(0, ChunkOverlap + read));

            // Each chunk starts with the end of the last, since a word may lie across two.
            chunk.AsSpan(read, ChunkOverlap).CopyTo(chunk);
        }

        if (checksum.GetCurrentHashAsUInt32() != part.Crc32)
        {
            throw new InvalidDataException($"Its part {Wording.Quote(part.FullName)} does not match its checksum.");
        }

        return IsNamed(part, "sheet") ? features : SheetFeatures.None;
    }

    private static SheetFeatures FeaturesIn(ReadOnlySpan<byte> xml) =>
        (xml.IndexOf("mergeCell "u8) >= 0 ? SheetFeatures.MergedCells : 0)
        | (xml.IndexOf(" t=\"s\""u8) >= 0 ? SheetFeatures.SharedStrings : 0)
        | (xml.IndexOf("<tablePart "u8) >= 0 ? SheetFeatures.Tables : 0);

    private static bool IsBinarySheet(ZipArchiveEntry part) =>
        IsNamed(part, "sheet") && part.Name.EndsWith(".bin", StringComparison.OrdinalIgnoreCase);

    private static bool IsNamed(ZipArchiveEntry entry, string start) =>
        entry.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    private static bool HasFormulaWithoutValue(ZipArchiveEntry sheet, WorkContext context)
    {
        using var xml = XmlReader.Create(sheet.Open(), new() { CloseInput = true, IgnoreWhitespace = true });
        bool mayBeEmptyText = false;
        while (xml.Read())
        {
            context.ThrowIfStopped();
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                mayBeEmptyText = xml.GetAttribute("t") == "str";
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "f" } && !mayBeEmptyText)
            {
                xml.Skip();
                if (xml.LocalName != "v" || xml.ReadElementContentAsString().Length == 0)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
