using System.Management.Automation;
using Simulation.Linked;
using Simulation.Synthetic;

namespace Simulation.Cmdlets;

/// <summary>A model from New-SyntheticModel, its file's path, or that file's bytes.</summary>
public sealed class ModelOrPath : Argument
{
    private static readonly string[] ModelTypes = [typeof(SyntheticModel).FullName!, typeof(DatabaseModel).FullName!];

    /// <summary>Whether a piped object is meant as a model, and not as a table's row.</summary>
    internal static bool IsModel(PSObject? input) =>
        input?.TypeNames.Any(name => ModelTypes.Any(type => name.EndsWith(type, StringComparison.Ordinal))) == true
        || (input?.BaseObject is FileInfo file && IsModelPath(file.Name));

    internal static bool IsModelOrItsPath(object given) =>
        IsModel(PSObject.AsPSObject(given)) || (given is string or PathInfo && IsModelPath($"{given}"));

    internal static bool IsModelPath(string? path) =>
        path?.EndsWith(ModelFile.Extension, StringComparison.OrdinalIgnoreCase) == true;

    internal override void Read(string parameter, WorkContext context)
    {
        if (Given is not (SyntheticModel or DatabaseModel or string or FileInfo or PathInfo) && BytesOf(Given) is null)
        {
            throw SimulationException.BadArgument("NotAModel",
                $"-{parameter} takes a model from New-SyntheticModel, its file's path, or that file's bytes. "
                + "A model reaches a job or another machine only as its file.");
        }
    }

    internal SyntheticModel Open(SimulationCmdlet cmdlet) => Given is DatabaseModel
        ? throw WrongKind("a database", "New-SyntheticDatabase")
        : Given as SyntheticModel ?? FromFile(cmdlet, ModelFile.Read, ModelFile.Read);

    internal DatabaseModel OpenDatabase(SimulationCmdlet cmdlet) => Given is SyntheticModel
        ? throw WrongKind("one table", "New-SyntheticData")
        : Given as DatabaseModel ?? FromFile(cmdlet, DatabaseModelFile.Read, DatabaseModelFile.Read);

    private static SimulationException WrongKind(string kind, string cmdlet) =>
        SimulationException.BadData("WrongKindOfModel", $"This is the model of {kind}. Draw from it with {cmdlet}.");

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

    private TModel FromFile<TModel>(
        SimulationCmdlet cmdlet,
        Func<string, WorkContext, TModel> readPath,
        Func<Stream, string, WorkContext, TModel> readStream) => Given switch
        {
            FileInfo file => readPath(file.FullName, cmdlet.Work),
            string or PathInfo => readPath(Paths.OneFile(cmdlet, $"{Given}"), cmdlet.Work),
            _ => readStream(new MemoryStream(BytesOf(Given)!), "The model", cmdlet.Work),
        };
}
