using System.Text;
using Simulation.Cells;
using Simulation.Formats;

namespace Simulation.Cmdlets;

/// <summary>An encoding's name, a code page's number, or an Encoding object.</summary>
public sealed class NameOrEncoding : Argument
{
    internal Encoding? Value { get; private set; }

    internal override void Read(string parameter, WorkContext context) =>
        Value = Given as Encoding ?? TextEncodings.Named(TypedText.ToText(Given), parameter);
}
