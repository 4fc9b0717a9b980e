using Simulation.Databases;
using Simulation.Linked;
using Simulation.Tests.Links;
using static System.FormattableString;

namespace Simulation.Tests.Linked;

/// <summary>A made-up database in which every rule across a link holds by construction.</summary>
internal static class TradingCompany
{
    public const int CustomerCount = 400;

    /// <summary>A trade customer has 3 to 7 orders. A private one has 0 to 2, each as likely.</summary>
    public const double TradeOrders = 5, PrivateOrders = 1;

    public const double ShippedHome = 0.75, Guests = 0.1;

    private static readonly string[] Surnames =
        ["Quillfeather", "Thistlewood", "Ravenscroft", "Winterbourne", "Ashenhurst", "Pennywhistle", "Marchbanks"];

    private static readonly string[] FirstNames =
        ["Anna", "Peter", "Maria", "James", "Linda", "Robert", "Susan", "David"];

    public static DatabaseTable[] Tables { get; } = Make();

    public static DatabaseOptions Options { get; } = new() { Links = new() { SimulateTable = ["Products"] } };

    public static DatabaseModel Model { get; } = DatabaseFit.Fit(Tables, Options, new());

    /// <summary>Each occurs in real names, addresses or mail addresses, and in no list of stand-ins.</summary>
    public static IEnumerable<string> Secrets => Surnames;

    private static DatabaseTable[] Make()
    {
        var random = new Random(1);
        var start = new DateTime(2020, 1, 1);
        List<string> customers = ["CustomerId,Email,Address,Segment,Joined"];
        List<string> products = ["ProductId,Price,Launched,Line"];
        List<string> orders = ["OrderId,CustomerId,Placed,ShipAddress,Freight,Subtotal,Total"];
        List<string> lines = ["OrderId,LineNo,ProductId,Quantity,Price,Shipped"];
        List<string> payments = ["PaymentId,OrderId,Amount"];
        DateTime LaunchOf(int product) => start.AddDays(product < 40 ? -product : random.Next(900));
        var catalogue = Enumerable.Range(0, 120)
            .Select(p => (Id: 500 + p, Price: random.Next(100, 9000) / 100m, Launched: LaunchOf(p)))
            .ToList();
        products.AddRange(catalogue
            .Select(p => Invariant($"{p.Id},{p.Price},{p.Launched:yyyy-MM-dd},{(p.Id % 2 == 0 ? "Bulk" : "Home")}")));
        string Address(int number) => $"{number} {Surnames[random.Next(Surnames.Length)]} Street";

        void AddOrder(int? customer, string address, DateTime joined, bool isTrade)
        {
            int id = 9000 + orders.Count, number = 0;
            var placed = joined.AddDays(random.Next(400));
            decimal freight = random.Next(300, 2000) / 100m, subtotal = 0;

            // Nine in ten of a trade customer's lines are from the line Bulk, and of a private one's from Home.
            var picks = Enumerable.Range(0, random.Next(1, 5)).Select(_ => isTrade == (random.Next(10) > 0))
                .Select(isBulk =>
                    catalogue.Where(p => p.Launched <= placed && p.Id % 2 == 0 == isBulk).MinBy(_ => random.Next()));
            foreach (var product in picks.Distinct())
            {
                int quantity = random.Next(1, 9);
                subtotal += quantity * product.Price;
                var shipped = placed.AddDays(random.Next(9));
                lines.Add(Invariant($"{id},{++number},{product.Id},{quantity},{product.Price},{shipped:yyyy-MM-dd}"));
            }

            string shipTo = customer is not null && random.NextDouble() < ShippedHome ? address : Address(id);
            orders.Add(
                Invariant($"{id},{customer},{placed:yyyy-MM-dd},{shipTo},{freight},{subtotal},{subtotal + freight}"));
            payments.AddRange(random.Next(5) > 0 ? [Invariant($"{payments.Count},{id},{subtotal + freight}")] : []);
        }

        for (int id = 1001; id <= 1000 + CustomerCount; id++)
        {
            var (isTrade, joined, address) = (id % 2 == 0, start.AddDays(random.Next(700)), Address(id - 1000));
            string mail = $"{FirstNames[id % 8]}.{Surnames[id % 7]}{id}@mail.org".ToLowerInvariant();
            customers.Add(Invariant($"{id},{mail},{address},{(isTrade ? "Trade" : "Private")},{joined:yyyy-MM-dd}"));
            for (int order = isTrade ? random.Next(3, 8) : random.Next(3); order > 0; order--)
            {
                AddOrder(id, address, joined, isTrade);
            }
        }

        for (int guest = (int)(orders.Count * Guests / (1 - Guests)); guest > 0; guest--)
        {
            AddOrder(null, "", start.AddDays(random.Next(700)), isTrade: false);
        }

        static DatabaseTable Read(string name, List<string> rows) => MadeUpDatabase.Read(name, string.Join('\n', rows));
        return
        [
            Read("Payments", payments), Read("Lines", lines), Read("Orders", orders), Read("Products", products),
            Read("Customers", customers),
        ];
    }
}
