using System.Management.Automation.Language;

namespace Simulation.Cmdlets;

/// <summary>Tells a script block's own variables from those that it may read from its caller.</summary>
internal static class ScriptVariables
{
    private static readonly HashSet<string> Automatic = new(StringComparer.OrdinalIgnoreCase)
    {
        "_", "PSItem", "args", "input", "true", "false", "null", "foreach", "switch", "Matches", "PSBoundParameters",
    };

    private static readonly HashSet<string> OfTheRunspace = new(StringComparer.OrdinalIgnoreCase)
    {
        "PSScriptRoot", "PSCommandPath", "MyInvocation", "PSCmdlet", "Error", "PWD", "this",
    };

    /// <summary>The name without a scope such as script:.</summary>
    public static string NameOf(VariableExpressionAst variable) => variable.VariablePath.UserPath.Split(':')[^1];

    /// <summary>Whether another runspace gives the variable a value of its own.</summary>
    public static bool IsOfTheRunspace(VariableExpressionAst variable) => OfTheRunspace.Contains(NameOf(variable));

    /// <summary>Whether the block has surely set the variable by the time that it gets here.</summary>
    public static bool IsOwn(VariableExpressionAst variable, Ast block)
    {
        if (!variable.VariablePath.IsUnqualified)
        {
            return false;
        }

        string name = NameOf(variable);
        for (Ast node = variable; node != block; node = node.Parent)
        {
            if (SetBefore(node, node.Parent).Any(set => NameOf(set).Equals(name, StringComparison.OrdinalIgnoreCase)))
            {
                return true;
            }
        }

        return Automatic.Contains(name);
    }

    /// <summary>What an assignment's left side sets: variables, elements and properties, without their types.</summary>
    public static IEnumerable<ExpressionAst> Targets(ExpressionAst left) => left switch
    {
        AttributedExpressionAst typed => Targets(typed.Child),
        ArrayLiteralAst several => several.Elements.SelectMany(Targets),
        _ => [left],
    };

    // The variables that the parent sets before it runs the child.
    private static IEnumerable<VariableExpressionAst> SetBefore(Ast child, Ast parent) => parent switch
    {
        AssignmentStatementAst assignment when child == assignment.Left => SetBy(assignment),
        StatementBlockAst block => block.Statements.TakeWhile(statement => statement != child).SelectMany(SetBy),
        NamedBlockAst block => block.Statements.TakeWhile(statement => statement != child).SelectMany(SetBy),
        ForEachStatementAst loop when child != loop.Condition => [loop.Variable],
        ForStatementAst loop when child != loop.Initializer => SetBy(loop.Initializer),
        FunctionDefinitionAst function => function.Parameters?.Select(parameter => parameter.Name) ?? [],
        ScriptBlockAst block => SetOnEntry(block, child),
        _ => [],
    };

    private static IEnumerable<VariableExpressionAst> SetOnEntry(ScriptBlockAst block, Ast child)
    {
        var parameters = block.ParamBlock?.Parameters.Select(parameter => parameter.Name) ?? [];
        bool followsBegin = block.BeginBlock is not null && child != block.BeginBlock && child is NamedBlockAst;
        return followsBegin ? parameters.Concat(block.BeginBlock!.Statements.SelectMany(SetBy)) : parameters;
    }

    private static IEnumerable<VariableExpressionAst> SetBy(StatementAst? statement) =>
        statement is AssignmentStatementAst { Operator: TokenKind.Equals } assignment
            ? Targets(assignment.Left).OfType<VariableExpressionAst>()
            : [];
}
