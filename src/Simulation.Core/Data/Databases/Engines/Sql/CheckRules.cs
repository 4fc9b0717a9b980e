using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// Says CHECK constraints as -Rule spells them. A bound, or a list of values, needs no rule: simulated values keep to
/// the real range, and a listed column is read as categories.
/// </summary>
internal static class CheckRules
{
    private static readonly Dictionary<string, string> Opposites = new()
    {
        ["<"] = ">=",
        ["<="] = ">",
        [">"] = "<=",
        [">="] = "<",
    };

    // The words that a rule would not take for a column's name.
    private static readonly string[] RuleWords = ["nearly", "when", "oneof"];

    /// <summary>The check once for each rule that it comes to, or as it is if there is none.</summary>
    /// <param name="read">The columns that were read. A rule can name no others.</param>
    public static IEnumerable<TableCheck> WithRules(TableCheck check, TableSchema schema, Table read)
    {
        Column? Find(ColumnSchema column) => read.Columns.FirstOrDefault(other => other.Name == column.Name);
        bool Fits(SqlNode condition) => condition.Columns.All(column => Find(column) is not null)
            && condition.Nodes.Where(IsOrder)
                .All(order => AreComparable([.. order.Columns.Select(column => Find(column)!)]));
        var rules = Conditions(check, schema).Where(Fits).Select(RuleOf);
        return rules.OfType<string>().Select(rule => check with { Rule = rule }).DefaultIfEmpty(check);
    }

    /// <summary>The names of the columns that a check limits to a list of values.</summary>
    public static IEnumerable<string> ListedColumns(TableSchema schema) => schema.Checks
        .SelectMany(check => Conditions(check, schema))
        .Select(condition => Parts(condition, "OR").Where(part => part is not SqlOperation { Sign: "IS NULL" }))
        .Select(parts => parts.Select(part => ValuesOf(part)?.Column.Name).Distinct().ToList())
        .Where(names => names is [not null])
        .Select(names => names[0]!);

    private static IEnumerable<SqlNode> Conditions(TableCheck check, TableSchema schema) =>
        SqlParser.Parse(check.Sql, schema) is { } condition ? Parts(condition, "AND") : [];

    private static IEnumerable<SqlNode> Parts(SqlNode node, string sign) => node switch
    {
        SqlOperation operation when operation.Sign == sign => operation.Operands.SelectMany(part => Parts(part, sign)),
        SqlOperation { Sign: "BETWEEN", Operands: [var value, var least, var most] } when sign == "AND" =>
            [new SqlOperation(">=", value, least), new SqlOperation("<=", value, most)],
        _ => [node],
    };

    private static string? RuleOf(SqlNode condition)
    {
        var choices = Parts(condition, "OR").ToList();

        // In "b IS NULL OR b >= a", the first part adds nothing: no rule applies to a missing cell.
        var tests = choices.FindAll(choice => choice is not SqlOperation { Sign: "IS NULL" });
        if (tests is [var only] && condition.Columns.Count() == only.Columns.Count() && Comparison(only) is { } rule)
        {
            return rule;
        }

        return choices.OrderBy(EffortToKeep).ToList() is [var first, var second] && condition.Columns.Count() == 2
            ? Implication(first, second) ?? Implication(second, first)
            : null;
    }

    private static string? Comparison(SqlNode node) => node switch
    {
        SqlOperation { Operands: [{ Bare: SqlColumn left }, { Bare: SqlColumn right }] } order
            when IsOrder(order) && left.Column.Name != right.Column.Name =>
            $"{Name(left.Column)} {order.Sign} {Name(right.Column)}",
        SqlOperation { Sign: "=", Operands: [var left, var right] } => Formula(left, right) ?? Formula(right, left),
        _ => null,
    };

    private static string? Formula(SqlNode result, SqlNode formula) =>
        result.Bare is SqlColumn && formula.Columns.Any() && Arithmetic(result) is { } name
        && Arithmetic(formula, isOutermost: true) is { } spelled
            ? $"{name} = {spelled}"
            : null;

    private static string? Arithmetic(SqlNode node, bool isOutermost = false)
    {
        switch (node.Bare)
        {
            case SqlColumn { Column: { Kind: >= NativeKind.Integer and <= NativeKind.FloatingPoint } column }:
                return Name(column);
            case SqlNumber number:
                return number.Digits.StartsWith('-') ? $"({number.Digits})" : number.Digits;
            case SqlCall { Name: "round", Operands: [var rounded, ..] } when isOutermost:
                return Arithmetic(rounded, isOutermost);
            case SqlOperation { Sign: "+" or "-" or "*" or "/", Operands: [var left, var right] } operation
                when Arithmetic(left) is { } first && Arithmetic(right) is { } second:
                return isOutermost ? $"{first} {operation.Sign} {second}" : $"({first} {operation.Sign} {second})";
            default:
                return null;
        }
    }

    // "A OR B" says that A holds when B does not.
    private static string? Implication(SqlNode holds, SqlNode unless) =>
        State(holds, isNegated: false) is { } subject
        && (State(unless, isNegated: true) ?? Range(unless)) is { } condition
            ? $"{subject} when {condition}"
            : null;

    // A rule is easiest to keep if it can set a cell: to missing, or else to one value.
    private static int EffortToKeep(SqlNode subject) => subject switch
    {
        SqlOperation { Sign: "IS NULL" } => 0,
        SqlOperation { Sign: "NOT", Operands: [SqlOperation { Sign: "IS NULL" }] } => 1,
        SqlOperation { Sign: "=" } => 2,
        _ => 3,
    };

    private static SqlOperation AsEquality(SqlNode node) => new("=", node.Operands);

    private static string? State(SqlNode node, bool isNegated) => node switch
    {
        SqlOperation { Sign: "NOT", Operands: [var inner] } => State(inner, !isNegated),
        SqlOperation { Sign: "<>" } => State(AsEquality(node), !isNegated),
        SqlOperation { Sign: "IS NULL", Operands: [{ Bare: SqlColumn tested }] } =>
            $"{Name(tested.Column)} {(isNegated ? "present" : "missing")}",
        SqlColumn { Column: { Kind: NativeKind.Boolean } flag } => $"{Name(flag)} = {!isNegated}",
        _ => ValuesOf(node) is var (column, values) ? $"{Name(column)} {(isNegated ? "<>" : "=")} {values}" : null,
    };

    private static string? Range(SqlNode unless) =>
        unless is SqlOperation { Operands: [{ Bare: SqlColumn tested }, { Bare: SqlNumber bound }] } comparison
        && Opposites.TryGetValue(comparison.Sign, out string? opposite)
            ? $"{Name(tested.Column)} {opposite} {bound.Digits}"
            : null;

    private static (ColumnSchema Column, string Values)? ValuesOf(SqlNode node)
    {
        if (node is not SqlOperation { Sign: "=" or "IN", Operands: [{ Bare: SqlColumn tested }, _, ..] })
        {
            return null;
        }

        var values = node.Operands.Skip(1).Select(operand => operand.Bare switch
        {
            SqlNumber number => number.Digits,
            SqlText text => Quoted(text.Value),
            SqlTruth { Value: { } truth } => truth.ToString(),
            _ => null,
        }).ToList();
        return values.Contains(null) ? null : (tested.Column, string.Join(", ", values));
    }

    private static bool IsOrder(SqlNode node) =>
        node is SqlOperation operation && Opposites.ContainsKey(operation.Sign);

    private static bool AreComparable(List<Column> columns) =>
        columns.TrueForAll(column => column.IsNumeric && column.Type == columns[0].Type);

    private static string Name(ColumnSchema column)
    {
        string name = column.Name;
        bool isPlain = char.IsLetter(name.FirstOrDefault())
            && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_');
        return isPlain && !RuleWords.Contains(name, StringComparer.OrdinalIgnoreCase) ? name : Quoted(name);
    }

    private static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
