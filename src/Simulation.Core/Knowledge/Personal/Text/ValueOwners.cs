using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>
/// Decides what is rare. A value is rare if fewer than five rows or entities have it, or if all its rows belong to one
/// person or to one value of a key.
/// </summary>
internal sealed class ValueOwners
{
    /// <summary>How many rows or entities must share a value for it to be nobody's own.</summary>
    public const int Many = 5;

    private const int SeveralOfKey = 2;

    private readonly List<OwnerKey> keys = [];

    public ValueOwners(Table table, int[]? entityOfRow, IEnumerable<PersonalColumn> personal)
    {
        if (entityOfRow is not null)
        {
            // With only a handful of entities, what half of them share is not rare.
            int needed = Math.Clamp(entityOfRow.Distinct().Count() / 2, SeveralOfKey, Many);
            keys.Add(new(null, row => entityOfRow[row], needed));
        }

        keys.Add(new(null, row => row, Many));
        var people = personal.Where(column => column.PointsToOnePerson).ToDictionary(column => column.Text.Source);
        foreach (var column in table.Columns.Where(column => column.Type != ColumnType.Identifier))
        {
            if (people.TryGetValue(column, out var person) && !column.IsConstant)
            {
                keys.Add(KeyOf(column, row => person.Text.At(row) is null));
            }
            else if (new ColumnHeader(column.Name).SaysEntityKey && !column.IsConstant)
            {
                keys.Add(KeyOf(column, row => double.IsNaN(column.Values[row])));
            }
        }
    }

    /// <summary>
    /// An empty tally for values of that column. A key does not count as the owner of its own values.
    /// </summary>
    public Func<OwnerTally> TalliesFor(Column column)
    {
        OwnerKey[] others = [.. keys.Where(key => key.Column != column)];
        return () => new(others);
    }

    /// <summary>The owners of each of the column's texts.</summary>
    public OwnerTally[] Of(TextColumn column)
    {
        var newTally = TalliesFor(column.Source);
        var tallies = Array.ConvertAll(column.Texts, _ => newTally());
        for (int cell = 0; cell < column.Codes.Length; cell++)
        {
            if (!double.IsNaN(column.Codes[cell]))
            {
                tallies[(int)column.Codes[cell]].Add(column.RowOfCell?[cell] ?? cell);
            }
        }

        return tallies;
    }

    // A row that names nobody could be anyone's, so it counts as an owner of its own.
    private static OwnerKey KeyOf(Column column, Func<int, bool> namesNobody) =>
        new(column, row => namesNobody(row) ? -0.5 - row : column.Values[row], SeveralOfKey);
}
