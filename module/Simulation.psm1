using namespace System.IO
using namespace System.Reflection
using namespace System.Runtime.Loader

# Our assemblies and their dependencies live in a load context of their own, so that other versions of
# CsvHelper or MathNet in the process neither reach us nor are disturbed. Each is loaded when first used.
[string] $binaries = [Path]::Combine($PSScriptRoot, 'bin')
if (-not [File]::Exists([Path]::Combine($binaries, 'Simulation.Cmdlets.dll'))) {
    throw 'The Simulation module is not built. Run ./Build.ps1 first.'
}

# Assemblies cannot be unloaded, so later imports and parallel runspaces share the first one's context.
[string] $contextName = [string]::Intern("Simulation at $binaries")
[Threading.Monitor]::Enter($contextName)
try {
    [AssemblyLoadContext] $context = [AppDomain]::CurrentDomain.GetData($contextName)
    if ($null -eq $context) {
        [Assembly] $loader = [Assembly]::LoadFile([Path]::Combine($binaries, 'Simulation.Loader.dll'))
        $context = [Activator]::CreateInstance($loader.GetType('Simulation.Loader.ModuleLoadContext'), $binaries)
        [AppDomain]::CurrentDomain.SetData($contextName, $context)
    }
}
finally {
    [Threading.Monitor]::Exit($contextName)
}

# The core has no cmdlets; importing it lets scripts name its result types. After Import-Module -Force,
# -Assembly finds its work done and imports nothing, so what it returns is imported once more.
foreach ($name in 'Simulation.Core', 'Simulation.Cmdlets') {
    Import-Module -ModuleInfo (Import-Module -Assembly $context.LoadFromAssemblyName($name) -PassThru)
}

[string] $SimulationSamples = [Path]::Combine($PSScriptRoot, 'samples')
Export-ModuleMember -Cmdlet * -Variable SimulationSamples
