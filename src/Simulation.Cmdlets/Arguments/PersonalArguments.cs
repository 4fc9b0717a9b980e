using System.Collections;
using System.Management.Automation;
using Simulation.Cells;
using Simulation.Personal;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>The parameters that correct the guess about personal details, whose help is written here.</summary>
internal interface IPersonalParameters
{
    /// <summary>
    /// Columns that hold personal details, with their kinds, as in @{ Owner = 'Name' }. Use it where a column was
    /// missed or taken for another kind; Get-ColumnProfile shows the guess. The kinds are Name, FirstName, LastName,
    /// UserName, Mail, Phone, StreetAddress, IPv4, IPv6, MacAddress, Sid, CardNumber, BankAccount, Identifier (any
    /// other code, whose form is kept) and Text (details and rare words within it are replaced).
    /// </summary>
    IDictionary? Pseudonym { get; }

    /// <summary>
    /// Columns whose real values may appear in simulated rows, though they look like personal details or identifiers.
    /// </summary>
    string[]? KeepValue { get; }
}

/// <summary>The parameters of the cmdlets that replace personal details.</summary>
internal interface IReplacingParameters : IPersonalParameters
{
    /// <summary>
    /// Stops with the error Disclosure, before any output, if a rare real value or a person's record would pass
    /// through. The error names the columns. Those that -KeepValue names are accepted.
    /// </summary>
    SwitchParameter FailOnDisclosure { get; }
}

internal static class PersonalArguments
{
    private static readonly Dictionary<string, PersonalKind> OtherNames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["FullName"] = PersonalKind.Name,
        ["GivenName"] = PersonalKind.FirstName,
        ["Surname"] = PersonalKind.LastName,
        ["User"] = PersonalKind.UserName,
        ["Email"] = PersonalKind.Mail,
        ["Address"] = PersonalKind.StreetAddress,
        ["Street"] = PersonalKind.StreetAddress,
        ["IP"] = PersonalKind.IPv4,
        ["IPAddress"] = PersonalKind.IPv4,
        ["Mac"] = PersonalKind.MacAddress,
        ["Card"] = PersonalKind.CardNumber,
        ["Iban"] = PersonalKind.BankAccount,
    };

    public static PersonalOptions ToOptions(IPersonalParameters given, ReadOptions read)
    {
        var columns = given.Pseudonym?.Keys.Cast<object>() ?? [];
        (string Pattern, PersonalKind Kind) Declared(object column) =>
            (Text(column), KindOf(Text(column), Text(given.Pseudonym![column])));
        var options = new PersonalOptions
        {
            Pseudonyms = [.. columns.Select(Declared)],
            KeepValue = given.KeepValue ?? [],
            FailsOnDisclosure = given is IReplacingParameters { FailOnDisclosure.IsPresent: true },
            Wildcards = read.Wildcards,
        };
        var both = options.Pseudonyms.Select(entry => entry.Pattern).Intersect(options.KeepValue, ColumnNames.Comparer);
        if (both.FirstOrDefault() is { } conflict)
        {
            throw SimulationException.BadArgument("InvalidPseudonym",
                $"-Pseudonym and -KeepValue both name {Wording.Quote(conflict)}. Take it out of one of them.");
        }

        return options;
    }

    private static PersonalKind KindOf(string column, string word)
    {
        if (OtherNames.TryGetValue(word, out var kind))
        {
            return kind;
        }

        string[] kinds = Enum.GetNames<PersonalKind>();
        return Words.Find<PersonalKind>(word) ?? throw SimulationException.BadArgument("InvalidPseudonym",
            $"-Pseudonym gives {Wording.Quote(column)} the kind {Wording.Quote(word)}. "
            + $"Use one of {Wording.List(kinds, kinds.Length)}.");
    }

    private static string Text(object? value) => TypedText.ToText(ObjectReader.Unwrap(value));
}
