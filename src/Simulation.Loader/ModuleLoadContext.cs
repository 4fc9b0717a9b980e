using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Simulation.Loader;

/// <summary>
/// Loads each assembly of the module's folder when it is first used, and never the process's copy of the same name.
/// It has an assembly to itself, since it must exist before the others are loaded into it.
/// </summary>
internal sealed class ModuleLoadContext : AssemblyLoadContext
{
    private readonly string folder;

    public ModuleLoadContext(string folder)
        : base($"Simulation at {folder}")
    {
        this.folder = folder;

        // This is the earliest moment, and the rest of the import gives the warm-up a start of a tenth of a second.
        LoadFromAssemblyName(new("Simulation.Core"))
            .GetType("Simulation.Startup.WarmUp")?.GetMethod("Rules")?.Invoke(null, null);
    }

    // Null leaves .NET's and PowerShell's own assemblies to the process.
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(folder, $"{assemblyName.Name}.dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    // The folder holds a native library once for each system, as in e_sqlite3.linux-x64.dll.
    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        string processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        string path = Path.Combine(folder, $"{unmanagedDllName}.{SystemName()}-{processor}.dll");
        return File.Exists(path) ? LoadUnmanagedDllFromPath(path) : 0;
    }

    private static string SystemName()
    {
        if (!OperatingSystem.IsLinux())
        {
            return OperatingSystem.IsWindows() ? "win" : "osx";
        }

        // A .NET that Alpine built itself is named for Alpine, and not for its C library.
        string runtime = RuntimeInformation.RuntimeIdentifier;
        return runtime.Contains("musl") || runtime.Contains("alpine") ? "linux-musl" : "linux";
    }
}
