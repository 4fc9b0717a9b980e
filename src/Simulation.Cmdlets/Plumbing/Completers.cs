using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using Simulation.Formats;
using Simulation.Formats.Json;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>Completes a parameter from a list of words, quoting those that need it.</summary>
public abstract class WordCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters)
    {
        string typed = wordToComplete.Trim('\'', '"');
        return Words(commandAst, fakeBoundParameters)
            .Where(word => word.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(word => new CompletionResult(Quoted(word), word, CompletionResultType.ParameterValue, word))
            .ToList();
    }

    private protected abstract IEnumerable<string> Words(CommandAst command, IDictionary boundParameters);

    /// <summary>The full path that one of these parameters has been given so far, or null.</summary>
    private protected static string? TypedPath(CommandAst command, IDictionary boundParameters, params string[] names)
    {
        try
        {
            using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
            var session = shell.AddScript("$ExecutionContext.SessionState").Invoke<SessionState>()[0];
            object? path = ExpandedPath(command, session, names)
                ?? names.Select(name => boundParameters[name]).FirstOrDefault(given => given is not null);
            return path is null ? null : session.Path.GetUnresolvedProviderPathFromPSPath($"{path}");
        }
        catch (RuntimeException)
        {
            return null;
        }
    }

    // PowerShell leaves $folder/data.csv unbound. Only variables are expanded here, so pressing Tab runs no code.
    private static string? ExpandedPath(CommandAst command, SessionState session, string[] names)
    {
        var parameters = StaticParameterBinder.BindCommand(command).BoundParameters;
        var given = parameters.FirstOrDefault(bound => names.Contains(bound.Key)).Value?.Value;
        if (given is not ExpandableStringExpressionAst path)
        {
            return null;
        }

        bool hasOnlyVariables = path.NestedExpressions.All(part => part is VariableExpressionAst);
        return hasOnlyVariables ? session.InvokeCommand.ExpandString(path.Value) : null;
    }

    private static string Quoted(string word)
    {
        bool isPlain = char.IsLetter(word[0]) && word.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-');
        return isPlain ? word : $"'{CodeGeneration.EscapeSingleQuotedStringContent(word)}'";
    }
}

public sealed class EnumCompleter<TEnum> : WordCompleter
    where TEnum : struct, Enum
{
    private protected override IEnumerable<string> Words(CommandAst command, IDictionary boundParameters) =>
        Enum.GetNames<TEnum>();
}

public sealed class EncodingCompleter : WordCompleter
{
    private protected override IEnumerable<string> Words(CommandAst command, IDictionary boundParameters) =>
        TextEncodings.CommonNames;
}

/// <summary>
/// Completes column names from the header of the file that -Path or -LiteralPath names, or from a -Database's tables.
/// </summary>
public sealed class ColumnCompleter : WordCompleter
{
    private protected override IEnumerable<string> Words(CommandAst command, IDictionary boundParameters)
    {
        if (TypedPath(command, boundParameters, "Path", "LiteralPath") is not { } path)
        {
            return TableColumnCompleter.ColumnsOf(command, boundParameters);
        }

        try
        {
            var options = new ReadOptions
            {
                Delimiter = boundParameters["Delimiter"]?.ToString() is [var delimiter] ? delimiter : null,
                Worksheet = boundParameters["Worksheet"]?.ToString(),
                Range = boundParameters["Range"]?.ToString(),
                JsonPath = boundParameters["JsonPath"]?.ToString(),
                Header = ObjectReader.ItemsOf(boundParameters["Header"])?.Select(name => $"{name}").ToList(),
            };
            return TableFile.ReadNames(path, options);
        }
        catch (Exception exception) when (exception is SimulationException or RuntimeException)
        {
            return [];
        }
    }
}

/// <summary>Completes the paths at which a JSON file has rows.</summary>
public sealed class JsonPathCompleter : WordCompleter
{
    private protected override IEnumerable<string> Words(CommandAst command, IDictionary boundParameters)
    {
        try
        {
            string? path = TypedPath(command, boundParameters, "Path", "LiteralPath", "Reference");
            return path is null ? [] : JsonFile.TablesIn(path, new(threads: 1)).Select(table => $"{table.Path}");
        }
        catch (SimulationException)
        {
            return [];
        }
    }
}
