using System.Globalization;
using System.Xml;

namespace Simulation.Formats.Clixml;

/// <summary>The elements of CLIXML that hold one value (MS-PSRP, section 2.2.5.1).</summary>
internal static class ClixmlPrimitives
{
    public static object? Read(string element, string text) => element switch
    {
        "Nil" => null,
        "S" or "SBK" => Unescape(text),
        "C" => $"{(char)XmlConvert.ToUInt16(text)}",
        "B" => XmlConvert.ToBoolean(text),
        "By" or "SB" or "U16" or "I16" or "U32" or "I32" or "I64" => XmlConvert.ToInt64(text),
        "U64" => XmlConvert.ToUInt64(text),
        "Sg" => XmlConvert.ToSingle(text),
        "Db" => XmlConvert.ToDouble(text),
        "D" => XmlConvert.ToDecimal(text),
        "DT" => ToDate(text),
        "TS" => XmlConvert.ToTimeSpan(text),
        "G" => XmlConvert.ToGuid(text),
        "URI" => new LabelValue(Unescape(text)),
        "Version" => Version.TryParse(text, out var version) ? version : throw new FormatException(),
        "BA" => Json.JsonCells.ToList(Convert.FromBase64String(text).Cast<object?>()),
        _ => throw new XmlException($"Export-Clixml writes no element {Wording.Quote(element)}."),
    };

    /// <summary>A line feed is written as _x000A_, as it would be in an XML name.</summary>
    public static string Unescape(string text) => XmlConvert.DecodeName(text);

    // A local time keeps the clock of the machine that exported it, so that a seed gives the same rows in every zone.
    private static DateTime ToDate(string text)
    {
        var written = DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);
        return text.EndsWith('Z') ? written.UtcDateTime : written.DateTime;
    }
}
