namespace Simulation.Formats.Json;

internal enum JsonLayout
{
    /// <summary>[{"a": 1}, {"a": 3}]</summary>
    List,

    /// <summary>[[1], [3]], with the columns' names beside it.</summary>
    NamedArrays,

    /// <summary>An object whose properties are the columns, or are the rows.</summary>
    Keyed,
}

/// <summary>A place in a JSON value that could hold the rows.</summary>
/// <param name="Beside">The names of the other properties on the way there, which would be left out.</param>
internal sealed record JsonTable(JsonRowPath Path, JsonLayout Layout, int RowCount, IEnumerable<string> Beside)
{
    /// <summary>A list this long is more likely a table than a detail of the record that holds it.</summary>
    public const int LongList = 10;

    // Beside a mark of paging, a few names that we do not know are still taken to be the envelope's.
    private const int MostUnknownNames = 2;

    /// <summary>Whether the path leads into the only item of a list, which could itself be the one row.</summary>
    public bool IsInsideItem { get; init; }

    public bool HasUsualName => Path.Names.Any(JsonEnvelope.IsRowList);

    public bool IsDescription => Path.Names.Any(JsonEnvelope.IsDescription);

    /// <summary>The names beside it that seem to be data.</summary>
    public IEnumerable<string> DataBeside => Beside.Where(name => !JsonEnvelope.IsAboutResponse(name));

    /// <summary>The same, and where "errors" or the like was taken, also a "data" that held no rows.</summary>
    public IEnumerable<string> LeftOut => DataBeside.Concat(IsDescription ? Beside.Where(JsonEnvelope.IsRowList) : []);

    public bool IsMarkedAsPage => Layout == JsonLayout.NamedArrays || Beside.Any(JsonEnvelope.IsPagingMark);

    /// <summary>Whether what holds it is a mere wrapper. An order that holds its lines is not.</summary>
    public bool IsPage =>
        Layout != JsonLayout.Keyed
        && !IsDescription
        && !Beside.Contains("id", StringComparer.OrdinalIgnoreCase)
        && !DataBeside.Skip(IsMarkedAsPage ? MostUnknownNames : 0).Any();

    /// <summary>The same table, as seen from one step further out.</summary>
    public JsonTable Under(JsonStep step, IEnumerable<string> beside) =>
        this with { Path = JsonRowPath.Root.Then([step, .. Path.Steps]), Beside = beside.Concat(Beside) };
}
