using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>Spells a table's expressions in a dialect. What the dialect cannot say gives null.</summary>
internal sealed class SqlTranslator(TableSchema table, SqlDialect dialect)
{
    private readonly bool isOwn = table.Engine == dialect.Engine;

    public string? Translate(string sql) => SqlParser.Parse(sql, table) is { } node ? Translate(node) : null;

    public string? Translate(SqlNode node) => Attempt(() => Spell(node));

    /// <summary>A value for the column, such as its default.</summary>
    public string? TranslateValue(SqlNode node, ColumnSchema column) => Attempt(() => SpellFor(column, node));

    private static string? Attempt(Func<string> spell)
    {
        try
        {
            return spell();
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    private static string Required(string? sql) => sql ?? throw new NotSupportedException();

    private static bool IsTime(ColumnSchema column) => column.Kind is >= NativeKind.Date and <= NativeKind.Duration;

    private string Spell(SqlNode node) => node switch
    {
        // Other engines hold an array as JSON, on which its functions mean something else.
        SqlColumn { Column.Content: TextContent.Array } when !isOwn => throw new NotSupportedException(),
        SqlColumn column => dialect.Quote(column.Column.Name),
        SqlNumber number => number.Digits,
        SqlText text => dialect.Literal(text.Value),
        SqlTruth { Value: { } truth } => dialect.Literal(truth),
        SqlTruth => "NULL",
        SqlCall call => Required(dialect.Call(call.Name, [.. call.Operands.Select(Spell)], isOwn)),
        SqlCast cast => Spell(cast),
        _ => Spell((SqlOperation)node),
    };

    private string Spell(SqlCast cast)
    {
        string operand = Spell(cast.Operand);
        return dialect.Cast(operand, cast.Type, isOwn) ?? Required(cast.ChangesValue ? null : operand);
    }

    private string Spell(SqlOperation operation)
    {
        var (sign, nodes) = (operation.Sign, operation.Operands);

        // SQLite's dates are text, so that arithmetic on them would mean something else.
        if (!isOwn && sign is "+" or "-" && nodes.Any(IsMoment))
        {
            throw new NotSupportedException();
        }

        // SQL Server joins texts with +, and its patterns have lists of characters, as in '[0-9]%'.
        sign = !isOwn && sign == "+" && nodes.Any(IsText) ? "||" : sign;
        if (!isOwn && sign is "LIKE" or "ILIKE" && nodes[1].Bare is SqlText pattern && pattern.Value.Contains('['))
        {
            throw new NotSupportedException();
        }

        if (!isOwn && sign is "/" or "DIV")
        {
            sign = IsWhole(operation) ? "DIV" : Required(sign == "/" ? sign : null);
        }

        if (operation is { Sign: "NOT", Operands: [SqlOperation { Sign: "IS NULL", Operands: [var tested] }] })
        {
            return $"({Spell(tested)} IS NOT NULL)";
        }

        var compared = sign is "=" or "<>" or "IN" ? (nodes[0].Bare as SqlColumn)?.Column : null;
        string[] operands = [.. nodes.Select((node, n) => n == 0 ? Spell(node) : SpellFor(compared, node))];
        return (sign, operands) switch
        {
            ("NOT" or "-", [var only]) => $"({sign} {only})",
            ("IS NULL", [var only]) => $"({only} IS NULL)",
            ("BETWEEN", [var value, var least, var most]) => $"({value} BETWEEN {least} AND {most})",
            ("IN", [var value, .. var list]) => $"({value} IN ({string.Join(", ", list)}))",
            ("CASE", [.. var pairs, var otherwise]) =>
                $"(CASE {string.Concat(pairs.Chunk(2).Select(p => $"WHEN {p[0]} THEN {p[1]} "))}ELSE {otherwise} END)",
            _ => Required(dialect.Operate(operands[0], sign, operands[1], isOwn)),
        };
    }

    private static bool IsText(SqlNode node) => node.Bare is SqlText or SqlColumn { Column.Kind: NativeKind.Text }
        || (node.Bare is SqlOperation { Sign: "+" } or SqlCall { Name: "coalesce" or "lower" or "upper" or "trim" }
            && node.Bare.Operands.Any(IsText));

    private static bool IsMoment(SqlNode node) =>
        node.Bare is SqlCall { Name: "current_timestamp" or "current_date" }
        || (node.Bare is SqlColumn column && IsTime(column.Column));

    // Every engine but MySQL drops the rest when it divides two whole numbers with a slash.
    private bool IsWhole(SqlNode node) => node switch
    {
        SqlColumn column => column.Column.Kind == NativeKind.Integer,
        SqlNumber number => long.TryParse(number.Digits, out _),
        SqlCast cast => cast.Type is "smallint" or "integer" or "bigint",
        SqlCall { Name: "length" } => true,
        SqlOperation { Sign: "/" } when table.Engine == MySqlEngine.EngineName => false,
        SqlOperation { Sign: "+" or "-" or "*" or "/" or "%" or "DIV" } or SqlCall { Name: "abs" or "coalesce" } =>
            node.Operands.All(IsWhole),
        _ => false,
    };

    private string SpellFor(ColumnSchema? column, SqlNode node) => (column, node.Bare) switch
    {
        _ when isOwn => Spell(node),
        ({ Kind: NativeKind.Boolean }, SqlNumber { Digits: "0" or "1" } number) =>
            dialect.Literal(number.Digits == "1"),
        ({ Content: TextContent.Array }, SqlText { Value: "{}" } or SqlCall { Name: SqlParser.List, Operands: [] }) =>
            dialect.Literal("[]"),
        ({ Content: TextContent.Array }, _) => throw new NotSupportedException(),
        _ => Spell(node),
    };
}
