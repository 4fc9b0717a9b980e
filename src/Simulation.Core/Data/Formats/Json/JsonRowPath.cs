using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Simulation.Formats.Json;

/// <summary>One step of a path: a property's name, an item's position, or neither for every property or item.</summary>
internal readonly record struct JsonStep(string? Name = null, int? Index = null);

/// <summary>A value that a path leads to.</summary>
/// <param name="Owner">The object that has it as a property, if one does.</param>
/// <param name="IsOneOfMany">Whether the path went through every item of something to reach it.</param>
internal readonly record struct JsonMatch(JsonElement Value, JsonElement? Owner = null, bool IsOneOfMany = false);

/// <summary>
/// Where rows lie in JSON. It is written as in JSONPath (RFC 9535), without filters, slices or descendants. As in
/// PowerShell, names ignore case, and a name after a list is looked up in each of its items.
/// </summary>
internal sealed partial class JsonRowPath(IReadOnlyList<JsonStep> steps)
{
    private const int LongestShown = 300;
    private const int MostListed = 5;

    public static JsonRowPath Root { get; } = new([]);

    public IReadOnlyList<JsonStep> Steps => steps;

    public IEnumerable<string> Names => steps.Select(step => step.Name).OfType<string>();

    /// <summary>For a message: whole, and quoted so that it can be pasted after -JsonPath.</summary>
    public string Quoted
    {
        get
        {
            string shown = string.Concat(ToString().Take(LongestShown).Select(c => char.IsControl(c) ? ' ' : c));
            return $"'{shown.Replace("'", "''", StringComparison.Ordinal)}'";
        }
    }

    /// <summary>For a message: the first few tables' paths, and how many more there are.</summary>
    public static string List(IReadOnlyList<JsonTable> tables) =>
        string.Join(", ", tables.Take(MostListed).Select(table => table.Path.Quoted))
        + (tables.Count > MostListed ? $" and {Wording.Number(tables.Count - MostListed, "N0")} more" : "");

    public static JsonRowPath Parse(string text)
    {
        string rest = text.Trim() switch
        {
            "$" or "." => "",
            ['$', '.' or '[', ..] rooted => rooted[1..],
            ['.' or '[', ..] relative => relative,
            var bare => "." + bare,
        };
        var steps = new List<JsonStep>();
        while (rest.Length > 0)
        {
            var step = FirstStep().Match(rest);
            if (!step.Success)
            {
                throw SimulationException.BadArgument("InvalidJsonPath",
                    $"-JsonPath {Wording.Quote(text)} cannot be read at {Wording.Quote(rest)}. Write names and "
                    + "positions, as in data.users, tables[0].rows or ['a.b'].items. There are no filters.");
            }

            var (name, index) = (step.Groups["name"], step.Groups["index"]);
            steps.Add(new(
                name.Success ? name.Value : null,
                index.Success ? int.Parse(index.Value, CultureInfo.InvariantCulture) : null));
            rest = rest[step.Length..];
        }

        return new(steps);
    }

    public JsonRowPath Then(params IEnumerable<JsonStep> further) => new([.. steps, .. further]);

    public IEnumerable<JsonMatch> Find(JsonElement start) =>
        steps.Aggregate<JsonStep, IEnumerable<JsonMatch>>(
            [new(start)], (matches, step) => matches.SelectMany(match => Follow(match, step)));

    public override string ToString() => steps.Count == 0 ? "$" : string.Concat(steps.Select(Spell)).TrimStart('.');

    private static string Spell(JsonStep step) => step switch
    {
        { Name: { Length: > 0 } name } when !name.Any(".[]*$'\" ".Contains) => $".{name}",
        { Name: { } name } => name.Contains('"') ? $"['{name}']" : $"[\"{name}\"]",
        { Index: { } index } => $"[{index}]",
        _ => "[*]",
    };

    private static IEnumerable<JsonMatch> Follow(JsonMatch from, JsonStep step)
    {
        var value = from.Value;
        if (value.ValueKind == JsonValueKind.Array)
        {
            if (step.Index is { } index)
            {
                return index < value.GetArrayLength() ? [new(value[index], null, from.IsOneOfMany)] : [];
            }

            var items = value.EnumerateArray().Select(item => new JsonMatch(item, null, IsOneOfMany: true));
            return step.Name is null ? items : items.SelectMany(item => Follow(item, step));
        }

        if (value.ValueKind != JsonValueKind.Object || step.Index is not null)
        {
            return [];
        }

        if (step.Name is null)
        {
            return value.EnumerateObject().Select(property => new JsonMatch(property.Value, value, IsOneOfMany: true));
        }

        if (value.TryGetProperty(step.Name, out var exact))
        {
            return [new(exact, value, from.IsOneOfMany)];
        }

        return value.EnumerateObject()
            .Where(property => property.Name.Equals(step.Name, StringComparison.OrdinalIgnoreCase))
            .Select(property => new JsonMatch(property.Value, value, from.IsOneOfMany))
            .Take(1);
    }

    [GeneratedRegex("""^(\.\*|\.(?<name>[^.\[\]]+)|\.?\[(\*?|(?<index>[0-9]{1,9})"""
        + """|'(?<name>[^']*)'|"(?<name>[^"]*)")\])""")]
    private static partial Regex FirstStep();
}
