using System.Text;

namespace Simulation.Cells;

/// <summary>Tells data from labels.</summary>
internal static class CellText
{
    public static bool IsNumberOrDate(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return NumberText.Read(bytes, false, out _) != Reading.None
            || DateText.Read(bytes, false, null, out _) != Reading.None;
    }
}
