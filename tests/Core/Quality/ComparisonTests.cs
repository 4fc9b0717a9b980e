using Simulation.Quality;
using Simulation.Tables;
using static Simulation.Tests.Quality.Comparing;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Quality;

public class ComparisonTests
{
    private static readonly Table Iris = Sample("iris.csv");

    [Fact]
    public void A_tiny_table_scores_as_worked_out_on_paper()
    {
        var result = Compare(
            "id,x,y,c\n1,0,0,a\n2,10,10,a\n3,20,20,b\n4,30,30,b\n", "c,y,x\na,0,0\na,30,10\nb,10,30\nz,20,30\n");

        // x: at 20 the real share is 3/4 and the simulated 2/4. c: half of |0| + |2/4 - 1/4| + |0 - 1/4|.
        var shapes = result.Columns.Select(column => (column.Name, column.Score));
        Assert.Equal([("x", 0.75), ("c", 0.75), ("y", 1)], shapes);

        // x and y: r is 1 against 150 / sqrt(675 * 500). x and c share three of four cells, and y and c one.
        double xy = 1 - ((1 - (150 / Math.Sqrt(675 * 500))) / 2);
        Assert.Equal([0.25, xy, 0.75], result.Pairs.Select(pair => pair.Score), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(((2.5 / 3) + ((1 + xy) / 3)) / 2, result.Score, 1e-12);
        Assert.Equal((15.0, 17.5), (result.Columns[0].RealMean, result.Columns[0].SimulatedMean));
        Assert.Equal(0.25, result.CopiedRowShare);
    }

    [Fact]
    public void The_closer_share_is_as_worked_out_on_paper()
    {
        // In tenths of the range, to training and to holdout: 1 and 3; 2 and 2; 4 and 0; and 10 (a mismatch) and 0.
        var result = Compare("x,c\n0,a\n10,a\n", "x,c\n1,a\n2,a\n4,a\n0,b\n", "x,c\n4,a\n0,b\n");
        Assert.Equal((0.25, 0.5), (result.CloserToTrainingShare, result.ExpectedCloserShare));

        // To the nearest simulated row, the training rows have 1 and 6, and the holdout 0 and 0.
        Assert.Equal(0, result.MembershipAuc);
    }

    // SciPy 1.10's ks_2samp of iris rows 51 to 100 against 101 to 140.
    [Fact]
    public void Shapes_are_one_less_SciPys_statistic()
    {
        var columns = Compare(RowsOf(Iris, 50, 50), RowsOf(Iris, 100, 40)).Columns;
        Assert.Equal([0.47, 0.205, 0.855, 0.86, 1],
            Iris.Names.Select(name => Math.Round(1 - columns.Single(column => column.Name == name).Score, 12)));
    }

    [Fact]
    public void A_table_against_itself_is_perfect_and_shuffled_loses_only_its_pairs()
    {
        var same = Compare(Iris, Iris);
        Assert.Equal((1, 1), (same.Score, same.CopiedRowShare));

        var shuffled = Compare(Iris, ShuffledColumns.Of(Iris));
        Assert.Equal(1, shuffled.ShapeScore);
        Assert.InRange(shuffled.PairScore.Value, 0, 0.8);
    }

    [Fact]
    public void Independent_rows_are_closer_to_training_half_the_time_and_a_sample_is_declared()
    {
        Table Normals(int seed) => Numbers(Statistics.NormalColumns(30_000, 30, seed));
        var result = Compare(Normals(1), Normals(2), Normals(3));
        Assert.InRange(result.SampledRows.Value, 1000, 29_999);

        // The measured rows are a matter of chance, and so is which table each real row fell to.
        double error = 0.5 * Math.Sqrt((1.0 / result.SampledRows.Value) + (1.0 / 60_000));
        Statistics.AssertNear(0.5, result.CloserToTrainingShare.Value, error);
        Statistics.AssertNear(0.5, result.MembershipAuc.Value, Math.Sqrt(1 / (6.0 * 3000)));
        Assert.Contains("from a sample", Meanings.Closer(result));
        Assert.Empty(result.Findings);
    }

    [Fact]
    public void Other_spellings_and_missing_cells_still_count_as_copies()
    {
        var result = Compare(
            "x,ok,f,d\n1.5,TRUE,=a,2020-03-25\nNA,FALSE,b,2020-03-26\n",
            "x;ok;f;d\n1,50;yes;'=a;25.03.2020\n;no;b;26.03.2020\n");
        Assert.Equal((1, 1), (result.Score, result.CopiedRowShare));
        Assert.Equal(0.5, result.Columns.Single(column => column.Name == "x").SimulatedMissingShare);
    }

    [Fact]
    public void An_error_says_which_table_it_is_in()
    {
        AssertError("ValueDoesNotFitType", () => Compare("x\n1\n2\n", "x\n1\nb\n"), "simulated rows", "'b' in row 2");
        AssertError("UnknownColumn", () => Compare("x,y\n1,2\n", "x,y\n1,2\n", "x\n1\n"), "-Holdout", "'y'");
        AssertError("NoCommonColumns", () => Compare("x\n1\n", "y\n1\n"), "'x'", "'y'");
    }

    [TrialFact]
    public void Calibrated_diamonds_reach_the_quality_targets()
    {
        var real = Trial("diamonds.csv");
        var result = Compare(real, Calibrated(real, real.RowCount));
        Assert.InRange(result.ShapeScore, 0.995, 1);
        Assert.InRange(result.PairScore.Value, 0.985, 1);
        Assert.InRange(result.CopiedRowShare, 0, 0.01);
    }

    [TrialFact]
    public void Calibrated_penguins_keep_their_islands_units_and_gaps()
    {
        var real = Trial("penguins.csv");
        var made = Calibrated(real, 1000);
        var gentoos = Enumerable.Range(0, 1000).Where(row => made.Columns[0][row] is "Gentoo");
        Assert.Equal(["Biscoe"], gentoos.Select(row => made.Columns[1][row]).Distinct());
        Assert.Equal(10, Precision.DecimalScale(made.Columns[2].Values));
        Assert.Equal(1, Precision.DecimalScale(made.Columns[5].Values));
        Assert.Equal([2007, 2008, 2009], made.Columns[7].Values.Distinct().Order());
        Statistics.AssertMean(11 / 344.0, made.Columns[6].Values.Select(sex => double.IsNaN(sex) ? 1.0 : 0));
    }
}
