using System.Text;
using Simulation.Linked;

namespace Simulation.Tests.Linked;

public class RulesAcrossLinksTests
{
    private static readonly DrawnDatabase Made = new(TradingCompany.Model, new() { Scale = 3 });

    [Fact]
    public void Every_link_holds_and_every_table_has_its_scaled_rows()
    {
        Made.AssertJoins();
        Assert.Equal(4, TradingCompany.Model.Links.Count);
        Assert.All(TradingCompany.Tables, real => Assert.Equal(3 * real.Table.RowCount, Made[real.Name].Count));
        Assert.Equal(["1", "2", "3"], Made["Customers"].Take(3).Select(row => row["CustomerId"]));
    }

    [Fact]
    public void A_total_is_its_lines_sum_and_a_payment_equals_it()
    {
        var lines = Made["Lines"].ToLookup(line => line["OrderId"]);
        Assert.All(Made["Orders"], order =>
        {
            decimal sum = lines[order["OrderId"]].Sum(line => line.Number("Quantity") * line.Number("Price"));
            Assert.Equal(sum, order.Number("Subtotal"));
            Assert.Equal(sum + order.Number("Freight"), order.Number("Total"));
        });
        var orders = Made.By("Orders", "OrderId");
        Assert.All(Made["Payments"], payment => Assert.Equal(orders[payment["OrderId"]]["Total"], payment["Amount"]));
        Assert.Equal(Made["Payments"].Count, Made["Payments"].DistinctBy(payment => payment["OrderId"]).Count());
    }

    [Fact]
    public void A_line_has_its_products_price_and_no_product_twice()
    {
        var products = Made.By("Products", "ProductId");
        Assert.All(Made["Lines"], line => Assert.Equal(products[line["ProductId"]]["Price"], line["Price"]));
        Assert.All(Made["Lines"].GroupBy(line => line["OrderId"]), order =>
        {
            Assert.Equal(order.Count(), order.DistinctBy(line => line["ProductId"]).Count());
            Assert.Equal(Enumerable.Range(1, order.Count()).Select(n => $"{n}"), order.Select(line => line["LineNo"]));
        });
    }

    [Fact]
    public void A_childs_date_follows_those_of_its_parents()
    {
        var (customers, orders) = (Made.By("Customers", "CustomerId"), Made.By("Orders", "OrderId"));
        var products = Made.By("Products", "ProductId");
        Assert.All(Made["Orders"].Where(order => order["CustomerId"] != ""), order =>
            Assert.True(order.Date("Placed") >= customers[order["CustomerId"]].Date("Joined")));
        Assert.All(Made["Lines"], line =>
        {
            var placed = orders[line["OrderId"]].Date("Placed");
            Assert.True(line.Date("Shipped") >= placed);
            Assert.True(placed >= products[line["ProductId"]].Date("Launched"));
        });
    }

    [Theory]
    [InlineData("Trade", TradingCompany.TradeOrders, 2.0)]
    [InlineData("Private", TradingCompany.PrivateOrders, 2.0 / 3)]
    public void The_number_of_children_follows_the_parent(string segment, double mean, double variance)
    {
        var orders = Made["Orders"].ToLookup(order => order["CustomerId"]);
        var counts = Made["Customers"].Where(row => row["Segment"] == segment)
            .Select(row => orders[row["CustomerId"]].Count()).ToList();
        double error = Math.Sqrt((variance / (TradingCompany.CustomerCount / 2)) + (variance / counts.Count));
        Assert.InRange(counts.Average(), mean - (4 * error), mean + (4 * error));
        Assert.Equal(segment == "Private", counts.Contains(0));
    }

    [Fact]
    public void The_parent_that_a_row_picks_follows_its_other_ancestors()
    {
        var (customers, orders) = (Made.By("Customers", "CustomerId"), Made.By("Orders", "OrderId"));
        var products = Made.By("Products", "ProductId");
        var ofTrade = Made["Lines"]
            .Where(line => customers.GetValueOrDefault(orders[line["OrderId"]]["CustomerId"])?["Segment"] == "Trade")
            .ToList();
        AssertShare(0.9, ofTrade.Count(line => products[line["ProductId"]]["Line"] == "Bulk"), ofTrade.Count);
    }

    [Fact]
    public void An_address_is_the_customers_as_often_as_the_real_one_and_guests_keep_their_share()
    {
        var customers = Made.By("Customers", "CustomerId");
        var known = Made["Orders"].FindAll(order => order["CustomerId"] != "");
        int atHome = known.Count(order => order["ShipAddress"] == customers[order["CustomerId"]]["Address"]);
        AssertShare(TradingCompany.ShippedHome, atHome, known.Count);
        AssertShare(1 - TradingCompany.Guests, known.Count, Made["Orders"].Count);
        Assert.DoesNotContain(Made["Orders"], order => order["ShipAddress"] == "");
    }

    [Fact]
    public void No_real_detail_is_in_the_rows_or_the_model()
    {
        string rows = string.Join('\n', Made.Keys.SelectMany(Made.Lines));
        string saved = Encoding.Latin1.GetString(DatabaseModelFile.ContentOf(TradingCompany.Model));
        Assert.All(TradingCompany.Secrets, secret =>
        {
            Assert.DoesNotContain(secret, rows, StringComparison.OrdinalIgnoreCase);
            Assert.DoesNotContain(secret, saved, StringComparison.OrdinalIgnoreCase);
        });
    }

    [Fact]
    public void The_parent_that_a_row_picks_suits_what_its_owners_rows_share()
    {
        // Every track of an album has one price, and the dearer ones are the videos.
        var tracks = Enumerable.Range(0, 900).Select(row => (Row: row, IsVideo: row / 6 % 3 == 0)).Select(each =>
            $"{each.Row + 1},{(each.Row / 6) + 1},{(each.IsVideo ? "3,1.99" : $"{1 + (each.Row % 2)},0.99")}");
        var albums = Enumerable.Range(1, 150).Select(id => $"{id},{1990 + (id * 7 % 31)}");
        var model = DrawnDatabase.Fit(
            Links.MadeUpDatabase.Read("Album", $"AlbumId,Released|{string.Join('|', albums)}"),
            Links.MadeUpDatabase.Read("MediaType", "MediaTypeId,Name|1,Lossy audio|2,Lossless audio|3,Video"),
            Links.MadeUpDatabase.Read("Track", $"TrackId,AlbumId,MediaTypeId,Price|{string.Join('|', tracks)}"));
        Assert.All(new DrawnDatabase(model)["Track"], row =>
            Assert.Equal(row["MediaTypeId"] == "3", row["Price"] == "1.99"));
    }

    [Fact]
    public void The_rules_are_listed_as_Rule_takes_them()
    {
        string[] texts = [.. TradingCompany.Model.Rules.Select(rule => rule.Text)];
        Assert.Contains("Orders.Subtotal = sum(Lines.Quantity * Lines.Price)", texts);
        Assert.Contains("Lines.Price = Products.Price", texts);
        Assert.Contains("Lines.Shipped >= Orders.Placed", texts);
        Assert.Contains("Orders.Placed >= Products.Launched", texts);

        string[] given = [.. TradingCompany.Model.Rules.Select(rule => (rule.NearlyKept ? "nearly " : "") + rule.Text)];
        var again = DatabaseFit.Fit(TradingCompany.Tables, TradingCompany.Options with { Rule = given }, new());
        Assert.Empty(texts.Except(again.Rules.Select(rule => rule.Text)));
    }

    [Fact]
    public void A_rule_across_a_link_can_be_dropped_and_a_false_one_is_refused()
    {
        var options = TradingCompany.Options with { NoRule = ["Payments.Amount"] };
        var model = DatabaseFit.Fit(TradingCompany.Tables, options, new());
        Assert.DoesNotContain(model.Rules, rule => rule.Columns.Contains("Payments.Amount"));

        options = TradingCompany.Options with { Rule = ["Orders.Placed >= Lines.Shipped"] };
        TestData.AssertError(
            "InvalidRule", () =>
                DatabaseFit.Fit(TradingCompany.Tables, options, new()), "Orders.Placed >= Lines.Shipped");
    }

    // The real rows are a third as many as the simulated ones, and their sampling error counts too.
    private static void AssertShare(double expected, int count, int rows)
    {
        double error = Math.Sqrt(expected * (1 - expected) * 4 / rows);
        Assert.InRange((double)count / rows, expected - (4 * error), expected + (4 * error));
    }
}
