namespace Simulation.Linked;

/// <summary>
/// Speaks up where -Pseudonym or -KeepValue names a column that its table does not draw, and so would have no effect.
/// </summary>
/// <param name="tables">Null for a table that is not simulated.</param>
internal sealed class PersonalOptionsCheck(OwnColumns?[] tables)
{
    public void Run(WorkContext context)
    {
        List<string> renumbered = [];
        foreach (var own in tables.OfType<OwnColumns>().Where(own => !own.Table.Source.IsImplied))
        {
            var table = own.Table;
            foreach (var copy in own.Copies.All.Where(copy => table.Pseudonyms.ContainsKey(copy.Column)))
            {
                RequireStandIns(table, copy);
            }

            var keys = own.RunningKeys.Intersect(table.KeptValues);
            renumbered.AddRange(keys.Select(column => table.NameOf(ColumnPath.Own(column))));
        }

        if (renumbered.Count > 0)
        {
            context.Warn($"-KeepValue has no effect on {Wording.List(renumbered, 20)}, since running keys start again "
                + "at 1. To keep a table's real rows, name it in -KeepTable.");
        }
    }

    /// <summary>Follows a copy to the column that its cells come from, which may be several tables away.</summary>
    private void RequireStandIns(RealTable table, CopiedColumn copy)
    {
        string name = table.NameOf(ColumnPath.Own(copy.Column));
        HashSet<(int Table, int Column)> seen = [];
        for (var next = copy; next is not null && seen.Add((table.Index, next.Column));)
        {
            int column = next.Source.Column;
            table = table.TableAt(next.Source);
            next = tables[table.Index]?.Copies.Of(column);
            bool hasOwnValues = next is not { Flag: null };
            if (hasOwnValues && !IsMadeUp(table, column))
            {
                string source = table.NameOf(ColumnPath.Own(column));
                throw SimulationException.BadArgument("InvalidPseudonym",
                    $"-Pseudonym names {Wording.Quote(name)}, which repeats {Wording.Quote(source)}. The real values "
                    + "would still pass through there. Name that column in -Pseudonym too.");
            }
        }
    }

    private bool IsMadeUp(RealTable table, int column) => tables[table.Index] is { } own
        ? own.RunningKeys.Contains(column) || table.Pseudonyms.ContainsKey(column)
            || own.Replaced.Contains(table.Columns[column].Name)
        : table.RowCount == 0;
}
