using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>
/// The format of a column whose cells come from two others, as a delivery address is the customer's or its own. A
/// cell's lowest bit says which.
/// </summary>
internal sealed class EitherFormat(CellFormat first, CellFormat second) : CellFormat
{
    /// <param name="cell">A whole number, or missing.</param>
    public static double Mark(double cell, bool isSecond) => (2 * cell) + (isSecond ? 1 : 0);

    internal override void Save(ModelWriter writer) => throw new NotSupportedException("It is made for each draw.");

    private protected override object Box(double cell) =>
        (double.IsOddInteger(cell) ? second : first).ToValue(Math.Floor(cell / 2))!;
}
