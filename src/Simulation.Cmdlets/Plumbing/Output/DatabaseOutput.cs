using System.Management.Automation;
using Simulation.Databases;
using Simulation.Linked;

namespace Simulation.Cmdlets;

/// <summary>
/// Guards a database's destination: it refuses the source, refuses existing data without -Force, and honours -WhatIf
/// and -Confirm. The cmdlet must declare ConfirmImpact.High.
/// </summary>
internal sealed class DatabaseOutput(SimulationCmdlet cmdlet, IDatabaseSink sink, bool isForced)
{
    private const string Question = "Are you sure?";

    private string? existing;
    private bool isConfirmed;

    private bool IsWhatIf => Bound("WhatIf") ?? LanguagePrimitives.IsTrue(cmdlet.GetVariableValue("WhatIfPreference"));

    // The cmdlet's impact is high only when it replaces a database's rows. Otherwise it asks as a cmdlet of medium
    // impact would, which is only if the user wants that.
    private bool WantsToConfirm => Bound("Confirm")
        ?? (LanguagePrimitives.TryConvertTo(cmdlet.GetVariableValue("ConfirmPreference"), out ConfirmImpact least)
            && least is ConfirmImpact.Low or ConfirmImpact.Medium);

    /// <summary>Call it before any long work. False means that the user said no.</summary>
    /// <param name="source">Null when the tables come from a model.</param>
    public bool Check(IDatabaseSource? source, IReadOnlyList<string> tables)
    {
        if (source is not null && sink.Overlaps(source, cmdlet.Work))
        {
            throw DestinationErrors.IsSource(sink);
        }

        existing = sink.DescribeExistingData(tables, cmdlet.Work);
        if (existing is not null && !isForced)
        {
            throw DestinationErrors.HasData(sink, existing);
        }

        if (existing is null || !sink.ChecksLinks || IsWhatIf)
        {
            return true;
        }

        string action = $"Replace the data in {sink.Description}: {existing}.";
        isConfirmed = cmdlet.ShouldProcess(action, action, Question);
        return isConfirmed;
    }

    /// <summary>Shows the plan under -WhatIf, -Confirm or -Verbose. False means not to write.</summary>
    public bool Approve(DatabaseModel model, DatabaseSize size)
    {
        string plan = DatabasePlanText.Of(model, size, sink.Description, existing);
        if (IsWhatIf || (WantsToConfirm && !isConfirmed))
        {
            return cmdlet.ShouldProcess(plan, plan, Question);
        }

        cmdlet.Work.Verbose(plan);
        return true;
    }

    // If the destination was empty when it was checked, nobody has agreed to lose what has arrived since.
    public void Write(IReadOnlyList<OutputTable> tables) => sink.Write(tables, existing is not null, cmdlet.Work);

    private bool? Bound(string name) => cmdlet.MyInvocation.BoundParameters.TryGetValue(name, out object? given)
        ? LanguagePrimitives.IsTrue(given)
        : null;
}
