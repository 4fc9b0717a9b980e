using System.Management.Automation;

namespace Simulation.Cmdlets;

/// <summary>
/// The type of a parameter that takes several forms. Binding only wraps what was given, because PowerShell would
/// replace the id of an error thrown there. Every cmdlet reads its arguments first, before any input.
/// </summary>
public abstract class Argument
{
    /// <summary>What the user gave, without its PSObject wrapper.</summary>
    internal object Given { get; init; } = "";

    /// <summary>Works out what was meant, or throws the error that says why it cannot.</summary>
    internal abstract void Read(string parameter, WorkContext context);
}

/// <summary>Wraps whatever is given in the parameter's <see cref="Argument"/> type.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class WrapInAttribute<TArgument> : ArgumentTransformationAttribute
    where TArgument : Argument, new()
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        ObjectReader.Unwrap(inputData) switch
        {
            null => null,
            TArgument wrapped => wrapped,
            var given => new TArgument { Given = given },
        };
}
