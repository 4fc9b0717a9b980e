#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tries, tests, measures, packs or installs the Simulation module.
.PARAMETER Task
Build (the default), Demo, Test, Lint, Benchmark, Package, Install or Clean.
.PARAMETER Filter
For Test: run only the xUnit tests and Pester files whose name contains this text, and no linter.
For Benchmark: run only the jobs whose name contains it.
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Demo', 'Test', 'Lint', 'Benchmark', 'Package', 'Install', 'Clean')]
    [string] $Task = 'Build',

    [string] $Filter
)

$ErrorActionPreference = 'Stop'
. $PSScriptRoot/build/Common.ps1
. $PSScriptRoot/build/Folders.ps1

if ($Task -notin 'Lint', 'Clean') {
    & $PSScriptRoot/build/Compile.ps1
}

switch ($Task) {
    Demo { Invoke-PowerShell $PSScriptRoot/build/Demo.ps1 }
    Test { & $PSScriptRoot/build/Test.ps1 -Filter $Filter; exit $LASTEXITCODE }
    Lint { Invoke-Lint }
    Benchmark { Invoke-PowerShell $PSScriptRoot/tests/Benchmarks/Run.ps1 -Filter $Filter }
    Package { & $PSScriptRoot/build/Package.ps1 }
    Install { & $PSScriptRoot/build/Package.ps1 -Install }
    Clean { 'module/bin', 'en-US', 'artifacts', 'out' | ForEach-Object { Remove-WholeFolder $PSScriptRoot/$_ } }
}
