using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.Json;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// Sends rows with COPY, in its text format. The server then parses each value as its column's exact type, where the
/// binary format would take a value of another type without a word.
/// </summary>
internal sealed class PostgresCopy(SqlSession session, string statement) : IDisposable
{
    // The server's refusal of a row is heard only when a COPY ends, and until then it keeps a list of the rows whose
    // foreign keys it must check. So a large table takes several.
    private const int BytesPerCopy = 16 << 20;

    private StreamWriter? copy;
    private long bytesSent;

    public IValueBatch NewBatch(IReadOnlyList<ColumnSchema> columns) => new Rows(this, columns);

    public void Complete()
    {
        var finished = copy;
        (copy, bytesSent) = (null, 0);
        finished?.Dispose();
    }

    public void Dispose() => SqlSession.Attempt(() =>
    {
        if (copy is not null)
        {
            Call(copy, "Cancel");
        }
    });

    // The connection may be from another copy of Npgsql than ours.
    private static object? Call(object target, string method, params object[] arguments) => target.GetType()
        .GetMethod(method, Type.GetTypeArray(arguments))!
        .Invoke(target, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);

    private void Send(ReadOnlySpan<byte> rows)
    {
        copy ??= (StreamWriter)Call(session.Connection, "BeginTextImport", statement)!;
        copy.BaseStream.Write(rows);
        bytesSent += rows.Length;
        if (bytesSent >= BytesPerCopy)
        {
            Complete();
        }
    }

    private sealed class Rows(PostgresCopy copy, IReadOnlyList<ColumnSchema> columns) : IValueBatch
    {
        private const int LongestValue = 64;

        private static readonly SearchValues<char> Escaped = SearchValues.Create("\\\t\n\r");

        private readonly ArrayBufferWriter<byte> bytes = new();
        private readonly bool[] areArrays = [.. columns.Select(column => column.Content == TextContent.Array)];

        public void Add(object?[] row)
        {
            for (int c = 0; c < row.Length; c++)
            {
                Write(areArrays[c] && row[c] is string json ? ArrayLiteral(json) : row[c]);
                bytes.Write(c < row.Length - 1 ? "\t"u8 : "\n"u8);
            }
        }

        public void Deliver()
        {
            copy.Send(bytes.WrittenSpan);
            bytes.ResetWrittenCount();
        }

        // A text that is no JSON array is left for the server, which takes its own {1,2} and refuses anything else.
        private static string ArrayLiteral(string json)
        {
            try
            {
                using var array = JsonDocument.Parse(json);
                return array.RootElement.ValueKind == JsonValueKind.Array ? Literal(array.RootElement) : json;
            }
            catch (JsonException)
            {
                return json;
            }
        }

        private static string Literal(JsonElement value) => value.ValueKind switch
        {
            JsonValueKind.Array => $"{{{string.Join(',', value.EnumerateArray().Select(Literal))}}}",
            JsonValueKind.Null => "NULL",
            JsonValueKind.String => Quoted(value.GetString()!),
            _ => Quoted(value.GetRawText()),
        };

        private static string Quoted(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

        // Whole days stay days, which a calendar adds otherwise than 24 hours.
        private static string Interval(TimeSpan time) => FormattableString.Invariant(
            $"{time.Days} days {(decimal)(time.Ticks % TimeSpan.TicksPerDay) / TimeSpan.TicksPerSecond} seconds");

        private void Write(object? value)
        {
            int length = 0;
            switch (value)
            {
                case null:
                    bytes.Write("\\N"u8);
                    break;
                case string text:
                    Encoding.UTF8.GetBytes(text.AsSpan().ContainsAny(Escaped) ? Escape(text) : text, bytes);
                    break;
                case long integer:
                    Utf8Formatter.TryFormat(integer, bytes.GetSpan(LongestValue), out length);
                    break;
                case bool truth:
                    bytes.Write(truth ? "t"u8 : "f"u8);
                    break;
                case byte[] binary:
                    Write($"\\x{Convert.ToHexString(binary)}");
                    break;
                case TimeSpan time:
                    Write(Interval(time));
                    break;
                default:
                    // The round-trip format is much faster than a custom one, and the server reads it too.
                    string? format = value is DateTime or DateTimeOffset ? "O" : IsoText.FormatOf(value);
                    ((IUtf8SpanFormattable)value)
                        .TryFormat(bytes.GetSpan(LongestValue), out length, format, CultureInfo.InvariantCulture);
                    break;
            }

            bytes.Advance(length);
        }

        private static string Escape(string text) =>
            text.Replace("\\", "\\\\").Replace("\t", "\\t").Replace("\n", "\\n").Replace("\r", "\\r");
    }
}
