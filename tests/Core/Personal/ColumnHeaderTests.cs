using Simulation.Names;

namespace Simulation.Tests.Personal;

public class ColumnHeaderTests
{
    [Theory]
    [InlineData("IPAddress2", "ip address")]
    [InlineData("customerID", "customer id")]
    [InlineData("memberIDs", "member ids")]
    [InlineData("Unnamed: 0", "unnamed")]
    [InlineData("2nd_Prénom", "nd prenom")]
    [InlineData("mean_NO2", "mean no2")]
    [InlineData("ClientNo1", "client no")]
    [InlineData("member_nr1", "member nr")]
    [InlineData("顧客ID", "顧客 id")]
    [InlineData("--", "")]
    public void A_name_is_split_into_words(string name, string words) =>
        Assert.Equal(words, string.Join(' ', new NameSplitter(name).FoldedWords));

    [Theory]
    [InlineData("CustomerNo", true, true)]
    [InlineData("orderid", true, true)]
    [InlineData("Guid", true, false)]
    [InlineData("ZipCode", false, true)]
    [InlineData("Number of orders", false, false)]
    [InlineData("Paid", false, false)]
    [InlineData("AMOUNTPAID", false, false)]
    [InlineData("mean_NO2", false, false)]
    [InlineData("Reynolds number", false, false)]
    [InlineData("PERSONID", true, true)]
    [InlineData("ENCOUNTERID", true, true)]
    [InlineData("ClientNo", true, true)]
    [InlineData("clientno2", true, true)]
    [InlineData("client_no2", true, true)]
    [InlineData("ACCOUNT_NO3", true, true)]
    [InlineData("NO2", false, false)]
    [InlineData("sensor_no2", false, false)]
    [InlineData("personal_NO2", false, false)]
    [InlineData("MemberNumber", true, true)]
    [InlineData("Kundennummer", true, false)]
    public void A_rows_identifier_is_told_from_a_key_that_may_repeat(string name, bool isIdentifier, bool isKey)
    {
        var header = new ColumnHeader(name);
        Assert.Equal((isIdentifier, isKey), (header.SaysRowIdentifier, header.SaysKey));
    }

    [Theory]
    [InlineData("ProductName", true, false)]
    [InlineData("OwnerCity", true, false)]
    [InlineData("ProductOwner", false, true)]
    [InlineData("Approvers", false, true)]
    [InlineData("Support", false, false)]
    public void Things_are_told_from_people(string name, bool isThing, bool isRole)
    {
        var header = new ColumnHeader(name);
        Assert.Equal((isThing, isRole), (header.NamesThing, header.NamesRole));
    }
}
