using Simulation.Numerics;

namespace Simulation.Correlation;

/// <summary>Al-Subaihi's procedure: checks or chooses the split into two blocks, and reports on it.</summary>
internal static class BlockProcedure
{
    private const int MostSplitsTried = 32;

    public static double[][] Apply(NormalRequest request, int? blockSize, bool tune, WorkContext context)
    {
        double[][] asked = request.Correlation;
        int q = blockSize ?? BestSplit(asked, context);
        if (q >= asked.Length)
        {
            throw SimulationException.BadArgument("InvalidBlockSize",
                $"-BlockSize is {q}, but it must leave at least one of the {Wording.Count(asked.Length, "variable")} for the second block.");
        }

        foreach (var (block, which) in new[] { (..q, "first"), (q.., "second") })
        {
            if (!IsPositiveDefinite(asked, block, context))
            {
                throw SimulationException.BadData("BlockNotPositiveDefinite",
                    $"With -BlockSize {q}, the {which} block ({Wording.List(request.Names.Take(block))}) is not positive definite. "
                    + "Choose another -BlockSize, or use -Repair Nearest.");
            }
        }

        var model = BlockModel.Of(asked, q, context);
        double[][] result = (tune ? new BlockTuning(model, asked, context).Run() : model).Result;
        context.Verbose($"The first block has {Wording.Count(q, "variable")}.");
        foreach (var (block, which) in new[] { (..q, "first"), (q.., "second") }.Where(part => asked[part.Item1].Length > 1))
        {
            context.Verbose($"Kaiser's gamma of the {which} block is {Gamma(result, block, context)}; the request's is {Gamma(asked, block, context)}.");
        }

        return result;
    }

    // The sizes that work form one run, because every part of a positive definite block is positive definite.
    private static int BestSplit(double[][] asked, WorkContext context)
    {
        int FirstSizeWhere(Func<int, bool> holds)
        {
            int low = 1, high = asked.Length;
            while (low < high)
            {
                (low, high) = holds((low + high) / 2) ? (low, (low + high) / 2) : (((low + high) / 2) + 1, high);
            }

            return low;
        }

        int least = FirstSizeWhere(q => IsPositiveDefinite(asked, q.., context)), end = FirstSizeWhere(q => !IsPositiveDefinite(asked, ..q, context));
        return least < end
            ? Enumerable.Range(least, Math.Min(end - least, MostSplitsTried))
                .MinBy(q => Math.Round(Matrices.Distance(asked, BlockModel.Of(asked, q, context).Result), 9))
            : throw SimulationException.BadData("BlockNotPositiveDefinite",
                "No -BlockSize splits the matrix into two positive definite blocks. Reorder the variables, or use -Repair Nearest.");
    }

    private static double[][] Part(double[][] matrix, Range block) => Array.ConvertAll(matrix[block], row => row[block]);

    private static bool IsPositiveDefinite(double[][] matrix, Range block, WorkContext context) =>
        CholeskyFactor.TryOf(Part(matrix, block), context)?.Rank == matrix[block].Length;

    private static string Gamma(double[][] matrix, Range block, WorkContext context) =>
        Wording.Number((SymmetricEigen.Of(Part(matrix, block), context).Values[^1] - 1) / (matrix[block].Length - 1), "F4");
}
