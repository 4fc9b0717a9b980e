using System.Management.Automation;
using System.Management.Automation.Language;
using Simulation.Tables;

namespace Simulation.Cmdlets;

/// <summary>How a script block takes its sample, going by its parts and its parameters.</summary>
internal sealed class ScriptShape
{
    public ScriptShape(ScriptBlock script, Table table, bool asColumns)
    {
        var function = script.Ast as FunctionDefinitionAst;
        var body = function?.Body ?? (ScriptBlockAst)script.Ast;
        var parameters = function?.Parameters ?? body.ParamBlock?.Parameters ?? new([]);
        int parts = body.FindAll(node => node is NamedBlockAst && node.Parent == body, false).Count();
        HasSeveralParts = parts > 1;

        var attributes = parameters.SelectMany(parameter => parameter.Attributes).OfType<AttributeAst>().ToList();
        bool isAdvanced = body.ParamBlock?.Attributes.Count > 0 || attributes.Exists(IsParameterAttribute);
        bool bindsPipeline = attributes.Exists(IsPipelineAttribute);
        TakesPipeline = bindsPipeline || !isAdvanced;
        TakesArguments = !bindsPipeline;
        AsColumns = asColumns && !table.IsBareValues;
        ColumnOfParameter = AsColumns ? ColumnsNamedBy(parameters, table) : [];
    }

    /// <summary>Whether it has more than one of begin, process and end, and so must run in a pipeline.</summary>
    public bool HasSeveralParts { get; }

    /// <summary>For a block of several parts: whether the rows may be piped to it.</summary>
    public bool TakesPipeline { get; }

    /// <summary>For a block of several parts: whether the sample may be its argument.</summary>
    public bool TakesArguments { get; }

    public bool AsColumns { get; }

    /// <summary>The columns that the parameters are named after, in their order; empty if they are not.</summary>
    public int[] ColumnOfParameter { get; }

    private static bool IsParameterAttribute(AttributeAst attribute) =>
        attribute.TypeName.GetReflectionAttributeType() == typeof(ParameterAttribute);

    private static bool IsPipelineAttribute(AttributeAst attribute) => attribute.NamedArguments.Any(argument =>
        argument.ArgumentName.StartsWith("ValueFromPipeline", StringComparison.OrdinalIgnoreCase));

    private static int[] ColumnsNamedBy(IEnumerable<ParameterAst> parameters, Table table)
    {
        static string NameOf(ParameterAst parameter) => parameter.Name.VariablePath.UserPath;
        bool IsColumn(ParameterAst parameter) => table.Names.Contains(NameOf(parameter), ColumnNames.Comparer);
        if (!parameters.Any(IsColumn))
        {
            return [];
        }

        // Parameters at the end may have other names, if they have default values.
        var filled = parameters.Reverse().SkipWhile(last => last.DefaultValue is not null && !IsColumn(last)).Reverse();
        return [.. filled.Select(parameter => ColumnNames.IndexOf(table.Names, NameOf(parameter), "Statistic"))];
    }
}
