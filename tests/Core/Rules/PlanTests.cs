using Simulation.Generation;
using Simulation.Rules;
using Simulation.Tables;
using Simulation.Tables.Saving;

namespace Simulation.Tests;

public class RulePlanTests
{
    public static TheoryData<string> TableNames => RuleKeepingTests.TableNames;

    [Theory]
    [MemberData(nameof(TableNames))]
    public void A_saved_plan_gives_the_same_rules_and_rows(string name)
    {
        var (reduced, plan) = Simulator.Reduce(RuleKeepingTests.Tables[name], new(), new());
        var loaded = Load(Save(plan), reduced);
        double[][] RowsOf(RulePlan each) =>
            Statistics.Draw(each.Around(new EachColumnAlone(reduced)).CreateGenerator(1), 500);
        Assert.Equal(RowsOf(plan), RowsOf(loaded));
        Assert.Equivalent(plan.Rules, loaded.Rules, strict: true);
        Assert.Equal(Save(plan), Save(Simulator.Reduce(RuleKeepingTests.Tables[name], new(), new(threads: 1)).Plan));
    }

    [Theory]
    [MemberData(nameof(TableNames))]
    public void A_damaged_plan_is_refused_or_draws_without_a_crash(string name)
    {
        var (reduced, plan) = Simulator.Reduce(RuleKeepingTests.Tables[name], new(), new());
        byte[] sound = Save(plan);
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            byte[] bytes = [.. sound];
            bytes[random.Next(bytes.Length)] = (byte)(random.Next(2) == 0 ? random.Next(12) : random.Next(256));
            var error = Record.Exception(() =>
            {
                var generator = Load(bytes, reduced).Around(new EachColumnAlone(reduced)).CreateGenerator(1);
                var block = new RowBlock(generator.Columns.Count, rowCount: 64, default);
                generator.Redraw(block, [0, 1], attempt: 0);
                foreach (var (c, column) in generator.Columns.Index())
                {
                    column.Format.ToText(block[c][0]);
                }
            });
            Assert.True(error is null or InvalidDataException or SimulationException, $"{error}");
        }
    }

    [Fact]
    public void The_generator_sees_only_what_is_free()
    {
        IEnumerable<string> Seen(string name) =>
            Simulator.Reduce(RuleKeepingTests.Tables[name], new(), new()).Reduced.Names;
        Assert.Equal(["Units", "Price", "Freight"], Seen("invoices"));
        Assert.Equal(["Admitted", "Discharged (gap)", "Age"], Seen("stays"));
        Assert.Equal(["Zip (key)", "DeptCode (key)", "CustomerId (key)", "Sales"], Seen("branches"));
    }

    [Fact]
    public void A_column_that_one_reduced_column_decides_names_it()
    {
        var real = RuleKeepingTests.Tables["branches"];
        var (reduced, plan) = Simulator.Reduce(real, new(), new());
        var (source, restore) = plan.SourceOf(1).GetValueOrDefault();
        Assert.Equal(real.Cells("City"), reduced.Columns[source].Values.Select(restore));
        Assert.Null(Simulator.Reduce(RuleKeepingTests.Tables["invoices"], new(), new()).Plan.SourceOf(2));
    }

    [Fact]
    public void A_unique_column_can_be_held_to_some_of_its_values()
    {
        var real = RuleKeepingTests.Tables["quotes"];
        var (reduced, plan) = Simulator.Reduce(real, new(), new());
        double[] late = real.Cells("Day")[^40..];
        var generator = plan.Allowing(0, day => day >= late[0]).Around(new EachColumnAlone(reduced)).CreateGenerator(1);
        Assert.Equal(late, Statistics.Draw(generator, 40)[0].Order());
    }

    private static byte[] Save(RulePlan plan)
    {
        var bytes = new MemoryStream();
        using (var writer = new ModelWriter(bytes))
        {
            plan.Save(writer);
        }

        return bytes.ToArray();
    }

    private static RulePlan Load(byte[] bytes, Table reduced) =>
        RulePlan.Load(new ModelReader(bytes, SavedFormats.Kinds), reduced.Columns.Count);
}
