using Simulation.Histories;
using Simulation.Rules;
using Simulation.Tables.Saving;

namespace Simulation.Linked;

/// <summary>Draws each owner's rows in order, as an entity's history is drawn.</summary>
/// <param name="Positions">
/// For each column that the model knows, its position in <see cref="JoinedRows.Cells"/>.
/// </param>
/// <param name="Size">The working column with the owner's number of rows.</param>
/// <param name="TimeParts">The model's columns that are written from its time, if that is in parts.</param>
internal sealed record OwnedSteps(int[] Positions, int Size, StepModel Model, DateParts? TimeParts)
{
    /// <summary>The time's position in <see cref="JoinedRows.Cells"/>, if there is one.</summary>
    public int? Time => Model.Time is { } time ? Positions[time.Column] : null;

    public static OwnedSteps Load(ModelReader reader, int width)
    {
        int[] positions = reader.ReadList(() => reader.ReadIndex(width));
        var steps = new OwnedSteps(
            positions,
            reader.ReadIndex(width),
            StepModel.Load(reader, positions.Length),
            reader.ReadOptional(() => DateParts.Load(new(reader, positions.Length))));
        bool isSound = positions.Length > 0 && steps.Model.Size is null
            && (steps.TimeParts is null || steps.Time is not null);
        ModelReader.Require(isSound, "a history");
        return steps;
    }

    public void Save(ModelWriter writer)
    {
        writer.WriteList(Positions, writer.WriteCount);
        writer.WriteCount(Size);
        Model.Save(writer);
        writer.WriteOptional(TimeParts, parts => parts.Save(writer));
    }
}
