using Simulation.Personal;
using Simulation.Tables;
using static Simulation.Tests.Personal.PersonalTables;

namespace Simulation.Tests.Personal;

/// <summary>Real values that are not replaced must stop -FailOnDisclosure, and quantities must not.</summary>
public class PassingValueTests
{
    private static readonly PersonalOptions Failing = new() { FailsOnDisclosure = true };

    [Theory]
    [InlineData("Account", "AC")]
    [InlineData("Customer", "")]
    [InlineData("SubjectNo", "")]
    public void A_key_with_many_rows_for_each_value_is_announced(string name, string prefix)
    {
        var real = Rows($"{name};n", 200, row => $"{prefix}{40_221 + (row / 10 * 7)};{row % 3}");
        TestData.AssertError("Disclosure", () => Protect(real, Failing), $"'{name}' (the values of a repeated key)");
    }

    [Fact]
    public void Amounts_and_labels_under_an_entitys_name_are_no_keys()
    {
        var real = Rows("Payment;Contract", 200, row => $"{50 + (row * 37)};{(row % 2 == 0 ? "Monthly" : "Yearly")}");
        Assert.Same(real, Protect(real, Failing));
    }

    [Theory]
    [InlineData("x", "close")]
    [InlineData("x", "short")]
    [InlineData("x", "a few twice")]
    [InlineData("x", "two blocks")]
    [InlineData("x", "random")]
    [InlineData("Acct", "close")]
    public void Short_numbers_that_behave_as_identifiers_are_announced(string name, string kind) =>
        TestData.AssertError("Disclosure", () => Protect(Numbers(name, kind), Failing),
            $"'{name}' (numbers that may be identifiers)");

    [Theory]
    [InlineData("x", "tied")]
    [InlineData("x", "growing")]
    [InlineData("x", "years")]
    [InlineData("Step", "short")]
    [InlineData("Salary", "random")]
    public void Quantities_are_not_announced(string name, string kind)
    {
        var real = Numbers(name, kind);
        Assert.Same(real, Protect(real, Failing));
    }

    [Fact]
    public void Row_numbers_are_not_announced()
    {
        var real = Rows("x;n", 2000, row => $"{row + 1};{row % 3}");
        Assert.Same(real, Protect(real, Failing));
    }

    [Fact]
    public void Measured_numbers_are_hardly_ever_taken_for_identifiers()
    {
        var random = new Random(1);
        bool IsTaken(int trial)
        {
            // A bell or a skewed shape, for tables of 20 to 419 rows, at scales from 100 to 100,000.
            double scale = Math.Pow(10, 2 + (3 * random.NextDouble()));
            double Draw() => trial % 2 == 0
                ? random.NextDouble() + random.NextDouble() + random.NextDouble()
                : -Math.Log(1 - random.NextDouble());
            var numbers = Enumerable.Range(0, 20 + (trial % 400)).Select(_ => Math.Round(3000 + (scale * Draw())));
            return KeyLikeValues.BehaveAsIdentifiers([.. numbers]);
        }

        Assert.InRange(Enumerable.Range(0, 2000).Count(IsTaken), 0, 20);
    }

    [Theory]
    [InlineData("", "0")]
    [InlineData("0000", "0000000000000")]
    public void Long_numbers_are_announced_despite_a_filler_or_a_leading_zero(string start, string filler)
    {
        var real = Rows("x;n", 120, row => $"{(row % 20 == 0 ? filler : start + (123_456_789 + (row % 20 * 977)))};1");
        TestData.AssertError("Disclosure", () => Protect(real, Failing), "'x' (long numbers");
    }

    [Fact]
    public void Card_numbers_are_found_when_the_first_row_has_none()
    {
        static string Card(int row) => $"{453_201_511_283_000 + (row * 37)}";
        var real = Rows("x;n", 100, row => $"{(row == 0 ? "1" : Card(row) + CheckDigits.Luhn(Card(row)))};{row}");
        Assert.Equal(PersonalKind.CardNumber, new PersonalScan(real, new(), new())[0]?.Kind);
    }

    [Fact]
    public void Logins_that_are_keys_in_json_of_each_rows_own_are_announced()
    {
        var real = Rows("Roles;n", 40, row => $"\"{{\"\"{Login(row)}\"\":1,\"\"mail\"\":\"\"{Mail(row)}\"\"}}\";{row}");
        TestData.AssertError("Disclosure", () => Protect(real, Failing), "'Roles' (40 rare values");
    }

    [Fact]
    public void Columns_that_come_from_an_object_keyed_by_logins_are_announced()
    {
        int[] people = [.. Enumerable.Range(0, 10)];
        string header = string.Join(';', people.Select(person => $"roles.{Login(person)}"));
        var real = Rows(header, 20, row => string.Join(';', people.Select(person => person == row / 2 ? "1" : "")));
        TestData.AssertError("Disclosure", () => Protect(real, Failing), "'roles.asmith' (the rare key in its name)");
    }

    [Theory]
    [InlineData("nameLast", "LastName")]
    [InlineData("NAME_FAMILY", "LastName")]
    [InlineData("nameGiven", "FirstName")]
    public void Unlisted_names_are_recognised_under_a_header_that_starts_with_name(string header, string kind) =>
        Assert.Equal(kind, KindOf(header, ["Okoreh", "Dravik", "Quillan", "Helmund", "Penhale"]).ToString());

    private static Table Numbers(string name, string kind)
    {
        int NumberAt(int row) => kind switch
        {
            "close" => 400_000 + (row * 7 % 600),
            "short" => 4000 + (row * 7 % 600),
            "a few twice" => 40_000 + (row % 195 * 7 % 300),
            "two blocks" => (row % 2 == 0 ? 9000 : 510_000) + row,
            "random" => 100_003 + (row * 556_231 % 899_981),
            "tied" => 400_000 + (row * row % 600),
            "growing" => 10_000 + (row * row * 2) + (row * 50),
            _ => 1820 + row,
        };
        return Rows($"{name};n", 200, row => $"{NumberAt(row)};{row % 3}");
    }
}
