using System.Text.RegularExpressions;
using Simulation.Names;
using Simulation.Tables;

namespace Simulation.Personal;

/// <summary>Recognises the kinds of detail that have a form: all but people's names and user names.</summary>
internal static partial class PatternRecogniser
{
    // Shorter values under such a name, as True and False, say something about the secret.
    private const int ShortestSecret = 6;

    private const double Many = 0.4;
    private const double Most = 0.6;

    // One code in ten passes a card's check by chance.
    private const double NearlyAll = 0.9;

    /// <summary>The kind that a value shows by itself, if any.</summary>
    public static PersonalKind? UnmistakableKind(string value)
    {
        if (AccountName.IsMail(value))
        {
            return PersonalKind.Mail;
        }

        return MayBeCoded(value) ? CodedKind.All.FirstOrDefault(kind => kind.IsUnmistakable(value))?.Kind : null;
    }

    /// <summary>A quick test, so that most values need not be matched against the patterns.</summary>
    public static bool MayBeCoded(string text) => text.Length >= 6 && text.AsSpan().ContainsAnyInRange('0', '9');

    /// <summary>Whether a column that was read as quantities could be of cards, phones or accounts.</summary>
    public static bool MayBeDetails(Column numbers)
    {
        const double SixDigits = 1e5;
        const double ThirteenDigits = 1e12;
        const int CellsSampled = 20;

        // One cell is not enough to judge by, since exports write 0 for a row that has no number.
        double largest = numbers.Values.Where(cell => cell > 0).Take(CellsSampled).DefaultIfEmpty().Max();
        if (numbers.IsTime || numbers.Format != CellFormat.WholeNumber || largest < SixDigits)
        {
            return false;
        }

        var header = new ColumnHeader(numbers.Name);
        return largest >= ThirteenDigits || header.SaysPhone || header.SaysBankAccount || header.SaysIdNumber;
    }

    public static PersonalKind? Of(TextColumn column) => ByHeader(column) ?? ByValues(column);

    /// <summary>The ids inside an array. In a table's own columns, the reader has already found them.</summary>
    public static PersonalKind? OfField(TextColumn field)
    {
        static bool IsLongNumber(string value) => value.Length >= 4 && value.All(char.IsAsciiDigit);
        bool AreIds() => field.Header.SaysEntityKey
            || field.Share(value => Guid.TryParse(value, out _)) >= Most
            || (field.Header.NamesRole && field.Share(IsLongNumber) >= Most);
        return field.IsField && AreIds() ? PersonalKind.Identifier : null;
    }

    private static PersonalKind? ByHeader(TextColumn column)
    {
        var header = column.Header;
        bool MostRead(PersonalKind kind) => ShareReadAs(kind, column) >= Most;
        bool AreCodes() =>
            column.Share(value => value.Count(char.IsAsciiDigit) >= 6) >= NearlyAll && !AreAmounts(column);
        return header switch
        {
            { SaysSecret: true } when column.Share(value => value.Length >= ShortestSecret) >= Many =>
                PersonalKind.Identifier,
            { SaysMac: true } when MostRead(PersonalKind.MacAddress) => PersonalKind.MacAddress,
            { SaysCard: true } when MostRead(PersonalKind.CardNumber) => PersonalKind.CardNumber,
            { SaysBankAccount: true } when AreCodes() => PersonalKind.BankAccount,
            { SaysIdNumber: true } when AreCodes() => PersonalKind.Identifier,
            { SaysPhone: true } when AreCodes() && MostRead(PersonalKind.Phone) && !MostRead(PersonalKind.IPv4) =>
                PersonalKind.Phone,
            { SaysStreet: true } when column.Share(StreetLayouts.HasForm) >= Most => PersonalKind.StreetAddress,
            _ => null,
        };
    }

    // CellCount and MobileRevenue sound like phones. Their names say that they are amounts, or their lengths vary.
    private static bool AreAmounts(TextColumn column)
    {
        int lengths = column.Sample.Max(text => text.Length) - column.Sample.Min(text => text.Length);
        return column.Source.IsNumeric && (column.Header.SaysAmount || lengths > 3);
    }

    private static PersonalKind? ByValues(TextColumn column)
    {
        if (column.Share(value => MayBeCoded(value) && SocialSecurityNumber().IsMatch(value)) >= NearlyAll)
        {
            return PersonalKind.Identifier;
        }

        PersonalKind[] kinds = [.. column.Sample.Select(UnmistakableKind).OfType<PersonalKind>()];
        double share = (double)kinds.Length / column.Sample.Length;
        var commonest = MostCommon.Of(kinds, PersonalKind.Text);
        bool areMostOfKind = share >= Most || (share >= Many && ShareReadAs(commonest, column) >= NearlyAll);
        bool isConvincing = commonest switch
        {
            PersonalKind.CardNumber => share >= NearlyAll && kinds.Length >= 3,
            PersonalKind.Phone => areMostOfKind && !column.Header.SaysCode && !column.Source.IsNumeric,
            PersonalKind.IPv4 => areMostOfKind && !column.Header.SaysDottedNumber,
            _ => share >= Most,
        };
        if (isConvincing)
        {
            return commonest;
        }

        return AreStreetAddresses(column) ? PersonalKind.StreetAddress : null;
    }

    private static bool AreStreetAddresses(TextColumn column)
    {
        // "Gate 4" and "Route 66" are places and not homes: they have no name beside the word and the number.
        static bool IsAddress(string value) => StreetLayouts.IsUnmistakable(value) && value.Count(char.IsLetter) > 6;
        static bool HasForm(string value) => value.Any(char.IsAsciiDigit) && StreetLayouts.HasForm(value);
        return !column.Header.SaysProse && column.Share(HasForm) >= Most && column.Share(IsAddress) >= Many;
    }

    private static double ShareReadAs(PersonalKind kind, TextColumn column) =>
        column.Share(value => MayBeCoded(value) && CodedKind.Of(kind)?.Read(value) is not null);

    [GeneratedRegex("^[0-9]{3}-[0-9]{2}-[0-9]{4}$")]
    private static partial Regex SocialSecurityNumber();
}
