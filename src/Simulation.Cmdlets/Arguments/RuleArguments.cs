using System.Management.Automation;
using Simulation.Rules;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>The parameters of every cmdlet that keeps or checks rules, whose help is written here.</summary>
internal interface IRuleParameters
{
    /// <summary>
    /// Rules to add to those that are found, as text such as 'Shipped >= Ordered' or as Find-DataRule's output. The
    /// real rows must keep them. Get-Help Find-DataRule shows every form.
    /// </summary>
    TextOrRule[]? Rule { get; }

    /// <summary>Found rules to drop, by their text or by one of their columns. -NoRule * finds none.</summary>
    string[]? NoRule { get; }
}

/// <summary>A rule's text, or a rule that Find-DataRule wrote, even after Export-Csv and Import-Csv.</summary>
public sealed class TextOrRule
{
    /// <summary>PowerShell binds any value through this, so it throws nothing: the text is judged later.</summary>
    public TextOrRule(object given)
    {
        var properties = PSObject.AsPSObject(given).Properties;
        string text = $"{properties[nameof(DataRule.Text)]?.Value ?? given}";
        _ = bool.TryParse($"{properties[nameof(DataRule.NearlyKept)]?.Value}", out bool isNearly);
        Text = isNearly ? $"{GivenRule.Nearly} {text}" : text;
    }

    internal string Text { get; }

    public override string ToString() => Text;
}

internal static class RuleArguments
{
    /// <summary>Parses the rules, so that one which cannot be read is refused before any input is.</summary>
    public static RuleOptions ToOptions(IRuleParameters given, ReadOptions read) => new()
    {
        Given = [.. (given.Rule ?? []).Select(rule => GivenRule.Parse(rule?.Text ?? ""))],
        Dropped = [.. (given.NoRule ?? []).OfType<string>()],
        Wildcards = read.Wildcards,
    };
}
