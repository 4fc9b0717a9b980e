using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Linked;

/// <summary>
/// The last resort that makes a key unique: a row that repeats an earlier one has a cell moved on to the next free
/// number, level or parent. Any thread may call it.
/// </summary>
internal sealed class KeyRepair(TableModel model, TableFormats formats, WorkContext context)
{
    private int hasWarned;

    // A database may take two levels for one if they differ only in case, and two stand-ins may have one text.
    private int[]?[] FirstAlike => field ??= Array.ConvertAll(formats.AsStored, format =>
    {
        Dictionary<string, int> firsts = new(StringComparer.OrdinalIgnoreCase);
        int FirstOf(int level) => firsts.TryAdd(format.ToText(level), level) ? level : firsts[format.ToText(level)];
        return format is LevelFormat levels ? Enumerable.Range(0, levels.Levels.Count).Select(FirstOf).ToArray() : null;
    });

    public void Repair(JoinedRows rows, Func<UniqueKey, bool> isDue)
    {
        UniqueKey[] keys = [.. model.Keys.Where(isDue)];
        HashSet<ulong>[] seen = Array.ConvertAll(keys, _ => new HashSet<ulong>());

        // Where the search for each repeated key last ended. Without this, n repeats would cost n * n steps.
        Dictionary<(ulong Key, int Column), long> moves = [];
        int[] all = [.. Enumerable.Range(0, keys.Length)];
        int row = 0;
        bool Repeats(int k) => seen[k].Contains(HashOf(keys[k], rows, row));
        for (; row < rows.Count && keys.Length > 0; row++)
        {
            context.ThrowIfStopped();
            foreach (int k in all)
            {
                if (Repeats(k))
                {
                    // A move must mend this key, and break none that holds.
                    int[] toHold = Array.FindAll(all, other => other == k || !Repeats(other));
                    Move(keys[k], rows, row, moves, () => !toHold.Any(Repeats) && KeepsSharedColumns(rows, row));
                }
            }

            // Only now is a repeat final, since another parent also brings other copied cells.
            foreach (int k in all)
            {
                ulong hash = HashOf(keys[k], rows, row);
                if (hash != Combinations.Incomplete && !seen[k].Add(hash))
                {
                    Report(keys[k]);
                }
            }
        }
    }

    /// <summary>Whether the row's parents agree on the columns that their links share, such as a tenant.</summary>
    private bool KeepsSharedColumns(JoinedRows rows, int row)
    {
        for (int link = 0; link < model.Links.Length; link++)
        {
            // A link that is still to be filled has no parent's rows yet.
            if (rows.Parents[link] is null || double.IsNaN(rows.ParentRows(link)[row]))
            {
                continue;
            }

            foreach (var (known, relation, parentColumn) in model.Links[link].Conditions)
            {
                if (relation == ParentRelation.Shared && !double.IsNaN(rows.At(known, row))
                    && rows.TextAt(known, row) != rows.TextAt(ColumnPath.Own(parentColumn).Behind(link), row))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private ulong HashOf(UniqueKey key, JoinedRows rows, int row)
    {
        ulong hash = 0;
        foreach (int column in key.Columns)
        {
            double cell = rows.Cells[column][row];
            if (double.IsNaN(cell))
            {
                return Combinations.Incomplete;
            }

            if (column < model.Columns.Length)
            {
                cell = FirstAlike[column]?[(int)cell] ?? formats.AsStored[column].Round(cell);
            }

            hash = Combinations.Extend(hash, cell);
        }

        return hash;
    }

    /// <summary>Leaves the row as it was if no move will do.</summary>
    private void Move(
        UniqueKey key, JoinedRows rows, int row, Dictionary<(ulong Key, int Column), long> moves, Func<bool> isMended)
    {
        ulong repeated = HashOf(key, rows, row);
        foreach (var (column, step) in key.Changeable)
        {
            double drawn = rows.Cells[column][row];
            long choices = step > 0 ? rows.Count + 1L : ChoicesOf(column, rows);
            for (long move = moves.GetValueOrDefault((repeated, column)) + 1; move < choices; move++)
            {
                context.ThrowIfStopped();
                moves[(repeated, column)] = move;

                // Dividing gives the double that the decimal would be read as, which adding steps does not.
                double next = step > 0 ? (Math.Round(drawn / step) + move) / (1 / step) : (drawn + move) % choices;
                Set(rows, row, column, next);
                if (isMended())
                {
                    return;
                }

                // If this number was repeated too, the search from there has shown that the next ones are taken.
                ulong reached = HashOf(key, rows, row);
                move += step > 0 && reached != repeated ? moves.GetValueOrDefault((reached, column)) : 0;
            }

            if (column >= model.Columns.Length && model.Links[column - model.Columns.Length].EmptyShare > 0)
            {
                Set(rows, row, column, double.NaN);
                if (isMended())
                {
                    return;
                }
            }

            Set(rows, row, column, drawn);
        }
    }

    /// <summary>The number of a link's parents, or of a category's levels.</summary>
    private long ChoicesOf(int column, JoinedRows rows) => column >= model.Columns.Length
        ? rows.Parents[column - model.Columns.Length]?.Count ?? 0
        : FirstAlike[column]?.Length ?? 0;

    private void Set(JoinedRows rows, int row, int column, double cell)
    {
        rows.Cells[column][row] = cell;
        if (column >= model.Columns.Length)
        {
            formats.RefillCopies(rows, row);
        }
    }

    private void Report(UniqueKey key)
    {
        string cause = $"{Wording.Quote(model.Name)} has more rows than its key ({key.Text}) has values";
        if (key.IsRequired)
        {
            throw SimulationException.BadData("KeyCannotBeUnique",
                $"{cause}. Give the table fewer rows, or its parents more, with -Scale, -Count or -SimulateTable.");
        }

        if (Interlocked.Exchange(ref hasWarned, 1) == 0)
        {
            context.Warn($"{cause}, so some rows repeat it.");
        }
    }
}
