using System.Globalization;
using Simulation.Links;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>The columns of a real table that name rows. A generator may fill them with anything that joins.</summary>
internal sealed class KeyColumns
{
    public KeyColumns(LinkedDatabase database, int table)
    {
        var real = database.Tables[table];
        bool IsNoTime(int column) => !real.Table.Columns[column].IsTime;
        Links = [.. database.Links.Where(link => link.Table == table).SelectMany(link => link.Columns).Where(IsNoTime)];

        // In a key of several columns, the others are data, such as a line's number or a year.
        var referredTo = database.Links.Where(link => link.Parent == table).Select(link => link.ParentColumns);
        var single = real.Keys.Take(1).Concat(referredTo).Where(key => key.Length == 1).Select(key => key[0]);
        Own = [.. single.Where(IsNoTime).Except(Links)];
    }

    /// <summary>Those that name a parent's row.</summary>
    public HashSet<int> Links { get; }

    /// <summary>Those that name the table's own row.</summary>
    public HashSet<int> Own { get; }

    public IEnumerable<int> All => Own.Concat(Links);

    /// <summary>
    /// The keys as text, since the same keys may have been read as numbers in one table and not in another.
    /// </summary>
    public static Column AsText(Column keys, ColumnType type)
    {
        var values = new ColumnValues(keys);
        string TextOf(int group) => values.ValueOf(group) switch
        {
            { IsDate: true } => keys.Format.ToText(keys.Values[values.Groups.FirstRows[group]]),
            var value => value.Text ?? value.Number.ToString(CultureInfo.InvariantCulture),
        };

        double[] cells = Array.ConvertAll(values.Groups.Groups, group => group < 0 ? double.NaN : group);
        return new(keys.Name, type, cells, new LevelFormat([.. Enumerable.Range(0, values.Count).Select(TextOf)]));
    }

    /// <summary>Whether the keys only count rows. Numbers that start high are those of a real register.</summary>
    public static bool AreRowNumbers(Column keys)
    {
        string[] texts = [.. AsText(keys, ColumnType.Nominal).Levels.Cast<string>()];
        static bool IsLow(string key) => string.Concat(key.Where(char.IsAsciiDigit)).TrimStart('0').Length <= 3;
        return !texts.Any(PassingValues.MayTell)
            || (texts.Any(IsLow) && new CodeForm(keys.Name, texts, _ => false).IsRunningNumber);
    }
}
