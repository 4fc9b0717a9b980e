using Simulation.Databases.Engines;
using Simulation.Tables;

namespace Simulation.Tests.Engines;

public sealed class SqlExpressionTests
{
    private static readonly TableSchema Schema = new(
    [
        new("a", NativeKind.Integer, ""), new("b", NativeKind.Decimal, ""), new("unit price", NativeKind.Decimal, ""),
        new("state", NativeKind.Text, ""), new("ended", NativeKind.Date, ""), new("paid", NativeKind.Boolean, ""),
    ])
    {
        Engine = "PostgreSQL",
    };

    [Theory]
    [InlineData("((a)::numeric <= b)", "a <= b")]
    [InlineData("b IS NULL OR b > a", "b > a")]
    [InlineData("b BETWEEN a AND \"unit price\"", "b >= a; b <= 'unit price'")]
    [InlineData("b = round(a * (\"unit price\" - 1), 2)", "b = a * ('unit price' - 1)")]
    [InlineData("((state)::text <> 'done'::text) OR (ended IS NOT NULL)", "ended present when state = 'done'")]
    [InlineData("state = ANY (ARRAY['x', 'it''s']) OR ended IS NULL", "ended missing when state <> 'x', 'it''s'")]
    [InlineData("a >= 18 OR b = (0)::numeric", "b = 0 when a < 18")]
    [InlineData("NOT paid OR ended IS NOT NULL", "ended present when paid = True")]
    [InlineData("a >= 0 AND state IN ('x', 'y')", "")]
    [InlineData("a <> b", "")]
    [InlineData("state > ended", "")]
    [InlineData("paid IS NULL OR a < b", "")]
    [InlineData("my_function(a)", "")]
    public void A_check_becomes_the_rules_that_say_it(string sql, string rules)
    {
        var table = TestData.Csv("a,b,unit price,state,ended,paid\n1,2,3,x,2024-01-01,true");
        var checks = CheckRules.WithRules(new("c", sql), Schema, table);
        Assert.Equal(rules, string.Join("; ", checks.Select(check => check.Rule)));
    }

    [Theory]
    [InlineData("a > '-1'::integer", "(\"a\" > -1)")]
    [InlineData("a - -1 - - a", "((\"a\" - -1) - (- \"a\"))")]
    [InlineData("(a)::numeric / 2", "(1.0 * \"a\" / 2)")]
    [InlineData("('now'::text)::date", "CURRENT_DATE")]
    [InlineData("char_length(TRIM(BOTH FROM state)) > 0", "(length(trim(\"state\")) > 0)")]
    [InlineData("state !~~ 'x%' /* note */", "(NOT (\"state\" LIKE 'x%'))")]
    [InlineData("CASE a WHEN 1 THEN true END", "(CASE WHEN (\"a\" = 1) THEN 1 ELSE NULL END)")]
    [InlineData("ended + 1", null)]
    [InlineData("state ~ '^x'", null)]
    [InlineData("a IN (SELECT 1)", null)]
    [InlineData("a > 0; DROP TABLE b", null)]
    [InlineData("load_extension('x')", null)]
    [InlineData("other > 0", null)]
    [InlineData("1e", null)]
    public void An_expression_is_spelled_anew_or_not_at_all(string sql, string? inSqlite) =>
        Assert.Equal(inSqlite, new SqlTranslator(Schema, new SqliteDialect()).Translate(sql));

    [Theory]
    [InlineData("PostgreSQL", "(a + 1) / 60", "((\"a\" + 1) / 60)")]
    [InlineData("PostgreSQL", "b / 60", "(1.0 * \"b\" / 60)")]
    [InlineData("MySQL", "a / 60", "(1.0 * \"a\" / 60)")]
    [InlineData("MySQL", "a DIV 60", "(\"a\" / 60)")]
    [InlineData("MySQL", "b DIV 60", null)]
    public void A_division_drops_its_rest_only_where_its_own_engine_does(string engine, string sql, string? inSqlite) =>
        Assert.Equal(inSqlite, new SqlTranslator(Schema with { Engine = engine }, new SqliteDialect()).Translate(sql));

    [Theory]
    [InlineData("(", ")")]
    [InlineData("NOT ", "")]
    [InlineData("- ", "")]
    [InlineData("", " + 1")]
    [InlineData("abs(", ")")]
    public void An_expression_that_would_overflow_the_stack_is_not_parsed(string before, string after)
    {
        static string Repeated(string text) => string.Concat(Enumerable.Repeat(text, 5000));
        Assert.Null(SqlParser.Parse($"{Repeated(before)}a{Repeated(after)}", Schema));
    }
}
