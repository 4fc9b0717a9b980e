using Simulation.Forest;
using Simulation.Rules;
using Simulation.Tables.Saving;

namespace Simulation.Histories;

/// <summary>
/// Draws the steps of one depth under their parents. A step is drawn in stages, each by a forest that is given the
/// history so far and the earlier stages: its size, its time, its categories and its numbers.
/// </summary>
/// <param name="Inherited">The positions of the outer entities' columns.</param>
/// <param name="Own">The positions of the columns that each step has anew, other than the time.</param>
/// <param name="Previous">The positions of the columns that a rule reads in the step before.</param>
/// <param name="Plan">
/// The rules of a step. Its columns are the inherited ones, the step's time and size, the previous values, which are
/// all given, and then the step's own. Null if it has none of its own.
/// </param>
internal sealed record StepModel(int[] Inherited, int[] Own, int[] Previous, FeatureLayout Layout, RulePlan? Plan)
{
    /// <summary>Null where the steps are rows.</summary>
    public SizeModel? Size { get; init; }

    /// <summary>Null where the steps have no time, or all have their parent's.</summary>
    public TimeModel? Time { get; init; }

    public ForestModel? Categories { get; init; }

    public ForestModel? Numbers { get; init; }

    public LevelConstraint[] LevelConstraints { get; init; } = [];

    /// <summary>Columns that other rules decide, and that are kept from going back by drawing a step again.</summary>
    public MonotoneCheck[] MonotoneChecks { get; init; } = [];

    public KeyCheck[] KeyChecks { get; init; } = [];

    public int TimeInPlan => Inherited.Length;

    public int SizeInPlan => Inherited.Length + 1;

    public int PreviousInPlan => Inherited.Length + 2;

    public int OwnInPlan => PreviousInPlan + Previous.Length;

    public static StepModel Load(ModelReader reader, int tableWidth)
    {
        int[] ReadColumns() => reader.ReadList(() => reader.ReadIndex(tableWidth));

        var (inherited, own, previous) = (ReadColumns(), ReadColumns(), ReadColumns());
        var layout = FeatureLayout.Load(reader, inherited.Length, previous.Length);
        int given = inherited.Length + 2 + previous.Length, drawn = layout.Variables.Length;
        var model = new StepModel(inherited, own, previous, layout, null)
        {
            Plan = reader.ReadBool() ? RulePlan.Load(reader, given + drawn) with { GivenCount = given } : null,
            Size = reader.ReadBool() ? SizeModel.Load(reader) : null,
            Time = reader.ReadBool() ? TimeModel.Load(reader, tableWidth) : null,
            Categories = reader.ReadOptional(() => ForestModel.Load(reader)),
            Numbers = reader.ReadOptional(() => ForestModel.Load(reader)),
            LevelConstraints = reader.ReadList(() => LevelConstraint.Load(reader, drawn, previous.Length)),
            MonotoneChecks = reader.ReadList(() => MonotoneCheck.Load(reader, own.Length, previous.Length)),
            KeyChecks = reader.ReadList(() => KeyCheck.Load(reader, given + own.Length)),
        };
        ModelReader.Require(model.FitsItsLayout(), "a history");
        return model;
    }

    public void Save(ModelWriter writer)
    {
        Array.ForEach([Inherited, Own, Previous], columns => writer.WriteList(columns, writer.WriteCount));
        Layout.Save(writer);
        writer.WriteBool(Plan is not null);
        Plan?.Save(writer);
        writer.WriteBool(Size is not null);
        Size?.Save(writer);
        writer.WriteBool(Time is not null);
        Time?.Save(writer);
        writer.WriteOptional(Categories, forest => forest.Save(writer));
        writer.WriteOptional(Numbers, forest => forest.Save(writer));
        writer.WriteList(LevelConstraints, constraint => constraint.Save(writer));
        writer.WriteList(MonotoneChecks, check => check.Save(writer));
        writer.WriteList(KeyChecks, check => check.Save(writer));
    }

    private bool FitsItsLayout()
    {
        static bool Draws(ForestModel? forest, Range columns) => forest is null
            ? columns.Start.Equals(columns.End)
            : forest.GivenCount == columns.Start.Value && forest.Columns.Length == columns.End.Value;

        return (Plan?.Columns.Length ?? OwnInPlan) == OwnInPlan + Own.Length
            && (Size is null || Draws(Size.Forest, Layout.SizeStage))
            && (Time?.Lengths is null || Draws(Time.Lengths, Layout.LengthStage))
            && (Time?.Relations is null || Draws(Time.Relations, Layout.RelationStage))
            && (Time?.Gaps is null || Draws(Time.Gaps, Layout.GapStage))
            && Draws(Categories, Layout.CategoryStage) && Draws(Numbers, Layout.NumberStage);
    }
}
