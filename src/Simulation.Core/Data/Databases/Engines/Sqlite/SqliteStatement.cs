using Simulation.Tables;

namespace Simulation.Databases.Engines;

/// <summary>
/// A CREATE TABLE or CREATE INDEX statement. SQLite keeps checks, formulas, collations and the names of constraints
/// nowhere but in its text.
/// </summary>
internal sealed class SqliteStatement
{
    private static readonly string[] TableConstraintWords = ["CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN"];

    private readonly string sql;
    private readonly List<SqlToken> rest = [];

    // What stands between the commas of its list. A bracket within one is a single token, with the text inside it.
    private readonly List<List<SqlToken>> items = [];

    public SqliteStatement(string sql)
    {
        this.sql = sql;
        int depth = 0;
        int opening = 0;
        foreach (var token in new SqlTokenizer(sql, SqliteEngine.Instance.Quoting).ReadAll())
        {
            depth -= token.Is(")") ? 1 : 0;
            if (rest.Count > 0 || (depth == 0 && items.Count > 0))
            {
                rest.Add(token);
            }
            else if ((depth == 0 && token.Is("(")) || (depth == 1 && token.Is(",")))
            {
                items.Add([]);
            }
            else if (depth == 1 && token.Is("("))
            {
                opening = token.End;
            }
            else if (depth == 1)
            {
                items[^1].Add(token.Is(")") ? Bracket(opening, token) : token);
            }

            depth += token.Is("(") ? 1 : 0;
        }
    }

    /// <summary>An index's terms.</summary>
    public IEnumerable<string> Terms => items.Select(item => sql[item[0].Start..item[^1].End]);

    /// <summary>An index's condition, or null.</summary>
    public string? Filter => rest is [_, var where, ..] && where.Is("WHERE") ? sql[where.End..].Trim() : null;

    public IEnumerable<TableCheck> Checks => items.SelectMany(item =>
        PositionsOf("CHECK", item).Select(at => new TableCheck(NameBefore(at, item), item[at + 1].Value.Trim())));

    public string PrimaryKeyName => items
        .SelectMany(item => PositionsOf("PRIMARY", item).Select(at => NameBefore(at, item))).FirstOrDefault("");

    /// <summary>The foreign keys, in the order in which they were declared.</summary>
    public IEnumerable<(string Name, bool IsDeferred)> ForeignKeys => items.SelectMany(item =>
        PositionsOf("REFERENCES", item).Select(at => (
            NameBefore(PositionsOf("FOREIGN", item).FirstOrDefault(at), item),
            item.Skip(at).Any(token => token.Is("DEFERRED")))));

    public string? FormulaOf(string column) => After("AS", column);

    public bool IgnoresCase(string column) =>
        "NOCASE".Equals(After("COLLATE", column), StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<int> PositionsOf(string word, List<SqlToken> item) =>
        Enumerable.Range(0, item.Count - 1).Where(at => item[at].Is(word));

    private static string NameBefore(int at, List<SqlToken> item) =>
        at >= 2 && item[at - 2].Is("CONSTRAINT") ? item[at - 1].Value : "";

    private SqlToken Bracket(int start, SqlToken closing) =>
        new(SqlTokenKind.Text, sql[start..closing.Start], start - 1, closing.End);

    private string? After(string word, string column) => items
        .Where(item => item[0].Value == column && !TableConstraintWords.Any(item[0].Is))
        .SelectMany(item => PositionsOf(word, item).Select(at => item[at + 1].Value))
        .FirstOrDefault();
}
