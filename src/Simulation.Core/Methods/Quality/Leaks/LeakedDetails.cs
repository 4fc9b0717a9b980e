using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Quality;

/// <summary>Real personal values, identifiers or entities' keys that a column of the simulated rows has.</summary>
/// <param name="Count">How many different ones.</param>
/// <param name="Share">That count over the most that there could be.</param>
/// <param name="IsPersonal">False for other identifiers.</param>
internal sealed record LeakedDetails(string Column, int Count, double Share, bool IsPersonal)
{
    public static LeakedDetails[] Find(ReferenceTable reference, Table simulated, WorkContext context)
    {
        var (real, scan) = (reference.Whole, reference.Scan);
        var byName = simulated.Columns.ToDictionary(column => column.Name, ColumnNames.Comparer);
        var leaks = new List<LeakedDetails>();
        for (int c = 0; c < real.Columns.Count; c++)
        {
            var made = byName.GetValueOrDefault(real.Names[c]);
            bool isKey = reference.Keys.Contains(real.Names[c]);
            bool isIdentifier = (isKey || real.Columns[c].Type == ColumnType.Identifier) && !scan.Kept.Contains(c);
            if (made is not null && scan.TextAt(c) is { } text && LoginsAsKeys(text, made, scan) is { } logins)
            {
                leaks.Add(logins);
            }

            if (made is null || (scan[c] is null && !isIdentifier))
            {
                continue;
            }

            var column = scan[c] ?? new(c, new(real.Columns[c]), PersonalKind.Identifier);

            if (scan[c] is null && SayNothing(column.Text, isKey))
            {
                continue;
            }

            var realValues = DetailsIn(column, column.Text, scan, context);
            var madeValues = DetailsIn(column, new(made), scan, context);
            int count = madeValues.Count(realValues.Contains);
            double share = (double)count / Math.Min(realValues.Count, madeValues.Count);
            leaks.Add(new(column.Name, count, share, IsPersonal: scan[c] is not null));
        }

        // A column's keys and its values may both leak.
        var byColumn = leaks.Where(leak => leak.Count > 0).GroupBy(leak => leak.Column)
            .Select(same => same.First() with { Count = same.Sum(leak => leak.Count) });
        return [.. byColumn.OrderByDescending(leak => leak.Count)];
    }

    /// <summary>
    /// The real logins that are keys of objects, as in {"asmith": "admin"}, however many rows have them.
    /// </summary>
    private static LeakedDetails? LoginsAsKeys(TextColumn real, Column made, PersonalScan scan)
    {
        if (scan.JsonColumns.GetValueOrDefault(real)?.PlainKeys is not { } keys)
        {
            return null;
        }

        bool areLogins = UserNameRecogniser.AreAccountsByValues(keys);
        bool IsLogin(string key) => !CommonWords.Has(key) && !TextDetails.IsRoleAccount(key)
            && (areLogins || scan.Real.Accounts.Contains(key));
        string[] logins = [.. keys.Values.Where(IsLogin)];
        var madeKeys = new TextColumn(made).Values.SelectMany(TextParts.Keys);
        int count = logins.Intersect(madeKeys, StringComparer.OrdinalIgnoreCase).Count();
        return count == 0 ? null : new(real.Source.Name, count, (double)count / logins.Length, IsPersonal: true);
    }

    /// <summary>That both tables have a row 17, or a patient 17, gives nothing away.</summary>
    private static bool SayNothing(TextColumn identifiers, bool areKeys)
    {
        bool areRunning = new CodeForm(identifiers.Source.Name, [.. identifiers.Values], _ => false).IsRunningNumber;
        if (!areKeys)
        {
            return areRunning;
        }

        static bool IsLow(string key) => string.Concat(key.Where(char.IsAsciiDigit)).TrimStart('0').Length <= 3;
        return (areRunning && identifiers.Values.Any(IsLow)) || !identifiers.Values.Any(PassingValues.MayTell);
    }

    // The values under each key of an array are searched as a column of their own.
    private static HashSet<string> DetailsIn(
        PersonalColumn column, TextColumn texts, PersonalScan scan, WorkContext context)
    {
        if (!scan.JsonColumns.TryGetValue(column.Text, out var real) || JsonColumn.Of(texts, context) is not { } json)
        {
            return Keys(column, texts, scan.Real, context);
        }

        var details = new HashSet<string>(StringComparer.Ordinal);
        var fields = json.Fields.ToLookup(field => field.Source.Name, ColumnNames.Comparer);
        foreach (var personal in real.Fields.Select(scan.Of).OfType<PersonalColumn>())
        {
            details.UnionWith(fields[personal.Name].SelectMany(field => Keys(personal, field, scan.Real, context)));
        }

        return details;
    }

    /// <summary>
    /// The details in some texts, each spelt in one way, so that another case or separator hides none.
    /// </summary>
    private static HashSet<string> Keys(PersonalColumn column, TextColumn texts, RealDetails real, WorkContext context)
    {
        var inText = new TextDetails(column.Text, real);
        var keys = new HashSet<string>(StringComparer.Ordinal);
        foreach (string text in texts.Values)
        {
            context.ThrowIfStopped();
            List<Detail> details = column.Kind == PersonalKind.Text
                ? inText.Find(text)
                : [new(0, text, column.KindOf(text))];
            keys.UnionWith(details.Where(NamesSomeone).Select(KeyOf));
        }

        return keys;
    }

    private static bool NamesSomeone(Detail detail) =>
        detail.Kind != PersonalKind.UserName || !AccountName.Parse(detail.Value).NamesNobody;

    private static string KeyOf(Detail detail) =>
        CodedKind.Of(detail.Kind)?.Read(detail.Value)?.Core ?? detail.Value.ToUpperInvariant();
}
