using System.Text;

namespace Simulation.Databases.Engines;

/// <summary>How an engine's SQL quotes names and text, beyond the standard's "name" and 'text'.</summary>
internal sealed record SqlQuoting(bool BracketsHoldNames = false, bool BackslashEscapes = false)
{
    public static SqlQuoting Standard { get; } = new();
}

internal enum SqlTokenKind
{
    Word,
    QuotedName,
    Text,
    Number,
    Sign,
}

/// <param name="Value">Without its quotation marks.</param>
/// <param name="Start">Where it begins in the SQL. It ends before <paramref name="End"/>.</param>
internal readonly record struct SqlToken(SqlTokenKind Kind, string Value, int Start, int End)
{
    /// <summary>Whether it is this keyword or sign.</summary>
    public bool Is(string spelling) =>
        Kind is SqlTokenKind.Word or SqlTokenKind.Sign && Value.Equals(spelling, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Splits SQL into words, names, texts, numbers and signs. Comments are dropped.</summary>
internal sealed class SqlTokenizer(string sql, SqlQuoting quoting)
{
    // A sign comes before those that begin it.
    private static readonly string[] LongSigns =
        ["!~~*", "!~~", "!~*", "~~*", "->>", "~~", "~*", "!~", "->", "::", "<=", ">=", "<>", "!=", "==", "||"];

    private int position;

    public List<SqlToken> ReadAll()
    {
        var tokens = new List<SqlToken>();
        while (SkipSpaceAndComments())
        {
            int start = position;
            var (kind, value) = ReadToken();
            tokens.Add(new(kind, value, start, position));
        }

        return tokens;
    }

    private char At(int offset) => position + offset < sql.Length ? sql[position + offset] : '\0';

    private bool IsAt(string text) => sql.AsSpan(position).StartsWith(text, StringComparison.Ordinal);

    private bool SkipSpaceAndComments()
    {
        while (true)
        {
            ReadWhile(char.IsWhiteSpace);
            string? end = IsAt("--") ? "\n" : IsAt("/*") ? "*/" : null;
            if (end is null)
            {
                return position < sql.Length;
            }

            int found = sql.IndexOf(end, position + 2, StringComparison.Ordinal);
            position = found < 0 ? sql.Length : found + end.Length;
        }
    }

    private (SqlTokenKind Kind, string Value) ReadToken() => At(0) switch
    {
        '\'' => (SqlTokenKind.Text, ReadQuoted('\'', quoting.BackslashEscapes)),
        '"' or '`' => (SqlTokenKind.QuotedName, ReadQuoted(At(0))),
        '[' when quoting.BracketsHoldNames => (SqlTokenKind.QuotedName, ReadQuoted(']')),
        var first when char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(At(1))) =>
            (SqlTokenKind.Number, ReadWhile(ContinuesNumber)),
        var first when ContinuesWord(first) => (SqlTokenKind.Word, ReadWhile(ContinuesWord)),
        _ => (SqlTokenKind.Sign, ReadSign()),
    };

    private static bool ContinuesWord(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter is '_' or '$' or > '~';

    private bool ContinuesNumber(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter == '.' || (letter is '+' or '-' && At(-1) is 'e' or 'E');

    private string ReadSign()
    {
        string sign = Array.Find(LongSigns, IsAt) ?? At(0).ToString();
        position += sign.Length;
        return sign;
    }

    private string ReadWhile(Func<char, bool> belongs)
    {
        int start = position;
        while (position < sql.Length && belongs(sql[position]))
        {
            position++;
        }

        return sql[start..position];
    }

    // A doubled closing mark stands for itself.
    private string ReadQuoted(char closing, bool hasEscapes = false)
    {
        var content = new StringBuilder();
        for (position++; position < sql.Length && (At(0) != closing || At(1) == closing); position++)
        {
            bool isEscape = hasEscapes && At(0) == '\\';
            position += isEscape || At(0) == closing ? 1 : 0;
            content.Append(isEscape ? At(0) switch { 'n' => '\n', 'r' => '\r', 't' => '\t', var c => c } : At(0));
        }

        position = Math.Min(position + 1, sql.Length);
        return content.ToString();
    }
}
