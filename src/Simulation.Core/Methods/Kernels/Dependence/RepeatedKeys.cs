using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;
using Simulation.Names;

namespace Simulation.Kernels;

/// <summary>
/// Looks for a key whose rows are alike. Rows of one category are alike too, and yet are independent draws. So only a
/// column with the name or the form of a key is tried.
/// </summary>
internal sealed partial class RepeatedKeys(InputColumn[] columns, int rowCount)
{
    private const int FewestNamedEntities = 5, FewestUnnamedEntities = 20, CellsForLimits = 1000;
    private const int RowsToScreen = 10_000, FewestRepeats = 20, AmpleRepeats = 500;

    // The design effect is the true variance of a mean over the variance that independent rows would give. At 1.5, a
    // 95% interval covers 89%.
    private const double LeastDesignEffect = 1.5;
    private const double MostChance = 1e-5, ClippedShare = 0.05;

    private readonly Key[] keys = [.. columns.Select(column => TryKey(column, rowCount)).OfType<Key>()];

    // A column whose name says that it is a key wins over one that only has the form.
    private (bool IsNamed, double DesignEffect) strongest;

    /// <summary>About the key that matters most so far; null if none does.</summary>
    public string? Warning { get; private set; }

    public void Examine(Deviations deviations)
    {
        if (keys.Length == 0 || Array.Exists(keys, key => key.Name == deviations.Name))
        {
            return;
        }

        double[] values = Clipped(deviations.Values);
        foreach (var key in keys)
        {
            double effect = DesignEffect(key, values);
            if (effect >= LeastDesignEffect && (key.IsNamed, effect).CompareTo(strongest) > 0)
            {
                strongest = (key.IsNamed, effect);
                string argument = DependenceWarning.AsArgument(key.Name);
                Warning = $"Rows with the same {Wording.Quote(key.Name)} are alike in "
                    + $"{Wording.Quote(deviations.Name)}, but were resampled as if they were independent. The interval "
                    + $"is then wrong, and most often too narrow. Give -Entity {argument} "
                    + $"to resample the {Wording.Number(key.Count, "N0")} entities whole.";
            }
        }
    }

    /// <summary>
    /// About a key that fixes another column, as a patient's id fixes a birth date. Its rows belong together, even if
    /// the columns of the statistic do not show it. Null if there is no such key.
    /// </summary>
    public string? WarningOfRecords()
    {
        foreach (var key in keys.Where(key => key.IsNamed && !new ColumnHeader(key.Name).NamesThing))
        {
            int rows = Math.Max(Math.Min(rowCount, RowsToScreen), RowsUntilRepeats(key));
            var record = Array.Find(columns, column => column.Name != key.Name && Fixes(key, column.ReadKeys(rows)));
            if (record is not null)
            {
                return $"The rows belong to {Wording.Number(key.Count, "N0")} entities, each with its own "
                    + $"{Wording.Quote(key.Name)} and {Wording.Quote(record.Name)}, but were resampled as if they were "
                    + "independent. The values used show no clear likeness within an entity, so the interval may hold. "
                    + $"To be safe, give -Entity {DependenceWarning.AsArgument(key.Name)}.";
            }
        }

        return null;
    }

    // A panel that is sorted by its waves lists every entity before it repeats one. 0 if it hardly ever does.
    private static int RowsUntilRepeats(Key key)
    {
        var isSeen = new bool[key.Count];
        for (int row = 0, repeats = 0; row < key.EntityOfRow.Length; row++)
        {
            if (key.EntityOfRow[row] is not Key.Missing and int entity)
            {
                repeats += isSeen[entity] ? 1 : 0;
                isSeen[entity] = true;
                if (repeats == AmpleRepeats)
                {
                    return row + 1;
                }
            }
        }

        return 0;
    }

    private static bool Fixes(Key key, double[]? cells)
    {
        Dictionary<int, double> cellOfEntity = [];
        int repeats = 0;
        for (int row = 0; row < cells?.Length; row++)
        {
            int entity = key.EntityOfRow[row];
            if (entity == Key.Missing || double.IsNaN(cells[row]) || cellOfEntity.TryAdd(entity, cells[row]))
            {
                continue;
            }

            if (cellOfEntity[entity] != cells[row])
            {
                return false;
            }

            repeats++;
        }

        // A column that nearly always has one value would agree by chance.
        return repeats >= FewestRepeats
            && cellOfEntity.Values.GroupBy(cell => cell).Max(same => same.Count()) <= cellOfEntity.Count * 2 / 3;
    }

    // A code such as C025 or SO-1000, a GUID, or an e-mail address.
    [GeneratedRegex(@"^(\p{L}+[-_]?\d{2,}|[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}|[^@\s]+@[^@\s]+)$")]
    private static partial Regex KeyForm();

    private static Key? TryKey(InputColumn column, int rowCount)
    {
        bool isNamed = NamesEntity(column.Header, column.Name);
        bool hasForm = !column.Header.NamesThing && Array.TrueForAll(column.FirstTexts, KeyForm().IsMatch);
        if (!(isNamed || (hasForm && MayRepeat(column, rowCount))) || column.ReadKeys(rowCount) is not { } cells)
        {
            return null;
        }

        Dictionary<double, int> entityOfCell = [];
        int EntityOf(double cell) =>
            entityOfCell.TryAdd(cell, entityOfCell.Count) ? entityOfCell.Count - 1 : entityOfCell[cell];
        int[] entityOfRow = Array.ConvertAll(cells, cell => double.IsNaN(cell) ? Key.Missing : EntityOf(cell));
        int count = entityOfCell.Count;
        bool mayBeKey = count < rowCount
            && count >= (isNamed ? FewestNamedEntities : FewestUnnamedEntities);
        return mayBeKey ? new(column.Name, isNamed, entityOfRow, count) : null;
    }

    // Most keys are unique, and two quick looks show that at far less cost than reading them all. The second finds a
    // panel that lists every entity before it repeats one.
    private static bool MayRepeat(InputColumn column, int rowCount)
    {
        double[] cells = Array.FindAll(column.ReadKeys(Math.Min(rowCount, RowsToScreen)) ?? [], double.IsFinite);
        return cells.Distinct().Count() < cells.Length || column.FirstCellsRecur();
    }

    // "Patient" and "CustomerName" name an entity. "PatientAge" and "CustomerType" only describe one.
    private static bool NamesEntity(ColumnHeader header, string name) => name.ToLowerInvariant() switch
    {
        "subject" or "participant" or "respondent" or "account" or "cluster" => true,

        // These roles are more often the name of a count or an amount.
        "people" or "staff" or "lead" => false,
        var word => Vocabulary.Means(word, WordMeaning.Role)
            || header.SaysRowIdentifier || header.SaysFullName || header.SaysUserName,
    };

    // A few extreme values that fall to one entity by chance must not decide the test.
    private static double[] Clipped(double[] values)
    {
        int step = Math.Max(1, values.Length / CellsForLimits);
        double[] sorted = [.. values.Where((value, row) => row % step == 0 && double.IsFinite(value)).Order()];
        if (sorted.Length == 0)
        {
            return values;
        }

        int cut = (int)(ClippedShare * sorted.Length);
        var (low, high) = (sorted[cut], sorted[^(cut + 1)]);
        return low == high ? values : Array.ConvertAll(values, value => Math.Clamp(value, low, high));
    }

    /// <summary>Kish's design effect, from a one-way analysis of variance. It is 1 if chance may explain it.</summary>
    private static double DesignEffect(Key key, double[] values)
    {
        var sums = new double[key.Count];
        var sizes = new double[key.Count];
        double squares = 0;
        for (int row = 0; row < values.Length; row++)
        {
            int entity = key.EntityOfRow[row];
            if (entity != Key.Missing && double.IsFinite(values[row]))
            {
                sums[entity] += values[row];
                sizes[entity]++;
                squares += values[row] * values[row];
            }
        }

        double rows = sizes.Sum();
        int entities = sizes.Count(size => size > 0);
        double ofEntities = sums.Zip(sizes, (sum, size) => size > 0 ? sum * sum / size : 0).Sum();
        double between = (ofEntities - (sums.Sum() * sums.Sum() / rows)) / (entities - 1);
        double within = Math.Max(0, squares - ofEntities) / (rows - entities);
        bool isClear = entities > 1 && rows > entities && between > within && double.IsFinite(between)
            && (within < between * 1e-9
                || FisherSnedecor.CDF(entities - 1, rows - entities, between / within) > 1 - MostChance);
        if (!isClear)
        {
            return 1;
        }

        double sizeAroundRow = sizes.Sum(size => size * size) / rows;
        double usualSize = (rows - sizeAroundRow) / (entities - 1);
        double intraclassCorrelation = (between - within) / (between + ((usualSize - 1) * within));
        return 1 + ((sizeAroundRow - 1) * intraclassCorrelation);
    }

    private sealed record Key(string Name, bool IsNamed, int[] EntityOfRow, int Count)
    {
        public const int Missing = -1;
    }
}
