# Runs our jobs and the peers' one after another, and prints times and ratios. Run nothing else beside it.
param([string] $Filter)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
. $PSScriptRoot/../../build/Common.ps1
. $PSScriptRoot/Measures.ps1

Invoke-Dotnet build $PSScriptRoot --configuration Release --verbosity quiet | Out-Null
[string] $CoreJobs = "$RepositoryRoot/artifacts/bin/Simulation.Benchmarks/release/Simulation.Benchmarks.dll"
[string] $ImportModule = "Import-Module '$RepositoryRoot/Simulation.psd1'"
[string] $Scratch = [IO.Directory]::CreateTempSubdirectory().FullName
Import-Module $RepositoryRoot/Simulation.psd1, $CoreJobs
[string] $Iris = "$SimulationSamples/iris.csv"

# Ratio is the peer's time over ours, so above 1 we are faster; the target is the least ratio aimed at.
# The two sides take turns, so that a slow spell of the machine does not fall on one of them.
function Compare-Job(
    [string] $Job,
    [scriptblock] $Ours,
    [string] $Peer,
    [scriptblock] $Theirs,
    [double] $Target,
    [int] $Rounds = 1
) {
    if ($Job -notlike "*$Filter*") { return }
    [object[]] $times = 1..$Rounds | ForEach-Object { [pscustomobject]@{ Ours = & $Ours; Theirs = & $Theirs } }
    $ourTime, $peerTime = ($times | Measure-Object Ours, Theirs -Minimum).Minimum
    [string] $outcome = if ($null -eq $peerTime) { 'peer skipped' }
    else {
        [double] $ratio = $peerTime / $ourTime
        [string] $verdict = $ratio -ge $Target ? 'met' : 'MISSED'
        '{0,7:F3} s {1,6:F2} {2,6:F2} {3}' -f $peerTime, $ratio, $Target, $verdict
    }
    '{0,-42} {1,7:F3} s  {2,-26} {3}' -f $Job, $ourTime, $Peer, $outcome
}

function Show-Figures([string] $Job, [string] $Unit, [object[]] $Cases, [scriptblock] $Measure) {
    if ($Job -notlike "*$Filter*") { return }
    [string] $format = $Unit -eq 's' ? 'F2' : 'F0'
    [string[]] $figures = $Cases | ForEach-Object $Measure | ForEach-Object { $_.ToString($format) }
    '{0,-62} {1} {2}' -f $Job, ($figures -join ' / '), $Unit
}

try {
    [string] $framework = [Runtime.InteropServices.RuntimeInformation]::FrameworkDescription
    "PowerShell $($PSVersionTable.PSVersion), $framework, $([Environment]::ProcessorCount) cores"
    '{0,-42} {1,9}  {2,-26} {3,9} {4,6} {5,6}' -f 'Job', 'Ours', 'Peer', 'Theirs', 'Ratio', 'Target'
    foreach ($jobs in Get-ChildItem -LiteralPath $PSScriptRoot/Jobs -Filter *.ps1) { & $jobs.FullName }
}
finally { Remove-Item -LiteralPath $Scratch -Recurse -Force }
