using System.Management.Automation;
using System.Management.Automation.Language;

namespace Simulation.Cmdlets;

// The part of the survey that follows calls to cmdlets, functions, aliases and other blocks.
internal sealed partial class ScriptSurvey
{
    private void InspectCommand(CommandAst command, Ast block, ScriptScope scope)
    {
        string? name = command.GetCommandName();
        if (name is null)
        {
            InspectCallOperator(command, block, scope);
            return;
        }

        bool DefinesIt(Ast node) => node != block
            && node is FunctionDefinitionAst function
            && function.Name.Equals(name, StringComparison.OrdinalIgnoreCase);
        if (block.Find(DefinesIt, searchNestedScriptBlocks: true) is null)
        {
            InspectCallee(scope.FindCommand(name), command);
        }
    }

    private void InspectCallOperator(CommandAst command, Ast block, ScriptScope scope)
    {
        var callee = command.CommandElements[0];
        bool isCallersBlock = callee is VariableExpressionAst variable
            && !ScriptVariables.IsOwn(variable, block)
            && ObjectReader.Unwrap(scope.FindVariable(variable.VariablePath.UserPath)?.Value) is ScriptBlock;
        if (!isCallersBlock && callee is not ScriptBlockExpressionAst)
        {
            Refuse("calls", callee);
        }
    }

    private void InspectCallee(CommandInfo? callee, CommandAst command)
    {
        switch (callee)
        {
            case AliasInfo alias:
                Remember(alias, command);
                InspectCallee(alias.ResolvedCommand, command);
                break;
            case FunctionInfo function:
                Remember(function, command);
                Visit(function.ScriptBlock);
                break;
            case CmdletInfo cmdlet when Harmless.IsCmdlet(cmdlet):
                InspectCmdletCall(cmdlet, command);
                break;
            default:
                Refuse("calls", command.CommandElements[0]);
                break;
        }
    }

    private void Remember(CommandInfo callee, CommandAst command)
    {
        if (!Commands.TryAdd(callee.Name, callee) && Commands[callee.Name].Definition != callee.Definition)
        {
            Refuse("has two meanings for", command.CommandElements[0]);
        }
    }

    private void InspectCmdletCall(CmdletInfo cmdlet, CommandAst command)
    {
        var words = command.CommandElements.Skip(1).OfType<StringConstantExpressionAst>().ToList();
        if (cmdlet.Name == "New-Object")
        {
            string? typeName = words.FirstOrDefault()?.Value;
            InspectType(LanguagePrimitives.TryConvertTo(typeName, out Type type) ? type : null, command);
        }

        // "ForEach-Object Add 1" calls a method, and "-OutVariable +log" fills the caller's list.
        if (words.Exists(word => word.Value.StartsWith('+')))
        {
            Refuse("may fill a variable, in", command);
        }
        else if (cmdlet.Name == "ForEach-Object" && words.Count > 0)
        {
            change ??= command.Extent.Text;
        }
    }
}
