using System.Reflection;
using System.Runtime.Loader;

namespace Simulation.Loader;

/// <summary>
/// Loads each assembly of the module's folder when it is first used, and never the process's copy of the same name.
/// It has an assembly to itself, since it must exist before the others are loaded into it.
/// </summary>
internal sealed class ModuleLoadContext(string folder) : AssemblyLoadContext($"Simulation at {folder}")
{
    // Null leaves .NET's and PowerShell's own assemblies to the process.
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(folder, $"{assemblyName.Name}.dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
