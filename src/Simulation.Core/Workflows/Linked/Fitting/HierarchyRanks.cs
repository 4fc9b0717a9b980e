namespace Simulation.Linked;

/// <summary>Works out each real row's <see cref="LinkModel.RankOf"/> from a table's link to itself.</summary>
internal static class HierarchyRanks
{
    private const int Unknown = -1, OnPath = -2;

    /// <summary>A row that is its own parent is at the top. So is the one at which a loop is found.</summary>
    public static double[] Of(int[] parentRows)
    {
        var depths = new int[parentRows.Length];
        Array.Fill(depths, Unknown);
        var hasChildren = new bool[parentRows.Length];
        Stack<int> path = [];
        for (int start = 0; start < depths.Length; start++)
        {
            for (int row = start; row >= 0 && depths[row] == Unknown; row = parentRows[row])
            {
                depths[row] = OnPath;
                path.Push(row);
            }

            while (path.TryPop(out int row))
            {
                int parent = parentRows[row];
                bool isTop = parent < 0 || depths[parent] == OnPath;
                depths[row] = isTop ? 0 : depths[parent] + 1;
                if (!isTop)
                {
                    hasChildren[parent] = true;
                }
            }
        }

        return [.. depths.Select((depth, row) => (double)LinkModel.RankOf(depth, isLeaf: !hasChildren[row]))];
    }
}
