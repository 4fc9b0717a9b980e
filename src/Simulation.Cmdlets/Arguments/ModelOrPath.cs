using System.Management.Automation;
using Simulation.Synthetic;

namespace Simulation.Cmdlets;

/// <summary>A model from New-SyntheticModel, its file's path, or that file's bytes.</summary>
public sealed class ModelOrPath : Argument
{
    /// <summary>Whether a piped object is meant as a model, and not as a table's row.</summary>
    internal static bool IsModel(PSObject? input) =>
        input?.TypeNames.Any(name => name.EndsWith(typeof(SyntheticModel).FullName!, StringComparison.Ordinal)) == true
        || (input?.BaseObject is FileInfo file && IsModelPath(file.Name));

    internal static bool IsModelPath(string? path) =>
        path?.EndsWith(ModelFile.Extension, StringComparison.OrdinalIgnoreCase) == true;

    internal override void Read(string parameter, WorkContext context)
    {
        if (Given is not (SyntheticModel or string or FileInfo or PathInfo) && BytesOf(Given) is null)
        {
            throw SimulationException.BadArgument("NotAModel",
                $"-{parameter} takes a model from New-SyntheticModel, its file's path, or that file's bytes. "
                + "A model reaches a job or another machine only as its file.");
        }
    }

    internal SyntheticModel Open(SimulationCmdlet cmdlet) => Given switch
    {
        SyntheticModel model => model,
        FileInfo file => ModelFile.Read(file.FullName, cmdlet.Work),
        string or PathInfo => ModelFile.Read(Paths.OneFile(cmdlet, $"{Given}"), cmdlet.Work),
        _ => ModelFile.Read(new MemoryStream(BytesOf(Given)!), "The model", cmdlet.Work),
    };

    // Get-Content -AsByteStream gives the bytes one by one, unless it is told -Raw.
    private static byte[]? BytesOf(object given)
    {
        if (given is byte[] bytes)
        {
            return bytes;
        }

        object?[] items = [.. ObjectReader.ItemsOf(given)?.Select(ObjectReader.Unwrap) ?? []];
        return items.Length > 0 && Array.TrueForAll(items, item => item is byte) ? [.. items.Cast<byte>()] : null;
    }
}
