using Simulation.Linked;

namespace Simulation.Cmdlets;

/// <summary>What -WhatIf and -Confirm show: the tables, the links, and what is kept and replaced.</summary>
internal static class DatabasePlanText
{
    /// <param name="existing">What the destination holds already, or null.</param>
    public static string Of(DatabaseModel model, DatabaseSize size, string destination, string? existing)
    {
        string part = size.PartCount > 1 ? $"part {size.Part} of {size.PartCount} of " : "";
        List<string> lines = [$"Write {part}these tables to {destination}.", "", .. TableLines(model, size), ""];
        lines.Add(model.Links.Count == 0 ? "There are no links." : "Links:");
        lines.AddRange(model.Links.Select(link => $"  {link.Text} ({link.Role})"));
        if (existing is not null)
        {
            lines.AddRange(["", $"-Force allows replacing what is there: {existing}."]);
        }

        return string.Join(Environment.NewLine, lines) + Environment.NewLine;
    }

    private static IEnumerable<string> TableLines(DatabaseModel model, DatabaseSize size)
    {
        int width = model.Tables.Select(table => table.Table.Length).Append("Table".Length).Max();
        string Line(string table, string real, string planned, string fate) =>
            $"  {table.PadRight(width)}  {real,11}  {planned,13}  {fate}".TrimEnd();

        yield return Line("Table", "Real rows", "Planned rows", "");
        foreach (var (table, rows) in model.Tables.Zip(size.RowsOf(model)))
        {
            yield return Line(table.Table, Grouped(table.RealRows), Grouped(rows), FateOf(table));
        }
    }

    private static string Grouped(long count) => Wording.Number(count, "N0");

    private static string FateOf(TablePlan table) => table switch
    {
        { RealRows: 0 } => "empty",
        { Kept: true } => "kept real",
        { Replaced.Count: 0 } => "simulated",
        _ => $"simulated; replaces {string.Join(", ", table.Replaced)}",
    };
}
