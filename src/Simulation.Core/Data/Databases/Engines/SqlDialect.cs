using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// How an engine spells its SQL. Names and values go through Quote and Literal. A type's
/// name from a schema is used only if the engine knows it, since the schema may come from a stranger's model file.
/// </summary>
internal abstract class SqlDialect
{
    private static readonly HashSet<string> CommonFunctions =
    [
        "abs", "coalesce", "length", "lower", "ltrim", "nullif", "replace", "round", "rtrim", "substr", "trim", "upper",
    ];

    /// <inheritdoc cref="DatabaseEngine.Name"/>
    public abstract string Engine { get; }

    /// <summary>False if a column takes values of any type, whatever it declares.</summary>
    public virtual bool EnforcesTypes => true;

    public virtual bool HasNamespaces => true;

    /// <summary>Whether primary and unique keys are added after the rows, which is faster.</summary>
    public virtual bool AddsKeysLater => false;

    /// <summary>Whether foreign keys are added after the rows. Otherwise they are part of CREATE TABLE.</summary>
    public virtual bool AddsForeignKeysLater => true;

    /// <summary>Whether creating a table or an index commits. That is then done before any row changes.</summary>
    public virtual bool DefinitionsCommit => false;

    /// <summary>Whether a foreign key's column must have the very type of its parent's, size and all.</summary>
    public virtual bool LinksNeedEqualTypes => false;

    /// <summary>Whether an index's name need only differ from those of its own table.</summary>
    public virtual bool NamesIndexesPerTable => false;

    public virtual string CountOfRows => "count(*)";

    /// <summary>What follows the type of an identity column.</summary>
    public abstract string IdentityClause { get; }

    /// <summary>Whether a table, column or constraint can have this name.</summary>
    public virtual bool IsUsableName(string name) => name.Length > 0 && !name.Contains('\0');

    public virtual string Quote(string name) => Enclose(name, '"');

    public virtual string Literal(string text) => Enclose(text, '\'');

    public virtual string Literal(bool truth) => truth ? "TRUE" : "FALSE";

    public virtual string NameOf(QualifiedName table) =>
        table.Namespace == "" ? Quote(table.Name) : $"{Quote(table.Namespace)}.{Quote(table.Name)}";

    public string QuoteAll(IEnumerable<string> names) => string.Join(", ", names.Select(Quote));

    public virtual string Select(string what, CatalogTable table, int? limit = null) =>
        $"SELECT {what} FROM {NameOf(table.NativeName)}{(table.RowFilter is null ? "" : $" WHERE {table.RowFilter}")}"
        + (limit is null ? "" : $" LIMIT {limit}");

    /// <summary>What to select for a column, so that <see cref="StoredValues"/> can read the result.</summary>
    /// <param name="isKey">Whether it is part of a key. Only then are binary values needed.</param>
    public virtual string Fetch(ColumnSchema column, bool isKey) => Quote(column.Name);

    /// <summary>The nearest schema that the engine can create.</summary>
    /// <param name="leftOut">Gets what is lost by that, as a warning says it.</param>
    public virtual TableSchema Adapt(TableSchema table, List<string> leftOut) => table;

    /// <summary>A term of an index, given its SQL as a value. Null if the engine cannot index it.</summary>
    public virtual string? IndexTerm(SqlNode value, string sql) => value is SqlColumn ? sql : $"({sql})";

    /// <summary>Whether an index can be limited to the rows that meet this condition.</summary>
    public virtual bool CanFilterIndex(SqlNode condition) => true;

    /// <summary>The type for a new column, with its collation if it ignores case.</summary>
    /// <param name="table">The schema that holds the column.</param>
    public abstract string TypeOf(ColumnSchema column, TableSchema table);

    /// <summary>Whether <see cref="TypeOf"/> gives a type that takes only the column's labels.</summary>
    public virtual bool HasEnumFor(ColumnSchema column, TableSchema table) => false;

    /// <summary>Whether <see cref="TypeOf"/> can give the column only text or JSON in place of its own type.</summary>
    public virtual bool LacksTypeOf(ColumnSchema column, TableSchema table) =>
        column.Kind == NativeKind.Other && table.Engine != "" && table.Engine != Engine;

    /// <summary>What follows the name of a computed column.</summary>
    public virtual string Computed(string type, string expression) =>
        $"{type} GENERATED ALWAYS AS ({expression}) STORED";

    /// <summary>An index's term that compares the text without regard to case.</summary>
    public virtual string IgnoringCase(string term) => $"(lower({term}))";

    /// <summary>What follows a foreign key's parent.</summary>
    public virtual string ActionsOf(ForeignKey key) =>
        Action("DELETE", key.OnDelete) + Action("UPDATE", key.OnUpdate)
        + (key.IsDeferred ? " DEFERRABLE INITIALLY DEFERRED" : "");

    /// <summary>A call of a function that only computes a value. Null for any other function.</summary>
    /// <param name="name">In lower case, and as <see cref="SqlParser"/> calls it where engines differ.</param>
    /// <param name="isOwn">Whether the expression was written for this engine.</param>
    public virtual string? Call(string name, IReadOnlyList<string> arguments, bool isOwn) => name switch
    {
        "current_timestamp" or "current_date" or "current_time" => name.ToUpperInvariant(),
        _ => CommonFunctions.Contains(name) ? PlainCall(name, arguments) : null,
    };

    /// <summary>An operator between two operands, or null if the engine lacks it.</summary>
    /// <param name="sign">DIV divides whole numbers and drops the rest. Another engine's / keeps the fraction.</param>
    public virtual string? Operate(string left, string sign, string right, bool isOwn) => sign switch
    {
        "DIV" => $"({left} / {right})",
        "/" when !isOwn => $"(1.0 * {left} / {right})",
        "=" or "<>" or "<" or "<=" or ">" or ">=" or "+" or "-" or "*" or "/" or "%" or "||" or "AND" or "OR"
            or "LIKE" => $"({left} {sign} {right})",
        "ILIKE" => $"(lower({left}) LIKE lower({right}))",
        _ => null,
    };

    /// <summary>A conversion to a type as some engine names it, in lower case. Null if there is none here.</summary>
    public virtual string? Cast(string operand, string type, bool isOwn) => null;

    protected static string PlainCall(string name, IReadOnlyList<string> arguments) =>
        $"{name}({string.Join(", ", arguments)})";

    /// <summary>"(10,2)", or nothing if the first size is missing.</summary>
    protected static string Sizes(int? first, int? second = null) => (first, second) switch
    {
        (null or 0, _) => "",
        (_, null) => FormattableString.Invariant($"({first})"),
        _ => FormattableString.Invariant($"({first},{second})"),
    };

    protected static string Enclose(string text, char quote)
    {
        // A statement would end at this character, with its quotation mark still open.
        if (text.Contains('\0'))
        {
            throw SimulationException.BadData("ValueNotWritable",
                $"{Wording.Quote(text)} holds a NUL character, which SQL cannot spell.");
        }

        return quote + text.Replace($"{quote}", $"{quote}{quote}", StringComparison.Ordinal) + quote;
    }

    private static string Action(string change, ReferentialAction action) => action switch
    {
        ReferentialAction.Restrict => $" ON {change} RESTRICT",
        ReferentialAction.Cascade => $" ON {change} CASCADE",
        ReferentialAction.SetNull => $" ON {change} SET NULL",
        ReferentialAction.SetDefault => $" ON {change} SET DEFAULT",
        _ => "",
    };
}
