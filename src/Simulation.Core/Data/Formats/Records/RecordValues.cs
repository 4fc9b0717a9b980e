namespace Simulation.Formats;

/// <summary>An object inside a row. Its properties become columns with dotted names.</summary>
internal sealed record NestedRecord(List<KeyValuePair<string, object?>> Cells);

/// <summary>An array inside a row. It is one category, whose text is its JSON.</summary>
internal sealed record ListValue(string Json)
{
    public override string ToString() => Json;
}

/// <summary>Text that stands for an object, and so is never a number or a date.</summary>
internal sealed record LabelValue(string Text)
{
    public override string ToString() => Text;
}

/// <summary>Stands for a value that is no data, such as a handle. Its column is left out.</summary>
internal sealed class NoData
{
    private NoData()
    {
    }

    public static NoData Value { get; } = new();

    /// <summary>The name may have a prefix, such as the one that Import-Clixml or Select-Object gives it.</summary>
    public static bool IsCredentialType(string name) =>
        name.EndsWith(".PSCredential", StringComparison.Ordinal)
        || name.EndsWith(".NetworkCredential", StringComparison.Ordinal)
        || name.EndsWith(".SecureString", StringComparison.Ordinal);

    public static bool IsIn(object? value) =>
        value is NoData || (value is NestedRecord record && record.Cells.Exists(cell => IsIn(cell.Value)));

    public override string ToString() => "";
}

/// <summary>The properties that jobs and remoting stamp on every row that they return.</summary>
internal static class RemotingStamps
{
    /// <summary>Without this one, the others are a row's own.</summary>
    public const string Mark = "PSShowComputerName";

    public static bool Has(string name) => name is Mark or "PSComputerName" or "RunspaceId" or "PSSourceJobInstanceId";
}
