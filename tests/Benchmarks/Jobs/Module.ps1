Compare-Job 'Pipeline rows, 200,000 x 5' {
    Measure-Script { New-CorrelatedNormal 0.5 -Mean (, 0 * 5) -Count 2e5 | Out-Null }
} 'a cmdlet of bare PSObjects' { Measure-Script { New-BareRow -Count 2e5 | Out-Null } } (1 / 1.2) -Rounds 5

[string] $firstSample = "$ImportModule; `$null = New-NeighborSample `$SimulationSamples/iris.csv -Count 10"
Compare-Job 'Start, import and a first sample' {
    Measure-Script { Invoke-NewSession $firstSample }
} 'two empty starts' { 2 * (Measure-Script { Invoke-NewSession '$null = 1' }) } 1 -Rounds 8

# The best of eight new sessions. Each times its own steps, so PowerShell's start is left out.
function Measure-FirstCall([string] $Cmdlet) {
    [string] $call = "`$null = $Cmdlet `$SimulationSamples/iris.csv"
    [string[]] $steps = $ImportModule, $call, $call
    [string] $timed = $steps.ForEach({ "$_; `$clock.ElapsedMilliseconds; `$clock.Restart()" }) -join '; '
    [object[]] $sessions = 1..8 | ForEach-Object {
        , [double[]] (Invoke-NewSession "`$clock = [Diagnostics.Stopwatch]::StartNew(); $timed")
    }
    foreach ($step in 0..2) { ($sessions.ForEach({ $_[$step] }) | Measure-Object -Minimum).Minimum }
}

foreach ($cmdlet in 'New-SyntheticData', 'New-NeighborSample') {
    Show-Figures "Import / first / next $cmdlet on iris" ms $cmdlet { Measure-FirstCall $_ }
}

Show-Figures 'Peak memory, 1e6 / 1e8 rows to a file' MB 1e6, 1e8 {
    Measure-PeakMemory "New-NeighborSample '$Iris' -Count $_ -OutFile '$Scratch/out.csv'"
}

Show-Figures 'Longest wait for Ctrl+C, over eleven long jobs' s 1 {
    [string] $large = Get-InputFile 1e6
    [string] $wide = Get-InputFile 50000 40
    [string[]] $longJobs = @(
        "New-NeighborSample '$large'"
        "New-NeighborSample '$wide'"
        "New-SyntheticModel '$large'"
        "New-SyntheticModel '$wide'"
        "Find-OptimalNeighbors '$wide'"
        "New-KernelSample '$Iris' -Count 1e12 -OutFile '$Scratch/out.csv'"
        "Invoke-KernelBoot Regression '$large' -Response X1"
        'Repair-CorrelationMatrix -0.5 -Name (1..2000)'
        "Measure-VwuoWeights '$(Get-InputFile 5000)' -MaxTriples 1e18"
        "Measure-VwuoWeights '$large' -Bootstrap 100"
        "Compare-SyntheticData '$large' '$large' -Holdout '$large'"
    )
    $waits = foreach ($longJob in $longJobs) {
        $wait = Measure-Stop $longJob
        Write-Verbose "$wait s: $longJob"
        $wait
    }
    ($waits | Measure-Object -Maximum).Maximum
}
