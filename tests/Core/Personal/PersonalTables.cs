using System.Globalization;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Tests.Personal;

/// <summary>Made-up people, and short ways to put them through the step.</summary>
internal static class PersonalTables
{
    public static readonly PersonalOptions KeepingForms = new() { KeepsForms = true };

    private static readonly string[] FirstNames =
        "Anna Boris Carla David Elena Frank Greta Hugo Irene Jonas Karin Lukas Maria Nils Olga".Split(' ');

    private static readonly string[] LastNames =
        "Smith Okoreh Dravik Jones Weber Quillan Rossi Helmund Garcia Penhale Taylor Ostrava Brown Kuhn".Split(' ');

    /// <summary>A different pair of names for each number below 210.</summary>
    public static string First(int person) => FirstNames[person % FirstNames.Length];

    public static string Last(int person) => LastNames[person % LastNames.Length];

    public static string Login(int person) => (First(person)[0] + Last(person)).ToLowerInvariant();

    public static string Mail(int person) => $"{First(person)}.{Last(person)}@corp.test".ToLowerInvariant();

    public static Table Rows(string header, int count, Func<int, string> row) =>
        TestData.Csv(string.Join('\n', [header, .. Enumerable.Range(0, count).Select(row)]), new() { Delimiter = ';' });

    public static PersonalKind? KindOf(string header, IReadOnlyList<string> values)
    {
        var table = Rows($"{header};n", 3 * values.Count, row => $"{values[row % values.Count]};{row}");
        return new PersonalScan(table, new(), new())[0]?.Kind;
    }

    public static Table Protect(Table table, PersonalOptions options = null) =>
        PersonalData.Protect(table, options ?? KeepingForms, new()).Table;

    public static string[] Texts(Column column) =>
        [.. column.Values.Select(cell => Convert.ToString(column.Format.ToValue(cell), CultureInfo.InvariantCulture))];

    public static string[] Stream(CellFormat format, int count, long skip = 0) =>
        [.. Enumerable.Range(0, count).Select(row => format.ToText(skip + row))];
}
