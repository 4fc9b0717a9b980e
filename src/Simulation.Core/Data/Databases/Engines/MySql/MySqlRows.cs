using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// Spells rows as (1,'a',NULL),(2,'b',NULL), with a comma after each. INSERT takes that as its values, and LOAD DATA
/// can read it as a file.
/// </summary>
/// <param name="send">Gets some rows, and their count.</param>
internal sealed class MySqlRows(IReadOnlyList<ColumnSchema> columns, Action<byte[], int> send) : IValueBatch
{
    // Well below any usual max_allowed_packet.
    private const int BytesPerStatement = 512 << 10;
    private const int LongestValue = 64;

    private static readonly SearchValues<char> Escaped = SearchValues.Create("\\'\0");

    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly List<(byte[] Text, int Count)> statements = [];
    private int count;

    /// <summary>Whether LOAD DATA reads the column's values as INSERT does.</summary>
    public static bool CanLoad(ColumnSchema column) =>
        column.Kind is not (NativeKind.Binary or NativeKind.Other) && MySqlTypes.BaseOf(column) != "bit";

    public void Add(object?[] row)
    {
        for (int c = 0; c < row.Length; c++)
        {
            bytes.Write(c == 0 ? "("u8 : ","u8);
            Write(row[c], columns[c]);
        }

        bytes.Write("),"u8);
        count++;
        if (bytes.WrittenCount >= BytesPerStatement)
        {
            EndStatement();
        }
    }

    public void Deliver()
    {
        EndStatement();
        statements.ForEach(statement => send(statement.Text, statement.Count));
        statements.Clear();
    }

    // A text that is no JSON array is left for the server, which takes its own a,b and refuses anything else.
    private static string Members(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<JsonElement[]>(json) is { } members ? string.Join(',', members) : json;
        }
        catch (JsonException)
        {
            return json;
        }
    }

    private static string Time(TimeSpan time) => string.Create(CultureInfo.InvariantCulture,
        $"{(time.Ticks < 0 ? "-" : "")}{time.Duration().Ticks / TimeSpan.TicksPerHour}:{time:mm\\:ss\\.ffffff}");

    private void EndStatement()
    {
        if (count > 0)
        {
            statements.Add((bytes.WrittenSpan.ToArray(), count));
            bytes.ResetWrittenCount();
            count = 0;
        }
    }

    private void Write(object? value, ColumnSchema column)
    {
        switch (value)
        {
            case null:
                bytes.Write("NULL"u8);
                break;
            case bool truth:
                bytes.Write(truth ? "1"u8 : "0"u8);
                break;
            case long or decimal or double:
                WriteFormatted(value, format: null);
                break;
            case string shape when MySqlTypes.EmptyShapeOf(column) is not null:
                Encoding.UTF8.GetBytes($"ST_GeomFromText({MySqlDialect.TextLiteral(shape)})", bytes);
                break;
            case string text:
                WriteText(column.Content == TextContent.Array ? Members(text) : text);
                break;
            case byte[] binary:
                Encoding.UTF8.GetBytes($"x'{Convert.ToHexString(binary)}'", bytes);
                break;
            case TimeSpan time:
                WriteText(Time(time));
                break;
            case DateTimeOffset moment:
                Write(moment.UtcDateTime, column);
                break;
            default:
                bytes.Write("'"u8);
                WriteFormatted(value, value is DateTime ? "yyyy-MM-dd HH:mm:ss.FFFFFF" : IsoText.FormatOf(value));
                bytes.Write("'"u8);
                break;
        }
    }

    private void WriteFormatted(object value, string? format)
    {
        ((IUtf8SpanFormattable)value)
            .TryFormat(bytes.GetSpan(LongestValue), out int length, format, CultureInfo.InvariantCulture);
        bytes.Advance(length);
    }

    private void WriteText(string text)
    {
        if (text.AsSpan().ContainsAny(Escaped))
        {
            text = text.Replace("\\", "\\\\").Replace("'", "\\'").Replace("\0", "\\0");
        }

        bytes.Write("'"u8);
        Encoding.UTF8.GetBytes(text, bytes);
        bytes.Write("'"u8);
    }
}
