using System.Runtime.InteropServices;
using System.Xml;
using Simulation.Formats.Csv;
using Simulation.Tables;

namespace Simulation.Formats.Clixml;

/// <summary>Reads what Export-Clixml writes, one row for each object. Any other XML is refused.</summary>
internal sealed class ClixmlFile : ITableReader
{
    private const string Namespace = "http://schemas.microsoft.com/powershell/2004/04";

    /// <summary>Whether text is surely XML, whatever its file is called.</summary>
    public static bool IsXml(string start) =>
        start.AsSpan().TrimStart() is var text
        && (text.StartsWith("<?xml ", StringComparison.Ordinal) || text.StartsWith("<Objs ", StringComparison.Ordinal));

    public RawTable Read(Stream file, string path, ReadOptions options, WorkContext context)
    {
        // Any object may be referred to by a later one, so all are held until the end.
        Limits.RequireMemory(3.0 * file.Length, $"Reading '{path}'", "Export fewer rows, or use Export-Csv.");
        var text = new TextFile(file, path);
        return text.Read(options.Encoding, encoding =>
        {
            if (text.Sample(encoding).TrimStart() is not ['<', ..])
            {
                context.Warn($"'{path}' is not XML, so it was read as CSV.");
                return new CsvFile().Read(file, path, options, context);
            }

            text.Rewind();
            using var letters = new StreamReader(file, encoding, false, bufferSize: 1 << 16, leaveOpen: true);
            return ReadXml(letters, path, options, context);
        }, context);
    }

    private static RawTable ReadXml(TextReader letters, string path, ReadOptions options, WorkContext context)
    {
        // A DTD could name other files, or expand without end.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        using var xml = XmlReader.Create(letters, settings);
        if (!MoveToObjects(xml))
        {
            throw SimulationException.BadData("UnsupportedFormat",
                $"'{path}' is XML that Export-Clixml did not write. Pipe in the elements that are its rows, as in "
                + "(Select-Xml -Path data.xml -XPath //row).Node, or save it as CSV.");
        }

        var collector = new RecordCollector();
        try
        {
            foreach (object? row in new ClixmlObjects(xml, context).ReadRows().Take(options.RowLimit))
            {
                Add(row, collector);
            }
        }
        catch (Exception failure) when (failure is XmlException or FormatException or OverflowException
            or ArgumentOutOfRangeException)
        {
            // The message of a FormatException quotes the value, which is not needed to find it.
            string cause = failure is XmlException ? failure.Message : "A value does not fit its type.";
            throw new SimulationException(Fault.BadData, "DamagedFile",
                $"'{path}' is damaged or cut short at line {((IXmlLineInfo)xml).LineNumber}. {cause}", failure);
        }

        return collector.Finish(context);
    }

    private static bool MoveToObjects(XmlReader xml)
    {
        try
        {
            return xml.IsStartElement("Objs", Namespace);
        }
        catch (XmlException)
        {
            return false;
        }
    }

    private static void Add(object? row, RecordCollector collector)
    {
        switch (row)
        {
            case NestedRecord record:
                collector.AddRecord(CollectionsMarshal.AsSpan(record.Cells));
                break;
            case ListValue:
                throw SimulationException.BadData("RowIsArray",
                    "The file's rows are arrays, which have no column names. Export each as a [pscustomobject].");
            case not null:
                collector.AddValue(row);
                break;
        }
    }
}
