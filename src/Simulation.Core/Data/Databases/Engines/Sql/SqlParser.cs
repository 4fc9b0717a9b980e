using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// Parses an expression on one row of a table, by precedence climbing. It knows no statements and no subqueries. What
/// a schema says in SQL reaches a database only as the tree that this makes of it.
/// </summary>
internal sealed class SqlParser
{
    /// <summary>The name of the call that stands for ARRAY[...].</summary>
    public const string List = "array";

    private const int MostTokens = 20_000;
    private const int MostOperatorsDeep = 200;
    private const int NotLevel = 2;
    private const int ComparisonLevel = 3;

    // From the loosest to the tightest. NOT has a level to itself.
    private static readonly string[][] Levels =
    [
        ["OR"],
        ["AND"],
        [],
        ["=", "==", "<>", "!=", "<", "<=", ">", ">=", "LIKE", "ILIKE", "GLOB", "REGEXP", "~~", "~~*", "~", "~*"],
        ["+", "-"],
        ["*", "/", "%", "DIV"],
        ["||", "->", "->>"],
    ];

    private static readonly Dictionary<string, string> SameSigns = new()
    {
        ["=="] = "=",
        ["!="] = "<>",
        ["~~"] = "LIKE",
        ["~~*"] = "ILIKE",
    };

    private static readonly string[] NegatedSigns = ["!~~", "!~~*", "!~", "!~*"];
    private static readonly string[] LaterWordsOfTypes = ["varying", "precision", "with", "without", "time", "zone"];

    private readonly TableSchema table;
    private readonly List<SqlToken> tokens;
    private int position;
    private int depth;

    private SqlParser(string sql, TableSchema table)
    {
        this.table = table;
        tokens = new SqlTokenizer(sql, DatabaseEngine.Named(table.Engine)?.Quoting ?? SqlQuoting.Standard).ReadAll();
    }

    private SqlToken Next => position < tokens.Count ? tokens[position] : new(SqlTokenKind.Sign, "", 0, 0);

    /// <summary>Null if it is anything else than an expression that we know, on the table's columns.</summary>
    public static SqlNode? Parse(string sql, TableSchema table) => ParseAll(sql, table, parser => parser.Expression());

    /// <inheritdoc cref="Parse"/>
    public static SqlIndexTerm? ParseTerm(string sql, TableSchema table) => ParseAll(sql, table, parser =>
    {
        var value = parser.Expression();
        bool ignoresCase = parser.Accept("COLLATE") && !parser.Accept("BINARY") && parser.Require("NOCASE");
        return new SqlIndexTerm(value, ignoresCase, IsDescending: !parser.Accept("ASC") && parser.Accept("DESC"));
    });

    private static T? ParseAll<T>(string sql, TableSchema table, Func<SqlParser, T> parse)
        where T : class
    {
        try
        {
            var parser = new SqlParser(sql, table);
            var parsed = parser.tokens.Count <= MostTokens ? parse(parser) : null;
            return parser.position == parser.tokens.Count ? parsed : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static SqlNode NegatedIf(bool isNegated, SqlNode node) => isNegated ? new SqlOperation("NOT", node) : node;

    private SqlNode Expression() => Binary(level: 0);

    private SqlNode Binary(int level)
    {
        if (level == Levels.Length)
        {
            return Unary();
        }

        var left = level == NotLevel && Accept("NOT")
            ? new SqlOperation("NOT", Deeper(() => Binary(level)))
            : Binary(level + 1);
        while (Continue(left, level) is { } longer)
        {
            left = longer.Height <= MostOperatorsDeep ? longer : throw new FormatException();
        }

        return left;
    }

    /// <summary>Reads an operator of this level and what follows it. Null if none comes next.</summary>
    private SqlNode? Continue(SqlNode left, int level)
    {
        if (level == ComparisonLevel)
        {
            return Comparison(left);
        }

        return Array.Find(Levels[level], Accept) is { } sign ? new SqlOperation(sign, left, Binary(level + 1)) : null;
    }

    private SqlNode? Comparison(SqlNode left)
    {
        SqlNode Operand() => Binary(ComparisonLevel + 1);
        if (Accept("IS"))
        {
            bool isNotNull = Accept("NOT");
            Require("NULL");
            return NegatedIf(isNotNull, new SqlOperation("IS NULL", left));
        }

        string? negatedSign = Array.Find(NegatedSigns, Accept);
        bool isNegated = negatedSign is not null || Accept("NOT");
        if (Accept("IN"))
        {
            return NegatedIf(isNegated, new SqlOperation("IN", [left, .. Items("(", ")")]));
        }

        if (Accept("BETWEEN"))
        {
            var least = Operand();
            Require("AND");
            return NegatedIf(isNegated, new SqlOperation("BETWEEN", left, least, Operand()));
        }

        if ((negatedSign?[1..] ?? Array.Find(Levels[ComparisonLevel], Accept)) is not { } sign)
        {
            return isNegated ? throw new FormatException() : null;
        }

        // PostgreSQL stores IN as = ANY (ARRAY[...]), and NOT IN as <> ALL.
        if ((sign == "=" && Accept("ANY")) || (sign == "<>" && Accept("ALL")))
        {
            var list = Operand().Bare is SqlCall { Name: List } array ? array : throw new FormatException();
            return NegatedIf(sign == "<>", new SqlOperation("IN", [left, .. list.Operands]));
        }

        return NegatedIf(isNegated, new SqlOperation(SameSigns.GetValueOrDefault(sign, sign), left, Operand()));
    }

    private SqlNode Unary()
    {
        if (Accept("-"))
        {
            var operand = Deeper(Unary);
            return operand is SqlNumber { Digits: [not '-', ..] } number
                ? new SqlNumber("-" + number.Digits)
                : new SqlOperation("-", operand);
        }

        Accept("+");
        var value = Deeper(Primary);
        for (int casts = 0; casts < 4 && Accept("::"); casts++)
        {
            value = SqlSynonyms.Cast(value, TypeName());
        }

        return value;
    }

    private SqlNode Primary()
    {
        if (Accept("("))
        {
            var inner = Expression();
            Require(")");
            return inner;
        }

        var token = Take();
        return token.Kind switch
        {
            SqlTokenKind.Text => new SqlText(token.Value),
            SqlTokenKind.Number when SqlNumber.IsOne(token.Value) => new SqlNumber(token.Value),
            SqlTokenKind.Word => AfterWord(token.Value.ToLowerInvariant(), token.Value),
            SqlTokenKind.QuotedName when Next.Is("(") => SqlSynonyms.Call(token.Value, Items("(", ")")),

            // SQLite takes a quoted name that no column has as a text.
            SqlTokenKind.QuotedName => table.Find(token.Value) is { } column
                ? new SqlColumn(column)
                : table.Engine == SqliteEngine.Instance.Name ? new SqlText(token.Value) : throw new FormatException(),
            _ => throw new FormatException(),
        };
    }

    private SqlNode AfterWord(string word, string name) => word switch
    {
        "null" => new SqlTruth(Value: null),
        "true" or "false" => new SqlTruth(word == "true"),
        "case" => Case(),
        "cast" => Cast(),
        "trim" when tokens.ElementAtOrDefault(position + 1).Value == "BOTH" => TrimOfBothEnds(),
        List when Next.Is("[") => new SqlCall(List, Items("[", "]")),

        // These say which character set a text has, as in N'abc' and _utf8mb4'abc'.
        "n" or ['_', ..] when Next.Kind == SqlTokenKind.Text => new SqlText(Take().Value),
        _ when Next.Is("(") => SqlSynonyms.Call(word, Items("(", ")")),
        "current_timestamp" or "current_date" or "current_time" or "localtimestamp" => SqlSynonyms.Call(word, []),
        _ => new SqlColumn(table.Find(name) ?? throw new FormatException()),
    };

    private SqlOperation Case()
    {
        var subject = Next.Is("WHEN") ? null : Expression();
        if (subject is { Bare: not SqlColumn })
        {
            throw new FormatException();
        }

        var operands = new List<SqlNode>();
        while (Accept("WHEN"))
        {
            operands.Add(subject is null ? Expression() : new SqlOperation("=", subject, Expression()));
            Require("THEN");
            operands.Add(Expression());
        }

        operands.Add(Accept("ELSE") ? Expression() : new SqlTruth(Value: null));
        Require("END");
        return new("CASE", operands);
    }

    // This is how PostgreSQL spells trim(x) when it gives a definition back.
    private SqlCall TrimOfBothEnds()
    {
        Require("(");
        Require("BOTH");
        Require("FROM");
        var text = Expression();
        Require(")");
        return new("trim", text);
    }

    private SqlNode Cast()
    {
        Require("(");
        var operand = Expression();
        Require("AS");
        string type = TypeName();
        Require(")");
        return SqlSynonyms.Cast(operand, type);
    }

    private string TypeName()
    {
        string type = Take().Value;
        while (true)
        {
            if (Accept("."))
            {
                type = Take().Value;
            }
            else if (Array.Find(LaterWordsOfTypes, Accept) is { } word)
            {
                type += " " + word;
            }
            else if (Next.Is("("))
            {
                var sizes = Items("(", ")").Select(size => (size as SqlNumber)?.Digits ?? throw new FormatException());
                type += $"({string.Join(',', sizes)})";
            }
            else
            {
                return type.ToLowerInvariant() + (Accept("[") && Require("]") ? "[]" : "");
            }
        }
    }

    private List<SqlNode> Items(string opening, string closing)
    {
        Require(opening);
        var items = new List<SqlNode>();
        while (!Accept(closing))
        {
            if (items.Count > 0)
            {
                Require(",");
            }

            items.Add(Deeper(Expression));
        }

        return items;
    }

    // The parser and whatever walks its tree call themselves, so the depth is limited.
    private SqlNode Deeper(Func<SqlNode> parse)
    {
        var node = ++depth > MostOperatorsDeep ? throw new FormatException() : parse();
        depth--;
        return node;
    }

    private SqlToken Take() => position < tokens.Count ? tokens[position++] : throw new FormatException();

    private bool Accept(string spelling)
    {
        bool isNext = Next.Is(spelling);
        position += isNext ? 1 : 0;
        return isNext;
    }

    private bool Require(string spelling) => Accept(spelling) ? true : throw new FormatException();
}
