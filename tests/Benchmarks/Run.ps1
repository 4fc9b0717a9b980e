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

# Ratio is the peer's time over ours, so above 1 we are faster; the target is the least ratio aimed at.
# The two sides take turns, so that a slow spell of the machine does not fall on one of them.
function Compare-Job([string] $Job, [scriptblock] $Ours, [string] $Peer, [scriptblock] $Theirs, [double] $Target, [int] $Rounds = 1) {
    if ($Job -notlike "*$Filter*") { return }
    [object[]] $times = 1..$Rounds | ForEach-Object { [pscustomobject]@{ Ours = & $Ours; Theirs = & $Theirs } }
    $ourTime, $peerTime = ($times | Measure-Object Ours, Theirs -Minimum).Minimum
    [string] $outcome = if ($null -eq $peerTime) { 'peer skipped' }
    else { '{0,7:F3} s {1,6:F2} {2,6:F2} {3}' -f $peerTime, ($peerTime / $ourTime), $Target, ($peerTime / $ourTime -ge $Target ? 'met' : 'MISSED') }
    '{0,-42} {1,7:F3} s  {2,-26} {3}' -f $Job, $ourTime, $Peer, $outcome
}

function Show-Figures([string] $Job, [string] $Unit, [object[]] $Cases, [scriptblock] $Measure) {
    if ($Job -like "*$Filter*") { '{0,-62} {1} {2}' -f $Job, (($Cases | ForEach-Object $Measure | ForEach-Object { $_.ToString($Unit -eq 's' ? 'F2' : 'F0') }) -join ' / '), $Unit }
}

try {
    "PowerShell $($PSVersionTable.PSVersion), $([Runtime.InteropServices.RuntimeInformation]::FrameworkDescription), $([Environment]::ProcessorCount) cores"
    '{0,-42} {1,9}  {2,-26} {3,9} {4,6} {5,6}' -f 'Job', 'Ours', 'Peer', 'Theirs', 'Ratio', 'Target'
    Compare-Job 'Classic neighbours, 100,000 x 5 to 1e6' { Measure-Core classic } 'SciPy cKDTree, NumPy' { Measure-SciPy neighbors } 2
    Compare-Job 'Calibrated neighbours, the same' { Measure-Core calibrated } 'SciPy cKDTree, NumPy' { Measure-SciPy neighbors } 1
    Compare-Job 'Correlated normals, 1e6 x 10' { Measure-Core normal } 'R mvnfast' { Measure-R normal } 2
    Compare-Job 'Correlated normals to a file' {
        Measure-Script { New-CorrelatedNormal 0.5 -Mean (, 0 * 10) -Count 1e6 -OutFile $Scratch/out.csv } 8
    } 'R mvnfast, fwrite' { Measure-R normal_file } 1
    Compare-Job 'Kernel draws, 100,000 x 5 to 1e6' { Measure-Core kernel } 'SciPy gaussian_kde' { Measure-SciPy kernel } 3
    Compare-Job 'Smoothed median, 10,000 x 1,000' { Measure-Core median } 'SciPy bootstrap' { Measure-SciPy median } 2
    Compare-Job 'VWUO sweep, 1,000 rows, one core' { Measure-Core sweep:1000:1 } 'C++' { Measure-Cpp } 0.7 -Rounds 3
    Compare-Job 'VWUO sweep, 3,000 rows, per 1,000''s triples' { (Measure-Core sweep:3000:1) * (1000 * 999 * 998) / (3000.0 * 2999 * 2998) } 'ours at 1,000 rows' { Measure-Core sweep:1000:1 } 0.7 -Rounds 2
    Compare-Job 'VWUO sweep, 1,000 rows, two cores' { Measure-Core sweep:1000:2 } 'ours on one core' { Measure-Core sweep:1000:1 } 1.7 -Rounds 4
    Compare-Job 'VWUO fit with errors, 1,000 x 10' { $file = Get-InputFile 1000; Measure-Script { Measure-VwuoWeights $file } } '40 C++ sweeps' { Measure-Cpp | ForEach-Object { 40 * $_ } } 1 -Rounds 3
    Compare-Job 'Pipeline rows, 200,000 x 5' {
        Measure-Script { New-CorrelatedNormal 0.5 -Mean (, 0 * 5) -Count 2e5 | Out-Null }
    } 'a cmdlet of bare PSObjects' { Measure-Script { New-BareRow -Count 2e5 | Out-Null } } (1 / 1.2) -Rounds 5
    Compare-Job 'Get-ColumnProfile -Path, 1e6 x 10' {
        $file = Get-InputFile 1e6; Measure-Script { Get-ColumnProfile $file } 3
    } 'Import-Csv | Out-Null' { $file = Get-InputFile 1e6; Measure-Script { Import-Csv $file | Out-Null } } 10 -Rounds 3
    Compare-Job 'Start, import and a first sample' {
        Measure-Script { Invoke-NewSession "$ImportModule; `$null = New-NeighborSample `$SimulationSamples/iris.csv -Count 10" }
    } 'two empty starts' { 2 * (Measure-Script { Invoke-NewSession '$null = 1' }) } 1 -Rounds 8
    Compare-Job 'Eigenvectors, 300 x 300' { Measure-Core eigen } 'MathNet' { Measure-Core eigen-mathnet } 1

    ''
    [string] $iris = "$SimulationSamples/iris.csv"
    Show-Figures 'Peak memory, 1e6 / 1e8 rows to a file' MB 1e6, 1e8 { Measure-PeakMemory "New-NeighborSample '$iris' -Count $_ -OutFile '$Scratch/out.csv'" }
    Show-Figures 'Peak memory, reading 1 / 1e5 / 1e6 rows x 10' MB 1, 1e5, 1e6 { Measure-PeakMemory "Get-ColumnProfile '$(Get-InputFile $_)'" }
    Show-Figures 'Peak memory, simulating from 1e6 x 10' MB 1e6 { Measure-PeakMemory "New-NeighborSample '$(Get-InputFile $_)' -OutFile '$Scratch/out.csv'" }
    Show-Figures 'Reading time, 1e5 / 1e6 rows x 10' s 1e5, 1e6 { $file = Get-InputFile $_; Measure-Script { Get-ColumnProfile $file } 3 }
    Show-Figures 'Calibrated fit, 1e4 / 1e5 / 1e6 rows of 5 numbers' s 10000, 100000, 1000000 { Measure-Core fit-numeric:$_ }
    Show-Figures 'Calibrated fit, 1e4 / 1e5 / 1e6 mixed rows' s 10000, 100000, 1000000 { Measure-Core fit-mixed:$_ }
    Show-Figures 'Nearest correlation matrix, 300 variables' s 300 { Measure-Core repair }
    Show-Figures 'Weights of 50,000 rows x 10 / 40' s 10, 40 { $file = Get-InputFile 50000 $_; Measure-Script { Measure-VwuoWeights $file 3> $null } }
    Show-Figures 'Comparing 50,000 rows x 10 / 40, with a holdout' s 10, 40 {
        $real, $holdout = (Get-InputFile 50000 $_), "$Scratch/holdout.csv"
        New-CorrelatedNormal 0.5 -Mean (, 0 * $_) -Count 50000 -Seed 2 -OutFile $holdout
        New-NeighborSample $real -Seed 1 -OutFile $Scratch/out.csv
        Measure-Script { Compare-SyntheticData $real $Scratch/out.csv -Holdout $holdout }
    }
    Show-Figures 'Longest wait for Ctrl+C, over nine long jobs' s 1 {
        $large, $wide = (Get-InputFile 1e6), (Get-InputFile 50000 40)
        @(
            "New-NeighborSample '$large'", "New-NeighborSample '$wide'", "Find-OptimalNeighbors '$wide'", "New-KernelSample '$iris' -Count 1e12 -OutFile '$Scratch/out.csv'"
            "Invoke-KernelBoot Regression '$large' -Response X1", "Repair-CorrelationMatrix -0.5 -Name (1..2000)"
            "Measure-VwuoWeights '$(Get-InputFile 5000)' -MaxTriples 1e18", "Measure-VwuoWeights '$large' -Bootstrap 100", "Compare-SyntheticData '$large' '$large' -Holdout '$large'"
        ) | ForEach-Object { $wait = Measure-Stop $_; Write-Verbose "$wait s: $_"; $wait } | Sort-Object | Select-Object -Last 1
    }
}
finally { Remove-Item -LiteralPath $Scratch -Recurse -Force }
