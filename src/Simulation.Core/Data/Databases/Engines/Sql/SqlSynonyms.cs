namespace Simulation.Databases.Engines;

/// <summary>Gives one form to what the engines spell differently, such as now() and getdate().</summary>
internal static class SqlSynonyms
{
    public const string NewUuid = "new_uuid";

    private static readonly string[] NumberTypes =
        ["smallint", "integer", "bigint", "numeric", "real", "double precision"];

    public static SqlNode Call(string name, IReadOnlyList<SqlNode> arguments) => (name, arguments) switch
    {
        ("now" or "current_timestamp" or "localtimestamp" or "transaction_timestamp", _)
            or ("getdate" or "sysdatetime" or "sysdatetimeoffset", [])
            or ("datetime", [] or [SqlText { Value: "now" or "NOW" }]) => new SqlCall("current_timestamp"),
        ("curdate", []) or ("date", [] or [SqlText { Value: "now" or "NOW" }]) => new SqlCall("current_date"),
        ("curtime", _) => new SqlCall("current_time"),
        ("gen_random_uuid" or "uuid_generate_v4" or "uuid" or "newid" or "newsequentialid", []) => new SqlCall(NewUuid),
        ("char_length" or "character_length" or "len", _) => new SqlCall("length", arguments),
        ("ifnull" or "isnull", [_, _]) => new SqlCall("coalesce", arguments),
        ("btrim", _) => new SqlCall("trim", arguments),
        ("substring", _) => new SqlCall("substr", arguments),
        ("lcase", _) => new SqlCall("lower", arguments),
        ("ucase", _) => new SqlCall("upper", arguments),
        _ => new SqlCall(name, arguments),
    };

    public static SqlNode Cast(SqlNode operand, string type) => (operand, type) switch
    {
        // PostgreSQL spells a negative number as '-1'::integer, and once spelled today as ('now'::text)::date.
        (SqlText text, _) when NumberTypes.Contains(type) && SqlNumber.IsOne(text.Value) =>
            new SqlCast(new SqlNumber(text.Value), type),
        (SqlCast { Operand: SqlText { Value: "now" } } or SqlCall { Name: "current_timestamp" }, "date") =>
            new SqlCall("current_date"),
        _ => new SqlCast(operand, type),
    };
}
