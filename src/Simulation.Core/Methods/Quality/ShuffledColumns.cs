using Simulation.Sampling;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>
/// Shuffles each column by itself. The result has the table's values but not its rows, so it shows how much closeness
/// the values alone explain.
/// </summary>
internal static class ShuffledColumns
{
    public static Table Of(Table table)
    {
        var random = new RandomStream(0, "unrelated columns");
        return new([.. table.Columns.Select(column => column.Take(random.Permutation(table.RowCount)))]);
    }
}
