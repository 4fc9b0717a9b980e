using Simulation.Databases;
using Simulation.Links;

namespace Simulation.Tests.Links;

public class KnownSchemaTests
{
    public static TheoryData<string> Names => [.. KnownSchemas.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_true_links_are_found_and_no_other(string name)
    {
        foreach (int seed in (int[])[1, 2, 3])
        {
            var made = new MadeUpDatabase(KnownSchemas.All[name].Schema, seed);
            var found = made.Find();
            string[] used = [.. found.Links.Select(found.TextOf)];
            Assert.Empty(used.Except(made.Links).Except(made.ObscureLinks));
            Assert.Empty(made.Links.Except(used));
            Assert.Empty(made.ObscureLinks.Except(used).Except(found.Doubtful.Select(found.TextOf)));

            // A doubtful link changes no row, but nobody reads a warning that lists many false ones.
            Assert.InRange(found.Doubtful.Select(found.TextOf).Except(made.ObscureLinks).Count(), 0, 1);
            Assert.All(found.Links, link => Assert.Equal(0, link.Orphans));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Only_the_lists_of_codes_are_kept(string name)
    {
        var (schema, kept) = KnownSchemas.All[name];
        var names = new MadeUpDatabase(schema).Find().Tables.Where(table => table.IsKept).Select(table => table.Name);
        Assert.Equal(kept, string.Join(' ', names.Order(StringComparer.Ordinal)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Parents_come_first_whatever_the_order_of_the_source(string name)
    {
        var made = new MadeUpDatabase(KnownSchemas.All[name].Schema);
        var found = made.Find();
        Assert.All(found.Links, link => Assert.True(link.Parent <= link.Table));

        var reversed = LinkFinder.Find([.. Enumerable.Reverse(made.Tables)], new(), new(threads: 1));
        Assert.Equal(found.Tables.Select(table => table.Name), reversed.Tables.Select(table => table.Name));
        Assert.Equal(
            found.Links.Select(link => (found.TextOf(link), link.Role)),
            reversed.Links.Select(link => (reversed.TextOf(link), link.Role)));
    }

    [TrialFact]
    public void Chinooks_files_give_its_eleven_foreign_keys()
    {
        string[] declared =
        [
            "Album.ArtistId -> Artist.ArtistId", "Customer.SupportRepId -> Employee.EmployeeId",
            "Employee.ReportsTo -> Employee.EmployeeId", "Invoice.CustomerId -> Customer.CustomerId",
            "InvoiceLine.InvoiceId -> Invoice.InvoiceId", "InvoiceLine.TrackId -> Track.TrackId",
            "PlaylistTrack.PlaylistId -> Playlist.PlaylistId", "PlaylistTrack.TrackId -> Track.TrackId",
            "Track.AlbumId -> Album.AlbumId", "Track.GenreId -> Genre.GenreId",
            "Track.MediaTypeId -> MediaType.MediaTypeId",
        ];
        var tables = Directory.GetFiles(Path.Combine(TestData.TrialFolder, "linked", "chinook", "csv"))
            .Select(file => new DatabaseTable(Path.GetFileNameWithoutExtension(file), TestData.Trial(file)));
        var found = LinkFinder.Find([.. tables], new(), new());
        Assert.Equal(declared, found.Links.Select(found.TextOf).Order(StringComparer.Ordinal));
        Assert.Empty(found.Doubtful);
    }

    [Fact]
    public void Two_hundred_tables_with_the_same_running_numbers_are_told_apart()
    {
        static string Table(int t) => $"table{t} 40: id=id amount=int:40 size=int:9 note=label"
            + (t == 0 ? "" : $" table{t / 2}_id>table{t / 2}.id");
        var made = new MadeUpDatabase(string.Join('\n', Enumerable.Range(0, 200).Select(Table)));
        var found = made.Find();
        Assert.Equal(made.Links.Order(), found.Links.Select(found.TextOf).Order());
        Assert.Empty(found.Doubtful);
    }
}
