using Simulation.Tables.Saving;

namespace Simulation.Tables;

/// <summary>A CHECK constraint. One that comes to several rules is listed once for each.</summary>
/// <param name="Name">Empty if the source gave it none.</param>
/// <param name="Sql">Its condition, in the SQL of the table's engine.</param>
/// <param name="Rule">The condition as -Rule spells it, with plain column names. Null if no rule says it.</param>
internal sealed record TableCheck(string Name, string Sql, string? Rule = null)
{
    public static TableCheck Load(ModelReader reader) =>
        new(reader.ReadText(), reader.ReadText(), reader.ReadOptionalText());

    public void Save(ModelWriter writer)
    {
        writer.WriteText(Name);
        writer.WriteText(Sql);
        writer.WriteOptionalText(Rule);
    }
}
