# What the build's scripts, the tests and the benchmarks share.

[string] $RepositoryRoot = Split-Path $PSScriptRoot

function Invoke-Dotnet {
    dotnet @args
    if ($LASTEXITCODE -ne 0) { throw "dotnet $($args[0]) failed with exit code $LASTEXITCODE." }
}

function Remove-Folder([string] $Path) {
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse -Force }
}

# The command line that starts this same PowerShell. Run as a .NET tool, it has no program of its own.
function Get-PowerShellCommand {
    [string] $program = [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') {
        $program, (Join-Path $PSHOME pwsh.dll), '-NoProfile', '-NonInteractive'
    }
    else {
        $program, '-NoProfile', '-NonInteractive'
    }
}

# Runs a script in a new process: one that has loaded the module holds its files until it ends.
function Invoke-PowerShell {
    $program, $options = Get-PowerShellCommand
    & $program @options -File @args
    if ($LASTEXITCODE -ne 0) { throw "$(Split-Path -Leaf $args[0]) failed with exit code $LASTEXITCODE." }
}

# Runs commands in a new process, and returns the lines that it prints.
function Invoke-NewSession([string] $Commands) {
    $program, $options = Get-PowerShellCommand
    & $program @options -Command $Commands
}

function Get-PackageFolder {
    Invoke-Dotnet msbuild $RepositoryRoot/tests/Core '-getProperty:NuGetPackageRoot'
}

# The build runs the analyzers and the nullable checks, with warnings as errors.
function Invoke-Lint {
    Invoke-Dotnet build $RepositoryRoot/Simulation.slnx --configuration Release --verbosity quiet
    Invoke-Dotnet format $RepositoryRoot/Simulation.slnx --verify-no-changes --no-restore
    & $RepositoryRoot/build/LineLength.ps1
}
