using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>Model files hold these numbers, so add only at the end.</summary>
internal enum AggregateKind
{
    /// <summary>The sum of the product of the factors. With no factor, that counts the rows.</summary>
    Sum,

    /// <summary>The same, where the last factor is a discount: a * b * (1 - c).</summary>
    DiscountedSum,

    Least,
    Greatest,
}

/// <summary>One number that sums up each parent's children, such as sum(Lines.Price * Lines.Quantity).</summary>
/// <param name="Link">A place among the child's links.</param>
/// <param name="Factors">Seen from the child.</param>
internal sealed record Aggregate(int Child, int Link, AggregateKind Kind, ColumnPath[] Factors)
{
    // A long sum of cents is off in its last bits, and a rule would take those for decimals.
    private const int MostDecimals = 7;

    private bool IsSum => Kind is AggregateKind.Sum or AggregateKind.DiscountedSum;

    public static Aggregate Load(ModelReader reader) => new(
        reader.ReadCount(),
        reader.ReadCount(),
        reader.ReadEnum<AggregateKind>(),
        reader.ReadList(() => ColumnPath.Load(reader)));

    /// <summary>The results for parents without children.</summary>
    public double[] Start(int parentCount) => IsSum ? new double[parentCount] : JoinedRows.MissingCells(parentCount);

    /// <summary>Adds children to their parents' results. As in SQL, a child with a missing factor is skipped.</summary>
    public void Add(JoinedRows children, double[] results)
    {
        double[] parentRows = children.ParentRows(Link);
        for (int row = 0; row < parentRows.Length; row++)
        {
            double value = ValueOf(children, row);
            if (!double.IsNaN(value + parentRows[row]))
            {
                ref double result = ref results[(int)parentRows[row]];
                result = Kind switch
                {
                    AggregateKind.Least => double.MinNumber(result, value),
                    AggregateKind.Greatest => double.MaxNumber(result, value),
                    _ => result + value,
                };
            }
        }
    }

    public double[] Finish(double[] results) =>
        IsSum ? Array.ConvertAll(results, result => Math.Round(result, MostDecimals)) : results;

    public void Save(ModelWriter writer)
    {
        writer.WriteCount(Child);
        writer.WriteCount(Link);
        writer.WriteCount((int)Kind);
        writer.WriteList(Factors, factor => factor.Save(writer));
    }

    private double ValueOf(JoinedRows children, int row)
    {
        double product = 1;
        for (int f = 0; f < Factors.Length; f++)
        {
            double cell = children.At(Factors[f], row);
            product *= Kind == AggregateKind.DiscountedSum && f == Factors.Length - 1 ? 1 - cell : cell;
        }

        return product;
    }
}
