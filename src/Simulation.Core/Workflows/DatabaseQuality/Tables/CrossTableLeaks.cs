using Simulation.Personal;
using Simulation.Quality;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>Real personal details in one simulated column, from whichever real table they come.</summary>
/// <param name="Count">How many different ones.</param>
/// <param name="Origins">The real columns that have them.</param>
/// <param name="MayBeChance">Whether they are a few of many made-up names or streets, which do meet real ones.</param>
internal sealed record CrossTableLeaks(string Column, int Count, string[] Origins, bool MayBeChance)
{
    private const double FewOfMany = 0.05;
    private const int FewestLastNames = 5;
    private const double NineDigits = 1e8;

    /// <param name="real">The real table, if there is one.</param>
    /// <param name="skipped">The columns whose real values are allowed, or have been reported.</param>
    public static List<CrossTableLeaks> In(
        Table simulated, Table? real, HashSet<string> skipped, RealValueIndex index, WorkContext context)
    {
        if (index.IsEmpty || simulated.RowCount == 0)
        {
            return [];
        }

        var scan = new PersonalScan(simulated, new(), context);
        var people = RealValueIndex.PeopleIn(scan).ToLookup(entry => entry.Column, entry => entry.Person.Format("F L"));
        List<CrossTableLeaks> leaks = [];
        foreach (var (column, c) in simulated.Columns.Select((column, c) => (column, c)))
        {
            if (skipped.Contains(column.Name) || column.IsTime
                || (column.IsNumeric && !HasLongNumbers(column)))
            {
                continue;
            }

            string[] texts = [.. new TextColumn(column).Values];
            var found = texts.Concat(people[column.Name]).SelectMany(text =>
            {
                context.ThrowIfStopped();
                return index.FindIn(text);
            }).ToHashSet();

            // The comparison of the table has judged a remark that stayed in its column against chance.
            var own = real?.Columns.FirstOrDefault(like => ColumnNames.Comparer.Equals(like.Name, column.Name));
            if (own is not null && found.Any(value => value.IsRemark))
            {
                var stayed = new TextColumn(own).Values.Select(text => Fingerprint.Of(text)).ToHashSet();
                found.RemoveWhere(value => value.IsRemark && stayed.Contains(value.Key));
            }

            // A last name alone is also a town or a colour, so it counts only where most of the column is real ones.
            var lastNames = texts.Select(index.FindLastName).OfType<RealValue>().ToList();
            if (found.Count == 0 && lastNames.Count >= Math.Max(FewestLastNames, texts.Length / 2.0))
            {
                found.UnionWith(lastNames);
            }

            if (found.Count > 0)
            {
                bool areMadeUp =
                    scan[c] is { IsName: true } or { Kind: PersonalKind.StreetAddress or PersonalKind.UserName };
                bool areFew = found.Count < FewOfMany * Math.Max(texts.Length, people[column.Name].Count());
                string[] origins = [.. found.Select(value => value.Origin).Distinct()];
                leaks.Add(new(column.Name, found.Count, origins, areMadeUp && areFew));
            }
        }

        return leaks;
    }

    private static bool HasLongNumbers(Column column) =>
        column.Values.Any(cell => cell >= NineDigits) && Precision.AreWhole(column.Values);
}
