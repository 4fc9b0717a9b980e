namespace Simulation.Linked;

/// <summary>Says which rows of a table each owner has. Rows without an owner come last, each by itself.</summary>
internal sealed class OwnerSchedule
{
    private readonly long[] starts;

    public OwnerSchedule(double[] counts, long rowsWithoutOwner)
    {
        starts = new long[counts.Length + 1];
        for (int owner = 0; owner < counts.Length; owner++)
        {
            starts[owner + 1] = starts[owner] + (long)counts[owner];
        }

        RowCount = starts[^1] + rowsWithoutOwner;
    }

    public long RowCount { get; }

    public int OwnerCount => starts.Length - 1;

    /// <summary>
    /// An owner's first row. Past the real owners, each further number stands for one row without any.
    /// </summary>
    public long StartOf(long owner) => owner < OwnerCount ? starts[owner] : starts[^1] + owner - OwnerCount;

    /// <summary>The first owner whose rows start at this row or after it.</summary>
    public long FirstFrom(long row)
    {
        if (row > starts[^1])
        {
            return OwnerCount + row - starts[^1];
        }

        int low = 0, high = OwnerCount;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = starts[middle] < row ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public long OwnerOf(long row) => FirstFrom(row + 1) - 1;
}
