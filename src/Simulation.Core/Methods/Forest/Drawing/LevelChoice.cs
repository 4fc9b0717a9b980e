namespace Simulation.Forest;

/// <summary>
/// Turns a donor into a category's level for one candidate, where the donor's own level may not do: the column has
/// <see cref="ForestColumn.RecentValues"/>, or a filter rules some levels out.
/// </summary>
internal readonly struct LevelChoice(ForestColumn step, CandidateBatch batch, int row, ICellFilter? filter)
{
    private const int MostTries = 24;

    /// <returns>An index in the column's marginal.</returns>
    public int IndexFor(int donor, ReadOnlySpan<int> leafDonors, ulong bits)
    {
        for (int tries = 0; tries < MostTries; tries++)
        {
            bool isCopy = Donor.KindOf(donor) == DonorKind.Copy;
            int index = isCopy
                ? step.Marginal.IndexOf(batch.Values[Donor.DetailOf(donor)][row])
                : Donor.ValueIndexOf(donor);

            // A donor that gives a level, and not a copy, changed to a level that was new to its entity. So the level
            // should be new to this entity too. After half the tries, a recent one will do.
            bool isNotNew = !isCopy && tries < MostTries / 2 && IsRecent(step.Marginal.ValueAt(index));
            bool copiesNothing = isCopy && index == EmpiricalMarginal.MissingIndex;
            if (!isNotNew && !copiesNothing && IsAllowed(index))
            {
                return index;
            }

            var others = isNotNew ? Donor.OfKind(leafDonors, DonorKind.Value) : leafDonors;
            donor = others[SeededNoise.ToIndex(SeededNoise.Vary(bits, tries), others.Length)];
        }

        return AnyAllowed(SeededNoise.ToUniform(SeededNoise.Vary(bits, MostTries)));
    }

    private bool IsRecent(double value)
    {
        foreach (int recent in step.RecentValues)
        {
            if (batch.Values[recent][row] == value)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsAllowed(int index) =>
        filter?.Allows(step.Position, batch.BlockRows[row], step.Marginal.ValueAt(index)) != false;

    /// <summary>An allowed level, in proportion to its real count. If none is allowed, the commonest.</summary>
    private int AnyAllowed(double uniform)
    {
        int[] counts = step.Marginal.Counts;
        double total = 0;
        for (int index = 0; index < counts.Length; index++)
        {
            total += IsAllowed(index) ? counts[index] : 0;
        }

        double left = uniform * total;
        for (int index = 0; index < counts.Length; index++)
        {
            left -= IsAllowed(index) ? counts[index] : 0;
            if (left < 0)
            {
                return index;
            }
        }

        return counts.Length == 0 ? EmpiricalMarginal.MissingIndex : 0;
    }
}
