using System.Globalization;
using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>A part of an expression on one row, such as a CHECK condition or a default value.</summary>
internal abstract record SqlNode(params IReadOnlyList<SqlNode> Operands)
{
    /// <summary>The most nodes on a path down from this one.</summary>
    public int Height { get; } = 1 + Operands.Select(operand => operand.Height).DefaultIfEmpty().Max();

    /// <summary>This node and all below it, in no fixed order.</summary>
    public IEnumerable<SqlNode> Nodes
    {
        get
        {
            var waiting = new Stack<SqlNode>([this]);
            while (waiting.TryPop(out var node))
            {
                yield return node;
                foreach (var operand in node.Operands)
                {
                    waiting.Push(operand);
                }
            }
        }
    }

    public IEnumerable<ColumnSchema> Columns =>
        Nodes.OfType<SqlColumn>().Select(node => node.Column).DistinctBy(column => column.Name);

    /// <summary>The node without the conversions that PostgreSQL puts around most operands.</summary>
    public SqlNode Bare => this is SqlCast { ChangesValue: false } cast ? cast.Operand.Bare : this;
}

internal sealed record SqlColumn(ColumnSchema Column) : SqlNode();

/// <param name="Digits">They have been checked to be a decimal number.</param>
internal sealed record SqlNumber(string Digits) : SqlNode()
{
    public static bool IsOne(string text) =>
        text.All(letter => char.IsAsciiDigit(letter) || letter is '.' or '-' or '+' or 'e' or 'E')
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}

internal sealed record SqlText(string Value) : SqlNode();

/// <summary>TRUE, FALSE or NULL.</summary>
internal sealed record SqlTruth(bool? Value) : SqlNode();

/// <param name="Sign">
/// One of the parser's own signs. NOT, IS NULL and a leading minus have one operand, and BETWEEN three. IN has the
/// value and then the list. CASE has pairs of a condition and a result, and then the result for other rows.
/// </param>
internal sealed record SqlOperation(string Sign, params IReadOnlyList<SqlNode> Operands) : SqlNode(Operands);

/// <param name="Name">In lower case.</param>
internal sealed record SqlCall(string Name, params IReadOnlyList<SqlNode> Operands) : SqlNode(Operands);

/// <param name="Type">In lower case, with its sizes.</param>
internal sealed record SqlCast(SqlNode Operand, string Type) : SqlNode([Operand])
{
    /// <summary>False where it only says which type a constant has, or widens a text or a number.</summary>
    public bool ChangesValue { get; } = Operand.Bare switch
    {
        SqlText => Type == "interval",
        SqlNumber or SqlTruth or SqlCall { Name: SqlParser.List } => false,
        SqlColumn { Column.Kind: NativeKind.Text } => !IsText(Type),
        SqlColumn { Column.Kind: NativeKind.Integer or NativeKind.Decimal } => !IsFraction(Type),
        _ => true,
    };

    public static bool IsText(string type) => type is "text" or "character varying" or "bpchar" or "citext";

    public static bool IsFraction(string type) => type is "numeric" or "double precision" or "real";
}

/// <summary>One part of an index.</summary>
internal sealed record SqlIndexTerm(SqlNode Value, bool IgnoresCase, bool IsDescending)
{
    /// <summary>The column, if the term is nothing but that.</summary>
    public ColumnSchema? PlainColumn => !IgnoresCase && Value is SqlColumn plain ? plain.Column : null;
}
