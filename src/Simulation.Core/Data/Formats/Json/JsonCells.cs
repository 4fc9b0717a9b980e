using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Simulation.Cells;

namespace Simulation.Formats.Json;

/// <summary>Between JSON values and the values of a row.</summary>
internal static class JsonCells
{
    private const int LongestInteger = 400;

    /// <summary>Letters of every language are written as they are. The output is never part of a page.</summary>
    public static JsonWriterOptions WriterOptions => new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static List<KeyValuePair<string, object?>> OfObject(JsonElement record)
    {
        var cells = new List<KeyValuePair<string, object?>>();
        foreach (var property in record.EnumerateObject())
        {
            cells.Add(new(property.Name, ToValue(property.Value)));
        }

        return cells;
    }

    public static object? ToValue(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => new NestedRecord(OfObject(value)),
        JsonValueKind.Array => Written(value.WriteTo),
        JsonValueKind.String => MicrosoftJsonDate.OrText(value.GetString()!),
        JsonValueKind.Number => OfNumber(value),
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
        _ => null,
    };

    /// <summary>A list of a row's values, as one cell.</summary>
    public static ListValue ToList(IEnumerable<object?> values) => Written(json =>
    {
        json.WriteStartArray();
        foreach (object? value in values)
        {
            WriteJson(json, value);
        }

        json.WriteEndArray();
    });

    /// <summary>The array that a level stands for; null for a plain value among the arrays.</summary>
    public static JsonDocument? ParseList(string text)
    {
        try
        {
            return text is ['[', .., ']'] ? JsonDocument.Parse(text) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // Without spaces, so that equal arrays have equal text.
    private static ListValue Written(Action<Utf8JsonWriter> write)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes, WriterOptions))
        {
            write(writer);
        }

        return new(Encoding.UTF8.GetString(bytes.WrittenSpan));
    }

    private static void WriteJson(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null or DBNull:
                json.WriteNullValue();
                break;
            case ListValue list:
                json.WriteRawValue(list.Json, skipInputValidation: true);
                break;
            case NestedRecord record:
                json.WriteStartObject();
                foreach (var (name, inner) in record.Cells)
                {
                    json.WritePropertyName(name);
                    WriteJson(json, inner);
                }

                json.WriteEndObject();
                break;
            case bool truth:
                json.WriteBooleanValue(truth);
                break;
            case byte or sbyte or short or ushort or int or uint or long or ulong or decimal:
                json.WriteNumberValue(Convert.ToDecimal(value, null));
                break;
            case double or float when double.IsFinite(Convert.ToDouble(value, null)):
                json.WriteNumberValue(Convert.ToDouble(value, null));
                break;
            default:
                json.WriteStringValue(TypedText.ToText(value));
                break;
        }
    }

    private static object OfNumber(JsonElement value)
    {
        if (value.TryGetInt64(out long integer))
        {
            return integer;
        }

        string text = value.GetRawText();
        bool isInteger = text.Length <= LongestInteger && !text.AsSpan().ContainsAny(".eE");
        return isInteger
            ? BigInteger.Parse(text, CultureInfo.InvariantCulture)
            : (object)double.Parse(text, CultureInfo.InvariantCulture);
    }
}
