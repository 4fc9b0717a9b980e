using Simulation.Forest;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Tests.Synthetic;

public class LeafTests
{
    [Fact]
    public void A_saved_donor_that_is_missing_and_yet_names_a_value_is_refused()
    {
        var marginal = EmpiricalMarginal.Of(ColumnType.Nominal, [0, 1], [5, 5], [5, 5]);
        using var bytes = new MemoryStream();
        using var writer = new ModelWriter(bytes);
        new Leaf(Trend.None, [Donor.Of(DonorKind.Missing, 7)]).Save(writer);

        var reader = new ModelReader(bytes.ToArray(), SavedFormats.Kinds);
        var error = Record.Exception(() => Leaf.Load(reader, marginal, column: 0, mayCopy: false));
        Assert.Contains("a leaf", error.Message);
    }
}
