using Simulation.Quality;
using Simulation.Tables;

namespace Simulation.DatabaseQuality;

/// <summary>What is wrong with one simulated table: its shape, its keys, its rows and the real values in it.</summary>
internal sealed class TableFindings
{
    private const int MostNamed = 4;

    private readonly string table;
    private readonly DatabaseRemedies remedies;

    private TableFindings(string table, ComparedDatabases databases) =>
        (this.table, remedies) = (table, new(databases.AreOurOwn));

    public List<DatabaseFinding> Found { get; } = [];

    /// <summary>How many simulated rows repeat a key, for the key that most do.</summary>
    public int RepeatedKeys { get; private set; }

    private string Name => Wording.Quote(table);

    public static TableFindings Of(
        ComparedTable table, ComparedDatabases databases, RealValueIndex index, WorkContext context)
    {
        var findings = new TableFindings(table.Pair.Name, databases);
        findings.AddShape(table);
        findings.AddKeys(table.Pair, databases);
        findings.AddRows(table);
        if (table.Pair.IsDisclosed)
        {
            findings.AddPassedOn(table.Pair);
        }
        else if (table.Pair.Simulated is { } simulated)
        {
            var leaks = table.Comparison?.Leaks;
            var reported = leaks?.Recognised.Where(leak => leak.IsPersonal).Select(leak => leak.Column) ?? [];

            // A key that counts the real rows may hold anything in the simulated table.
            var rowNumbers = table.Pair.RowNumberKeys.Select(column => table.Pair.Real.Names[column])
                .Where(name => simulated.Find(name) is { } keys && KeyColumns.AreRowNumbers(keys));
            var skipped = reported.Concat(table.Pair.Personal.KeepValue).Concat(rowNumbers)
                .ToHashSet(ColumnNames.Comparer);
            findings.AddLeaks(CrossTableLeaks.In(simulated.WithMisfits, table.Pair.Real, skipped, index, context));
        }

        return findings;
    }

    /// <summary>For a table that the real database lacks.</summary>
    public static TableFindings Of(
        MatchedTable extra, ComparedDatabases databases, RealValueIndex index, WorkContext context)
    {
        var findings = new TableFindings(extra.Source.Name, databases);
        findings.AddLeaks(CrossTableLeaks.In(extra.Table, null, [], index, context));
        return findings;
    }

    private void AddShape(ComparedTable compared)
    {
        var (real, simulated) = (compared.Pair.Real, compared.Pair.Simulated);
        const string LeaveOut = "If that is meant, leave it out with -ExcludeTable.";
        if (simulated is null)
        {
            var severity = real.RowCount == 0 ? Severity.Notable : Severity.Serious;
            Add(FindingKind.Realism, severity, $"The table {Name} is missing.", [], LeaveOut);
            return;
        }

        if (simulated.Table.RowCount == 0)
        {
            string text = $"The table {Name} is empty, and the real one has {Wording.Count(real.RowCount, "row")}.";
            Add(FindingKind.Realism, real.RowCount == 0 ? Severity.None : Severity.Serious, text, [], LeaveOut);
            return;
        }

        if (real.Names.Where(name => simulated.Find(name) is null).ToList() is [_, ..] lacking)
        {
            Add(FindingKind.Realism, Severity.Serious,
                $"The table {Name} lacks {Wording.List(lacking, MostNamed)}.", lacking,
                "If that is meant, leave the columns out with -ExcludeProperty.");
        }

        if (simulated.Misfits.Count > 0)
        {
            Add(FindingKind.Realism, Severity.Serious,
                $"In {Name}, some cells of {Wording.List(simulated.Misfits, MostNamed)} are not of the real "
                    + "column's type.",
                simulated.Misfits,
                "Have the generator keep the types. If a value stands for missing, name it in -MissingValue.");
        }

        if (compared.Failure is not null)
        {
            // The error's own words may quote a real value.
            Add(FindingKind.Realism, Severity.Notable, $"The rows of {Name} could not be compared.", [],
                "Compare-SyntheticData on this table says why.");
        }
    }

    private void AddKeys(TablePair pair, ComparedDatabases databases)
    {
        int rows = databases.Simulated.RowCount(pair.Position);
        foreach (int[] key in rows == 0 ? [] : pair.Linked.Keys)
        {
            string[] names = Array.ConvertAll(key, column => pair.Real.Names[column]);
            int repeats = databases.Simulated.RepeatsOf(pair.Position, key) ?? 0;
            int realRepeats = databases.Real.RepeatsOf(pair.Position, key)!.Value;
            RepeatedKeys = Math.Max(RepeatedKeys, repeats);
            if (repeats > 0
                && (realRepeats == 0 || Chance.AreMoreFrequent(repeats, rows, realRepeats, pair.Real.RowCount)))
            {
                Add(FindingKind.Rules, Severity.Serious,
                    $"In {Name}, the key {Wording.List(names)} repeats in {Wording.Count(repeats, "row")}.", names,
                    "A database refuses such rows. Have the generator keep the key unique.");
            }

            bool IsEmptied(int column) => pair.Keys.Own.Contains(column) && !pair.Real.Columns[column].HasMissing
                && databases.Simulated.ColumnAt(pair.Position, column) is { HasMissing: true };
            if (key.Any(IsEmptied))
            {
                Add(FindingKind.Rules, Severity.Serious,
                    $"In {Name}, some rows lack their key {Wording.List(names)}.", names,
                    "A database refuses such rows. Have the generator fill the key.");
            }
        }
    }

    private void AddRows(ComparedTable compared)
    {
        foreach (var finding in compared.Comparison?.Result.Findings ?? Enumerable.Empty<Finding>())
        {
            string text = $"In {Name}, {char.ToLowerInvariant(finding.Text[0])}{finding.Text[1..]}";
            Add(finding.Kind, finding.Severity, text, finding.Columns, remedies.InPlaceOf(finding));
        }
    }

    private void AddPassedOn(TablePair pair)
    {
        string[] personal = [.. pair.PersonalColumns.Select(column => column.Name)];
        string what = (personal.Length, pair.HasPeople) switch
        {
            ( > 0, _) => $", with the personal details in {Wording.List(personal, MostNamed)}",
            (_, true) => ", and they are about people, firms or their doings",
            _ => ", and it is no list of codes",
        };
        string remedy = pair.HasPeople
            ? "Guard the tables as you would the real ones, or simulate this one too."
            : "Simulate it. If its rows may be shown, name it in -KeepTable.";
        string text = $"The real rows of {Name} are passed on{what}.";
        Add(FindingKind.Disclosure, Severity.Serious, text, personal, remedy);
    }

    private void AddLeaks(List<CrossTableLeaks> leaks)
    {
        foreach (var alike in leaks.GroupBy(leak => leak.MayBeChance))
        {
            string[] columns = [.. alike.Select(leak => leak.Column)];
            string origins = Wording.List(alike.SelectMany(leak => leak.Origins).Distinct(), MostNamed);
            string count = Wording.Count(alike.Sum(leak => leak.Count), "real personal value");
            string text = $"In {Name}, the simulated rows have {count} "
                + $"of {origins}, in {Wording.List(columns, MostNamed)}."
                + (alike.Key ? " So few may have been made up by chance." : "");
            var severity = alike.Key ? Severity.Notable : Severity.Serious;
            Add(FindingKind.Disclosure, severity, text, columns, remedies.ForRealValues);
        }
    }

    private void Add(FindingKind kind, Severity severity, string text, IEnumerable<string> columns, string remedy)
    {
        if (severity != Severity.None)
        {
            Found.Add(new(kind, severity, table, text, new(columns.Select(column => $"{table}.{column}")), remedy));
        }
    }
}
