using System.Text.RegularExpressions;
using Simulation.Entities;
using Simulation.Histories;
using Simulation.Rules;

namespace Simulation.Linked;

/// <summary>
/// The rules of one table of a database. Users name a column Table.Column, while the fit knows a table's own columns by
/// their bare names, so this class translates both ways.
/// </summary>
internal sealed class TableRules
{
    private readonly RealTable table;
    private readonly DatabaseOptions options;
    private readonly Dictionary<string, string> givenByBareText = [];
    private readonly List<DataRule> listed = [];
    private readonly HashSet<string> kept = [];

    public TableRules(RealTable table, DatabaseOptions options)
    {
        (this.table, this.options) = (table, options);
        foreach (string text in options.Rule.Where(text => Bare(text) != text))
        {
            givenByBareText[Bare(text)] = text;
        }
    }

    public IEnumerable<DataRule> Listed => listed.DistinctBy(rule => rule.Text);

    /// <summary>Refuses a rule that cannot be read, before any work is spent.</summary>
    public static void CheckSpelling(DatabaseOptions options)
    {
        foreach (string text in options.Rule.Where(text => !IsAboutChildren(text)))
        {
            _ = HistoryRuleParser.NeedsHistory(text) ? HistoryRuleParser.Parse(text) : (object)GivenRule.Parse(text);
        }
    }

    public static void RequireAllKept(TableRules[] tables, DatabaseOptions options)
    {
        var kept = tables.SelectMany(table => table.kept.Concat(table.listed.Select(rule => rule.Text)));
        string[] unkept = [.. options.Rule.ExceptBy(kept.Select(Canonical), Canonical)];
        if (unkept.Length > 0)
        {
            throw SimulationException.BadArgument("InvalidRule",
                $"The rule \"{unkept[0]}\" fits no simulated table, or real rows break it. Name each column as "
                + "Table.Column, and use only one table's columns and its parents'. The Rules of New-SyntheticModel "
                + "-Database show how the rules that were found are spelled.");
        }
    }

    /// <summary>Whether a given rule about this table names another table's column.</summary>
    public bool Mentions(string column) =>
        givenByBareText.Keys.Any(text => text.Contains(column, StringComparison.OrdinalIgnoreCase));

    /// <summary>The user's rules and the schema's checks, in bare names.</summary>
    /// <param name="formulas">Further rules, which a few real rows may break.</param>
    public RuleOptions ToOptions(params IEnumerable<string> formulas)
    {
        var texts = givenByBareText.Keys.Where(text => !IsAboutChildren(text)).ToLookup(HistoryRuleParser.NeedsHistory);
        var checks = table.Source.Source.Schema.Checks.Select(check => check.Rule).OfType<string>();
        var nearly = formulas.Select(formula => $"{GivenRule.Nearly} {formula}");
        return new()
        {
            Given = [.. texts[false].Concat(checks).Concat(nearly).Select(GivenRule.Parse)],
            GivenForHistories = [.. texts[true]],
            Dropped = [.. options.NoRule.Select(BarePattern).OfType<string>()],
            Wildcards = options.Links.Wildcards,
        };
    }

    /// <summary>Whether -NoRule names a rule across a link.</summary>
    public bool Drops(string bareText, IEnumerable<string> columns)
    {
        string[] names = [.. columns.Select(Qualified), Qualified(bareText, table.Source.Table.Names)];
        return options.NoRule.Any(pattern =>
            names.Any(name => Canonical(name) == Canonical(pattern) || options.Links.Wildcards(pattern, name)));
    }

    /// <summary>Takes note of what a search has found, and of the given rules that it could use.</summary>
    public void Add(DepthRules found)
    {
        Add(found.Listed);
        NoteKept(found.Fitting);
    }

    public void Add(IEnumerable<DataRule> rules)
    {
        // A working column's name starts with a space, and means nothing to a user.
        foreach (var rule in rules.Where(rule => !rule.Columns.Any(name => name.StartsWith(' '))))
        {
            string text = Qualified(rule.Text, rule.Columns);
            listed.Add(new(rule.Kind, rule.Columns.Select(Qualified), text, rule.Rows, rule.BrokenRows));
        }
    }

    public void NoteKept(IEnumerable<string> bareTexts) =>
        kept.UnionWith(bareTexts.Select(givenByBareText.GetValueOrDefault).OfType<string>());

    /// <summary>A rule between two columns, as -Rule spells it.</summary>
    public static string Spell(string one, string relation, string other) =>
        $"{RuleSyntax.Name(one)} {relation} {RuleSyntax.Name(other)}";

    private static bool IsAboutChildren(string text) =>
        Regex.IsMatch(text, @"\b(sum|count|min|max)\s*\(\s*[^(),]*(\(1 - [^()]*\))?\)", RegexOptions.IgnoreCase);

    private static string Canonical(string text) =>
        Regex.Replace(text, $@"^\s*{GivenRule.Nearly}\s|[\s']", "", RegexOptions.IgnoreCase).ToUpperInvariant();

    private static string Replace(string text, string name, string replacement) => Regex.Replace(
        text, $@"(?<![\w.']){Regex.Escape(name)}(?![\w.'(])", _ => replacement, RegexOptions.IgnoreCase);

    private string Qualified(string column) =>
        table.Source.Table.Names.Contains(column) ? $"{table.Name}.{column}" : column;

    private string Qualified(string text, IEnumerable<string> columns)
    {
        text = columns.Where(table.Source.Table.Names.Contains).Distinct()
            .Aggregate(text, (done, column) =>
                Replace(done, RuleSyntax.Name(column), RuleSyntax.Name(Qualified(column))));

        // To the fit an aggregate is a column with an odd name, so it was put in quotes.
        return Regex.Replace(text, @"'((?:sum|count|min|max)\([^']*\))'", "$1");
    }

    private string Bare(string text) => table.Source.Table.Names
        .Aggregate(text, (done, column) => Replace(done, RuleSyntax.Name(Qualified(column)), RuleSyntax.Name(column)));

    /// <summary>Null if the pattern is about another table.</summary>
    private string? BarePattern(string pattern)
    {
        string bare = Bare(pattern);
        if (bare != pattern)
        {
            return bare;
        }

        int dot = pattern.IndexOf('.', StringComparison.Ordinal);
        if (dot < 0)
        {
            return pattern.Contains('*', StringComparison.Ordinal) ? pattern : null;
        }

        return options.Links.Wildcards(pattern[..dot], table.Name) ? pattern[(dot + 1)..] : null;
    }
}
