namespace Simulation.Formats.Excel;

/// <summary>One of a workbook's sheets. To read it, give its name as the option Worksheet.</summary>
/// <param name="IsEmpty">Whether no cell has a value.</param>
internal sealed record SheetSummary(string Name, bool IsHidden, bool IsEmpty);
