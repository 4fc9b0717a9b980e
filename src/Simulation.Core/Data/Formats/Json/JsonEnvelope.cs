using Simulation.Names;

namespace Simulation.Formats.Json;

/// <summary>The names that web services give to what they wrap around their rows.</summary>
internal static class JsonEnvelope
{
    private static readonly HashSet<string> RowLists =
        Set("data value values items results records rows hits nodes edges features data_array");

    private static readonly HashSet<string> Descriptions = Set(
        "errors warnings messages links _links meta metadata schema fields columns headers included includes facets "
        + "aggregations extensions paging pagination");

    // A name is the envelope's when it is made only of these words and the two sets above.
    private static readonly HashSet<string> Words = Set(
        "api code complete continuation count current cursor done elapsed end error etag first found from has href "
        + "incomplete index info is kind last limit link max message more ms next num number object of offset ok out "
        + "page pages per prev previous query record request response result row score scroll self shards size skip "
        + "start status success timed to token took top total truncated type uri url version");

    // These are found only on a page of a longer list. They are compared without their punctuation.
    private static readonly HashSet<string> PagingMarks = Set(
        "odatacontext odatacount odatanextlink odatadeltalink odatametadata next nextlink nextpage nextpagetoken "
        + "nexttoken nextcursor nextrecordsurl continuationtoken hasmore hasnextpage pageinfo paging pagination "
        + "perpage pagesize totalpages totalresults totalsize startat scrollid shards incompleteresults");

    /// <summary>Whether it is a usual name for the list of rows.</summary>
    public static bool IsRowList(string name) => RowLists.Contains(name);

    /// <summary>Whether a list under this name usually describes the rows, and is not the rows.</summary>
    public static bool IsDescription(string name) => Descriptions.Contains(name);

    public static bool IsPagingMark(string name) => PagingMarks.Contains(string.Concat(name.Where(char.IsLetter)));

    /// <summary>Whether the name is about the response, and so is none of the data.</summary>
    public static bool IsAboutResponse(string name) =>
        IsPagingMark(name)
        || (new NameSplitter(name).FoldedWords is { Length: > 0 } words
            && words.All(word => Words.Contains(word) || IsRowList(word) || IsDescription(word)));

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);
}
