using System.Globalization;
using System.Text;

namespace Simulation.Rules;

/// <summary>Reads a rule's text from left to right. Nothing in the text is ever run.</summary>
internal sealed class RuleScanner(string text)
{
    private int position;

    public bool IsAtEnd => Next is null;

    private char? Next
    {
        get
        {
            while (position < text.Length && char.IsWhiteSpace(text[position]))
            {
                position++;
            }

            return position < text.Length ? text[position] : null;
        }
    }

    public static bool StartsName(char letter) => char.IsLetter(letter) || letter == '_';

    public static bool ContinuesName(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '.';

    /// <summary>Reads the sign or whole word if it comes next, ignoring case. Otherwise it reads nothing.</summary>
    public bool TryRead(string token)
    {
        if (IsAtEnd || !text.AsSpan(position).StartsWith(token, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        int end = position + token.Length;
        if (char.IsLetter(token[^1]) && end < text.Length && ContinuesName(text[end]))
        {
            return false;
        }

        position = end;
        return true;
    }

    /// <summary>Whether the word comes anywhere later, outside quotes.</summary>
    public bool HasAhead(string word)
    {
        int start = position;
        bool isFound = false;
        while (Next is char letter)
        {
            isFound = TryRead(word);
            if (isFound)
            {
                break;
            }

            // A quote within a value, as in O'Brien or 12", opens nothing.
            bool opensQuotes = letter is '\'' or '"' && (position == 0 || !ContinuesName(text[position - 1]));
            if (opensQuotes || StartsName(letter))
            {
                ReadName();
            }
            else
            {
                position++;
            }
        }

        position = start;
        return isFound;
    }

    public void Require(string token)
    {
        if (!TryRead(token))
        {
            throw Expected($"'{token}'");
        }
    }

    /// <summary>A column's name, bare or in quotes.</summary>
    public string ReadName()
    {
        if (Next is '\'' or '"')
        {
            return ReadQuoted();
        }

        if (Next is not char first || !StartsName(first))
        {
            throw Expected("a column's name");
        }

        return ReadWhile(ContinuesName);
    }

    /// <summary>One name, or several with commas between them.</summary>
    public string[] ReadNames()
    {
        List<string> names = [ReadName()];
        while (TryRead(","))
        {
            names.Add(ReadName());
        }

        return [.. names];
    }

    /// <summary>Reads the words of a phrase if its first word comes next.</summary>
    public bool TryReadPhrase(string phrase)
    {
        string[] words = phrase.Split(' ');
        if (!TryRead(words[0]))
        {
            return false;
        }

        Array.ForEach(words[1..], Require);
        return true;
    }

    /// <summary>A cell's value: in quotes, or up to the next space or comma.</summary>
    public string ReadValue()
    {
        if (Next is null or ',')
        {
            throw Expected("a value");
        }

        return Next is '\'' or '"' ? ReadQuoted() : ReadWhile(letter => !char.IsWhiteSpace(letter) && letter != ',');
    }

    /// <summary>A number without a sign, if one comes next.</summary>
    public double? TryReadNumber()
    {
        if (Next is not char first || !(char.IsAsciiDigit(first) || first == '.'))
        {
            return null;
        }

        int start = position;
        bool IsExponentSign(char letter) => letter is '+' or '-' && text[position - 1] is 'e' or 'E';
        string digits = ReadWhile(letter => ContinuesName(letter) || IsExponentSign(letter));
        if (double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number))
        {
            return number;
        }

        position = start;
        throw Expected("a number");
    }

    public SimulationException Expected(string what)
    {
        string place = IsAtEnd ? "at its end" : $"at {Wording.Quote(text[position..])}";
        return Error($"{what} should come {place}. A name with spaces or signs goes in quotes");
    }

    public SimulationException Error(string reason) => SimulationException.BadArgument("InvalidRule",
        $"The rule {Wording.Quote(text)} cannot be read: {reason}. Get-Help Find-DataRule shows every form.");

    private string ReadWhile(Func<char, bool> belongs)
    {
        int start = position;
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }

        return text[start..position];
    }

    // As in PowerShell, a doubled quote stands for itself.
    private string ReadQuoted()
    {
        char quote = text[position];
        var content = new StringBuilder();
        while (true)
        {
            position++;
            content.Append(ReadWhile(letter => letter != quote));
            if (position == text.Length)
            {
                throw Expected("a closing quote");
            }

            position++;
            if (position == text.Length || text[position] != quote)
            {
                return content.ToString();
            }

            content.Append(quote);
        }
    }
}
