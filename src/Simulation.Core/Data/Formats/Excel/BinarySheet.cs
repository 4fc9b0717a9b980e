using System.IO.Compression;

namespace Simulation.Formats.Excel;

/// <summary>A worksheet of an .xlsb file: records that each start with a type and a size (MS-XLSB, 2.1.4).</summary>
internal static class BinarySheet
{
    // BrtShortRk to BrtShortIsst, which hold a value without its column.
    private const int FirstShortCell = 13, LastShortCell = 18;

    /// <summary>SheetJS writes most cells in a short form, which ExcelDataReader passes over without a word.</summary>
    public static void RequireReadableCells(ZipArchiveEntry sheet, string path, WorkContext context)
    {
        using var records = new BinaryReader(new BufferedStream(sheet.Open()));
        var skipped = new byte[1 << 12];
        try
        {
            while (records.Read7BitEncodedInt() is < FirstShortCell or > LastShortCell)
            {
                context.ThrowIfStopped();
                for (int size = records.Read7BitEncodedInt(); size > 0; size -= skipped.Length)
                {
                    records.BaseStream.ReadExactly(skipped, 0, Math.Min(size, skipped.Length));
                }
            }
        }
        catch (EndOfStreamException)
        {
            return;
        }

        throw SimulationException.BadData("UnsupportedFormat",
            $"'{path}' stores cells in a short form that cannot be read, as SheetJS writes them. Save it as .xlsx.");
    }
}
