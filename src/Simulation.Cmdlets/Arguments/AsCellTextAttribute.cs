using System.Management.Automation;
using Simulation.Cells;

namespace Simulation.Cmdlets;

/// <summary>
/// Turns values into text as a table's cells are. PowerShell's own cast spells dates and fractions otherwise.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AsCellTextAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (inputData is null)
        {
            return null;
        }

        var values = ObjectReader.ItemsOf(inputData) ?? [inputData];
        return values.Select(value => TypedText.ToText(ObjectReader.Unwrap(value))).ToArray();
    }
}
