using Simulation.Tables;

namespace Simulation.Inference;

/// <summary>What a column's name and distinctness say about its role.</summary>
internal static class IdentifierRules
{
    // In a smaller table, ordinary categories are often all distinct by chance.
    private const int RowsToJudgeByDistinctness = 8;

    private static readonly string[] KeyWords = ["id", "key", "guid", "uuid", "uid", "pid", "sid", "identifier", "ssn", "phone", "serial", "iban"];
    private static readonly string[] KeyOwners =
        ["user", "customer", "patient", "order", "employee", "product", "row", "record", "account", "object", "invoice"];
    private static readonly string[] PersonWords = ["name", "surname", "username", "firstname", "lastname", "fullname", "email", "mail", "address"];

    /// <summary>Id, CustomerID, order_key, "Invoice No", and the unnamed column of row numbers that R and pandas write.</summary>
    public static bool IsIdentifierName(string name) => name == "H1" || Words(name) switch
    {
        ["id", ..] or ["index" or "rownames"] or ["unnamed", "0"] => true,
        [.., var owner, "no" or "nr" or "number"] => KeyOwners.Contains(owner) || KeyWords.Contains(owner),
        [.., var last] => KeyWords.Contains(last) || (last.EndsWith("id", StringComparison.Ordinal) && KeyOwners.Contains(last[..^2])),
        _ => false,
    };

    public static bool IsDateName(string name) => Words(name).Exists(word => word is "date" or "day" or "datum" or "dob" or "birthdate");

    public static bool IsIdentifierText(string name, LevelColumn column) => column.AreNearlyAllDistinct && !column.AreTimesOfDay
        && (column.Present >= RowsToJudgeByDistinctness || IsIdentifierName(name) || Words(name).Exists(PersonWords.Contains)
            || column.Texts.All(Placeholders.IsMailAddress) || column.Texts.All(Placeholders.IsGuid));

    private static List<string> Words(string name)
    {
        var words = new List<string>();
        for (int start = 0, end = 0; end <= name.Length; end++)
        {
            bool isBreak = end == name.Length || !char.IsLetterOrDigit(name[end]);
            if (isBreak || (end > start && char.IsUpper(name[end]) && char.IsLower(name[end - 1])))
            {
                if (end > start)
                {
                    words.Add(name[start..end].ToLowerInvariant());
                }

                start = isBreak ? end + 1 : end;
            }
        }

        return words;
    }
}
