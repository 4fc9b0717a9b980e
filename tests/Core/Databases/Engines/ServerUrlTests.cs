using Simulation.Databases.Engines;

namespace Simulation.Tests.Engines;

public sealed class ServerUrlTests
{
    [Theory]
    [InlineData("postgresql://me:p%2Fw@db:5433/shop", "postgresql://me@db:5433/shop", "p/w")]
    [InlineData("Postgres://me:p@w:#@[::1]/my%20shop", "postgres://me@[::1]/my shop", "p@w:#")]
    [InlineData("postgresql:///shop?user=me&password=pw&sslmode=require", "postgresql://me@/shop", "pw")]
    public void A_URL_is_shown_without_its_password(string text, string shown, string password)
    {
        var url = ServerUrl.Parse(text);
        Assert.Equal((shown, password), (url.ToString(), url.Password));
    }

    [Theory]
    [InlineData("postgresql://me:12/secret@db/shop", "InvalidUrl")]
    [InlineData("postgresql://me:a?secret@db/shop", "InvalidUrl")]
    [InlineData("postgresql://me:secret/shop", "InvalidUrl")]
    [InlineData("postgresql://db/shop;password=secret", "InvalidUrl")]
    [InlineData("postgresql://db/shop?password=a&secret", "InvalidUrl")]
    [InlineData("postgresql://db/shop?password=a&secret=b", "InvalidUrl")]
    [InlineData("postgresql://db/shop?sslmode=secret", "InvalidUrl")]
    [InlineData("oracle://me:secret@db/shop", "UnsupportedDatabase")]
    public void A_URL_that_cannot_be_read_is_not_quoted(string text, string id)
    {
        // The connection is only made, and never opened.
        var error = Assert.Throws<SimulationException>(
            () => DatabaseAddress.OfUrl(text).Engine.CreateConnection(ServerUrl.Parse(text)));
        Assert.Equal(id, error.Id);
        Assert.DoesNotContain("secret", error.ToString());
    }

    [Theory]
    [InlineData("sslmode=verify-full", "SSL Mode=VerifyFull")]
    [InlineData("sslmode=require&sslrootcert=ca.crt", "SSL Mode=VerifyCA")]
    [InlineData("sslrootcert=system", "SSL Mode=VerifyFull")]
    public void TLS_is_as_strict_as_libpq_makes_it(string options, string setting)
    {
        using var connection =
            new PostgresEngine().CreateConnection(ServerUrl.Parse($"postgresql://db/shop?{options}"));
        Assert.Contains(setting, connection.ConnectionString);
    }
}
