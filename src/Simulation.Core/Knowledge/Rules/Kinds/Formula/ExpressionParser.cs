namespace Simulation.Rules;

/// <summary>
/// A recursive-descent parser of numbers, names, + - * /, brackets and a few functions. A column in the result is a
/// position among the names read, until <see cref="Bind"/> is given the table.
/// </summary>
internal sealed class ExpressionParser(RuleScanner text)
{
    private readonly List<string> names = [];
    private int factors;

    /// <param name="until">A word that must follow the last plus sign, and is read too.</param>
    public Expression Sum(string? until = null)
    {
        var sum = text.TryRead("-") ? Product().Inside(Operation.Negate) : Product();
        while (Array.Find(["+", "-"], text.TryRead) is { } sign)
        {
            if (sign == "+" && until is not null && text.TryRead(until))
            {
                return sum;
            }

            sum = sign == "+" ? sum + Product() : sum - Product();
        }

        return until is null ? sum : throw text.Expected($"'+ {until}'");
    }

    /// <summary>
    /// The position of the column that a parsed formula gives, and the formula on the table's columns.
    /// </summary>
    public (int Target, Expression Formula) Bind(string targetName, Expression parsed, Survey survey)
    {
        int target = survey.BindQuantity(targetName);
        var formula = parsed.Replace(place => Expression.Column(survey.BindQuantity(names[place])));
        RuleBinding.Require(!formula.Columns.Contains(target), $"{Wording.Quote(targetName)} is on both sides");
        return (target, formula);
    }

    private Expression Product()
    {
        var product = Factor();
        while (Array.Find(["*", "/"], text.TryRead) is { } sign)
        {
            product = sign == "*" ? product * Factor() : product / Factor();
        }

        return product;
    }

    private Expression Factor()
    {
        // A factor brings fewer than four nodes: itself, a sign before it, and what joins it to the rest.
        if (++factors > Expression.MostNodes / 4)
        {
            throw text.Error($"it has more than {factors - 1} parts");
        }

        if (text.TryRead("-"))
        {
            return Factor().Inside(Operation.Negate);
        }

        if (text.TryRead("("))
        {
            return Bracketed();
        }

        if (text.TryReadNumber() is double number)
        {
            return Expression.Number(number);
        }

        string name = text.ReadName();
        if (!text.TryRead("("))
        {
            names.Add(name);
            return Expression.Column(names.Count - 1);
        }

        foreach (var function in Expression.Functions)
        {
            if (name.Equals(function.ToString(), StringComparison.OrdinalIgnoreCase))
            {
                return Bracketed().Inside(function);
            }
        }

        throw text.Error(name.Equals(RemainderRule.Word, StringComparison.OrdinalIgnoreCase)
            ? $"{name} must be added last, as in Total = Fare + {name}(-1, 2.5)"
            : $"{Wording.Quote(name)} is not a known function");
    }

    private Expression Bracketed()
    {
        var inner = Sum();
        text.Require(")");
        return inner;
    }
}
