using Simulation.Tables.Saving;

namespace Simulation.Tables;

/// <summary>Saves and loads a text of a schema that may be null.</summary>
internal static class OptionalText
{
    public static string? ReadOptionalText(this ModelReader reader) => reader.ReadBool() ? reader.ReadText() : null;

    public static void WriteOptionalText(this ModelWriter writer, string? text)
    {
        writer.WriteBool(text is not null);
        if (text is not null)
        {
            writer.WriteText(text);
        }
    }
}
