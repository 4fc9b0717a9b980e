namespace Simulation.Linked;

/// <summary>
/// Turns a link's conditions of equality into one text for a row, which equals that of a fitting parent.
/// </summary>
internal sealed class ConditionTexts(IEnumerable<ParentCondition> conditions)
{
    private readonly ParentCondition[] equalities = [.. conditions.Where(condition => condition.IsEquality)];

    /// <summary>Null where a known cell is missing, so that nothing limits the row.</summary>
    public string? OfChild(JoinedRows children, int row)
    {
        string text = "";
        foreach (var condition in equalities)
        {
            if (double.IsNaN(children.At(condition.Known, row)))
            {
                return null;
            }

            text += children.TextAt(condition.Known, row) + "\0";
        }

        return text;
    }

    public string OfParent(JoinedRows parents, int row) => string.Concat(equalities.Select(condition =>
        parents.Formats[condition.ParentColumn].ToText(parents.Cells[condition.ParentColumn][row]) + "\0"));

    /// <summary>The error for a row that must have a parent, and has none to pick.</summary>
    public static SimulationException NoParent(LinkModel link) => SimulationException.BadData("LinkCannotHold",
        $"A simulated row has no parent that it could have over the link {link.Text}. Give the parent more rows with "
        + "-Scale or -Count, or drop the link with -NoLink.");
}
