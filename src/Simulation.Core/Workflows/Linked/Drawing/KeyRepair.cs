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
        for (int row = 0; row < rows.Count && keys.Length > 0; row++)
        {
            context.ThrowIfStopped();
            bool Repeats(int k) => seen[k].Contains(HashOf(keys[k], rows, row));
            for (int k = 0; k < keys.Length; k++)
            {
                if (Repeats(k) && !TryMove(keys[k], rows, row, moves, () => !Enumerable.Range(0, k + 1).Any(Repeats)))
                {
                    Report(keys[k]);
                }
            }

            for (int k = 0; k < keys.Length; k++)
            {
                if (HashOf(keys[k], rows, row) is var hash and not Combinations.Incomplete)
                {
                    seen[k].Add(hash);
                }
            }
        }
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

    private bool TryMove(
        UniqueKey key, JoinedRows rows, int row, Dictionary<(ulong, int), long> moves, Func<bool> isFree)
    {
        ulong repeated = HashOf(key, rows, row);
        foreach (var (column, step) in key.Changeable)
        {
            int link = column - model.Columns.Length;
            long choices = step > 0 ? rows.Count + 1L
                : link >= 0 ? rows.Parents[link]?.Count ?? 0
                : FirstAlike[column]?.Length ?? 0;
            double drawn = rows.Cells[column][row];
            void Set(double cell)
            {
                rows.Cells[column][row] = cell;
                if (link >= 0)
                {
                    formats.RefillCopies(rows, row);
                }
            }

            for (long move = moves.GetValueOrDefault((repeated, column)) + 1; move < choices; move++)
            {
                moves[(repeated, column)] = move;

                // Dividing gives the double that the decimal would be read as, which adding steps does not.
                Set(step > 0 ? (Math.Round(drawn / step) + move) / (1 / step) : (drawn + move) % choices);
                if (isFree())
                {
                    return true;
                }
            }

            Set(link >= 0 && model.Links[link].EmptyShare > 0 ? double.NaN : drawn);
            if (isFree())
            {
                return true;
            }
        }

        return false;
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
