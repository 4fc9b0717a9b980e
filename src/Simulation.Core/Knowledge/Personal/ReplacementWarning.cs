using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>The one warning that says, for each column, what was replaced and which real values pass through.</summary>
/// <param name="made">The columns of <paramref name="real"/>, with their stand-ins.</param>
internal sealed class ReplacementWarning(Table real, Column[] made, PersonalScan scan, StandIns standIns)
{
    private const int MostListed = 40;
    private const string AsPlaceholders = "placeholders";

    public void Give(PersonalOptions options, WorkContext context)
    {
        var places = Enumerable.Range(0, made.Length).Except(scan.Kept).Except(options.MadeUp).ToList();
        var passingValues = new PassingValues(real, scan, standIns);
        var passing = places.Select(c => passingValues.Of(c, real.Columns[c], made[c]))
            .OfType<ColumnDisclosure>()
            .ToList();
        if (options.FailsOnDisclosure && passing.Exists(entry => entry.IsRare))
        {
            throw SimulationException.BadData("Disclosure",
                $"Rare real values would pass through in {ListOf(passing.Where(entry => entry.IsRare))}. Replace a "
                + "column with -Pseudonym, leave it out with -ExcludeProperty, or accept it with -KeepValue.");
        }

        var replaced = places.FindAll(c => made[c] != real.Columns[c]);
        string passes = passing.Count == 0 ? "" : $"Real values pass through in {ListOf(passing)}. ";
        if (replaced.Exists(c => ContentOf(c) != AsPlaceholders))
        {
            var entries = replaced.Take(MostListed).Select(c => $"{Wording.Quote(real.Names[c])} ({ContentOf(c)})");
            string more = replaced.Count > MostListed ? $" and {replaced.Count - MostListed} more" : "";
            context.Warn($"Real values are replaced by made-up ones in {string.Join(", ", entries)}{more}. {passes}"
                + "-KeepValue lets a column's real values through, and -Pseudonym names a column that was missed.");
            return;
        }

        Placeholders.Announce(new([.. made.Where((_, c) => !options.MadeUp.Contains(c))]), context);
        if (passing.Count > 0)
        {
            context.Warn($"{passes}If a column is personal, name it in -Pseudonym. If not, -KeepValue accepts it.");
        }
    }

    public static string Describe(PersonalKind kind) => kind switch
    {
        PersonalKind.Name => "names",
        PersonalKind.FirstName => "first names",
        PersonalKind.LastName => "last names",
        PersonalKind.UserName => "user names",
        PersonalKind.Mail => "e-mail addresses",
        PersonalKind.Phone => "phone numbers",
        PersonalKind.StreetAddress => "street addresses",
        PersonalKind.IPv4 or PersonalKind.IPv6 => "IP addresses",
        PersonalKind.MacAddress => "MAC addresses",
        PersonalKind.Sid => "SIDs",
        PersonalKind.CardNumber => "card numbers",
        PersonalKind.BankAccount => "bank accounts",
        PersonalKind.Text => "details within text",
        _ => "identifiers",
    };

    // Every column is named, however many there are.
    private static string ListOf(IEnumerable<ColumnDisclosure> passing) =>
        string.Join(", ", passing.Select(entry => $"{Wording.Quote(entry.Column)} ({entry.What})"));

    private string ContentOf(int c)
    {
        var text = scan.TextAt(c);
        return made[c] switch
        {
            { Format: ManagerFormat } => "references to simulated rows",
            { Type: ColumnType.Identifier, Format: not IdentifierFormat } => AsPlaceholders,
            { Format: FramedFormat } => "the row's person within text",
            _ when scan.JsonColumns.ContainsKey(text!) => "details within arrays or objects",
            { Type: not ColumnType.Identifier } or { Format: ListedTextFormat }
                when scan.FreeTexts.TryGetValue(text!, out var free) && free.Levels.Any(free.IsRare) =>
                "details and rare words within text",
            { Type: ColumnType.Identifier } => Describe(scan[c]?.Kind ?? PersonalKind.Identifier),
            _ => Describe(scan[c]?.Kind ?? PersonalKind.Text),
        };
    }
}
