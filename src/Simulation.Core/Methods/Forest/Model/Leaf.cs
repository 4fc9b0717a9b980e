using Simulation.Tables.Saving;

namespace Simulation.Forest;

/// <summary>
/// A leaf's trend, and what its real rows give. The donors are sorted, so their order does not say whose they are.
/// </summary>
internal sealed record Leaf(Trend Trend, int[] Donors)
{
    public static Leaf Load(ModelReader reader, EmpiricalMarginal marginal, int column, bool mayCopy)
    {
        var trend = Trend.Load(reader, column);
        int[] donors = reader.ReadList(reader.ReadCount);
        ModelReader.Require(donors.Length > 0, "a leaf");
        long donor = 0;
        for (int i = 0; i < donors.Length; i++)
        {
            donor += donors[i];
            ModelReader.Require(donor <= int.MaxValue && Fits((int)donor, marginal, column, mayCopy), "a leaf");
            donors[i] = (int)donor;
        }

        return new(trend, donors);
    }

    /// <summary>Each donor is written as its difference from the one before, which is mostly a single byte.</summary>
    public void Save(ModelWriter writer)
    {
        Trend.Save(writer);
        writer.WriteCount(Donors.Length);
        int previous = 0;
        foreach (int donor in Donors)
        {
            writer.WriteCount(donor - previous);
            previous = donor;
        }
    }

    private static bool Fits(int donor, EmpiricalMarginal marginal, int column, bool mayCopy) =>
        Donor.KindOf(donor) switch
        {
            DonorKind.Missing => donor == Donor.Missing,
            DonorKind.Copy => (marginal.IsSmooth || mayCopy) && Donor.DetailOf(donor) < column,
            DonorKind.Value => Donor.DetailOf(donor) < marginal.Values.Length,
            DonorKind.Residual => marginal.IsSmooth,
            _ => false,
        };
}
