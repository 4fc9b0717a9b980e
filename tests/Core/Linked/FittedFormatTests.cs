using Simulation.Linked;
using Simulation.Tables;

namespace Simulation.Tests.Linked;

public sealed class FittedFormatTests
{
    [Fact]
    public void A_shortened_code_is_not_one_that_fitted_already()
    {
        var codes = new LevelFormat([.. Enumerable.Range(0, 2000).Select(number => $"B-{number:000}")]);
        var fitted = FittedFormat.Within(codes, length: 5);
        string[] texts = [.. Enumerable.Range(0, 2000).Select(cell => fitted.ToText(cell))];
        Assert.Distinct(texts);
        Assert.All(texts, text => Assert.InRange(text.Length, 1, 5));
    }
}
