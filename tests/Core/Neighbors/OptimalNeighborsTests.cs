using Simulation.Neighbors;
using static Simulation.Tests.TestData;

namespace Simulation.Tests.Neighbors;

public class OptimalNeighborsTests
{
    [Fact]
    public void Holdout_prefers_blends_and_takes_the_smallest_size_within_a_standard_error()
    {
        var table = Sample("iris.csv", new() { Exclude = ["Species"] });
        var choice = Assert.Single(OptimalNeighbors.Find(table, new(), 1, new()));
        var sizes = choice.Candidates.Select(candidate => candidate.Neighbors);
        Assert.Equal([1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32], sizes);

        // An independent implementation scores 0.305 at m = 1 and 0.269 at m = 8.
        Statistics.AssertNear(0.305, choice.Candidates[0].Score, choice.Candidates[0].StandardError);
        Statistics.AssertNear(0.269, choice.Candidates[6].Score, choice.Candidates[6].StandardError);
        var best = choice.Candidates.MinBy(candidate => candidate.Score);
        var smallest = choice.Candidates.First(candidate => candidate.Score <= best.Score + best.StandardError);
        Assert.Equal(smallest.Neighbors, choice.Neighbors);
        Assert.InRange(choice.Neighbors, 3, 16);
    }

    [Fact]
    public void Moments_nearly_always_chooses_copies_on_iris_as_the_papers_routine_does()
    {
        var options = new NeighborSearchOptions { Criterion = NeighborCriterion.Moments, GroupBy = ["Species"] };
        var iris = Sample("iris.csv");
        var choices = Enumerable.Range(0, 20)
            .SelectMany(run => OptimalNeighbors.Find(iris, options, 10 * run, new()))
            .ToList();
        Assert.Equal(["setosa", "versicolor", "virginica"], choices.Take(3).Select(choice => choice.Group));
        Assert.All(choices, choice =>
            Assert.Equal(5, choice.Candidates.Count(candidate => candidate.StandardError > 0)));

        // The routine chose 1 in 57 runs of 60; this is the error of the difference of two such shares.
        double shareOfOnes = choices.Count(choice => choice.Neighbors == 1) / 60.0;
        Statistics.AssertNear(0.95, shareOfOnes, Math.Sqrt(2 * 0.95 * 0.05 / 60));
    }

    [Fact]
    public void The_scores_do_not_depend_on_threads() => Assert.Equal(
        OptimalNeighbors.Find(Sample("faithful.csv"), new() { MaxNeighbors = 4 }, 1, new(1))[0].Candidates,
        OptimalNeighbors.Find(Sample("faithful.csv"), new() { MaxNeighbors = 4 }, 1, new(3))[0].Candidates);

    [Fact]
    public void A_group_too_small_to_split_uses_all_its_rows()
    {
        var heard = new Heard();
        var table = Sample("iris.csv").Take([.. Enumerable.Range(0, 53)]);
        var choices = OptimalNeighbors.Find(table, new() { GroupBy = ["Species"] }, 1, heard.Context);
        Assert.Equal(3, choices[1].Neighbors);
        Assert.Contains(heard.Warnings, warning => warning.Contains("versicolor"));
    }
}
