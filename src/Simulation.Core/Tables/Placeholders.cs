using System.Globalization;
using System.Numerics;
using Simulation.Tables.Saving;

namespace Simulation.Tables;

/// <summary>Stand-ins for identifiers. The cell is the row's number in the stream, so they are unique across -Skip slices.</summary>
internal static class Placeholders
{
    /// <summary>Warns once that the table's identifiers will be replaced.</summary>
    public static void Announce(Table table, WorkContext context)
    {
        var names = table.Columns.Where(column => column.Type == ColumnType.Identifier).Select(column => column.Name).ToList();
        if (names.Count > 0)
        {
            context.Warn($"Identifiers get fresh placeholders in place of their real values: {Wording.List(names)}. "
                + $"To treat one as data, give its type, as in -ColumnType @{{ {Wording.Quote(names[0])} = 'Nominal' }}.");
        }
    }

    /// <summary>A format whose values look like the column's and equal none of them.</summary>
    public static CellFormat For(Column column)
    {
        if (column.Levels.Count > 0 && column.Levels.All(level => level is long))
        {
            long largest = Math.Max(0, column.Levels.Max(level => (long)level));
            if (largest < long.MaxValue - Limits.StreamRows)
            {
                return new Computed(row => largest + 1 + row);
            }
        }

        var real = column.Levels.Select(level => Convert.ToString(level, CultureInfo.InvariantCulture) ?? "").ToList();
        if (real.Count > 0 && real.TrueForAll(text => text.Length <= 100 && text.All(char.IsAsciiDigit)))
        {
            var largest = real.Max(text => BigInteger.Parse(text, CultureInfo.InvariantCulture));
            int width = real.Max(text => text.Length);
            return new Computed(row => (largest + 1 + row).ToString(CultureInfo.InvariantCulture).PadLeft(width, '0'));
        }

        if (real.Count > 0 && real.TrueForAll(IsGuid))
        {
            string start = UnusedStart(real, attempt => $"{attempt:x8}-0000-4000-8");
            return new Computed(row => $"{start}{(row + 1) >> 48:x3}-{(row + 1) & 0xFFFF_FFFF_FFFF:x12}");
        }

        bool isMail = real.Count > 0 && real.TrueForAll(IsMailAddress);
        string stem = isMail ? "user" : column.Name;
        string prefix = UnusedStart(real, attempt => attempt == 0 ? $"{stem}-" : $"{stem}{attempt + 1}-");
        return new Computed(row => isMail ? $"{prefix}{row + 1}@example.invalid" : $"{prefix}{row + 1}");
    }

    internal static bool IsGuid(string text) => Guid.TryParse(text, out _);

    internal static bool IsMailAddress(string text) =>
        text.IndexOf('@', StringComparison.Ordinal) is > 0 and int at && text.IndexOf('.', at) > at + 1 && !text.Contains(' ');

    private static string UnusedStart(List<string> real, Func<int, string> candidate) =>
        Enumerable.Range(0, int.MaxValue).Select(candidate)
            .First(start => !real.Exists(text => text.AsSpan().TrimStart('{').StartsWith(start, StringComparison.OrdinalIgnoreCase)));

    private sealed class Computed(Func<long, object> valueOfRow) : CellFormat
    {
        internal override void Save(ModelWriter writer) =>
            throw new NotSupportedException("These placeholders follow from real values, so no model file holds them.");

        private protected override object Box(double cell) => valueOfRow((long)cell);
    }
}
