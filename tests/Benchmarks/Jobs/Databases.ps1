# Each of our calls runs in a new process, with nothing declared.
[hashtable] $memory = @{}
function Measure-Database([string] $Name, [string] $Arguments) {
    [string] $call = "New-SyntheticDatabase $Arguments -Destination '$Scratch/made' -Seed 1 -Force 3> `$null"
    Measure-Script { $memory[$Name] = Measure-PeakMemory $call }
    Remove-Item $Scratch/made -Recurse
}

# Neither Lahman's tables nor the peer are in the repository; see docs/performance.md.
[string] $baseball = "$env:SIMULATION_DATA/linked/baseball/train"
[string] $prototype = "$env:SIMULATION_DATA/../peers/linked.py"
if (Test-Path -LiteralPath $baseball) {
    Compare-Job 'Linked baseball, folder to folder' { Measure-Database baseball "'$baseball'" } 'scikit-learn trees' {
        [string[]] $tables = -split '--parent players --child fielding --key playerID --time yearID'
        [string[]] $arguments = @('-B', $prototype, $baseball, "$Scratch/peer", '--ignore=nameFirst,nameLast') + $tables
        [string[]] $pythons = 'python3', '/usr/bin/python3'
        $python = $pythons | Where-Object { Test-Peer $_ '-c', 'import pandas, sklearn' } | Select-Object -First 1
        if ($python -and (Test-Path -LiteralPath $prototype)) { Measure-Script { & $python @arguments 2> $null } }
    } 10
}
else {
    Skip-Peer 'The baseball database' 'set SIMULATION_DATA to the folder that has linked/baseball'
}

Show-Figures 'Linked shop, 1e6 / 1e7 rows from its model to a folder' s 1e6, 1e7 {
    $model = New-SyntheticModel -Database $SimulationSamples/shop -OutFile $Scratch/shop.simmodel -PassThru 3> $null
    [double] $scale = $_ / ($model.Tables | Where-Object -Not Kept | Measure-Object RealRows -Sum).Sum
    Measure-Database "shop $_" "-Model '$Scratch/shop.simmodel' -Scale $scale"
}

Show-Figures 'Linked shop, peak memory of those draws' MB 1e6, 1e7 { $memory["shop $_"] }

Show-Figures 'Linked schema of 200 tables of 1,000 rows, folder to folder' s 200 {
    [Simulation.Benchmarks.ManyTables]::Write("$Scratch/many", $_, 1000)
    Measure-Database many "'$Scratch/many'"
}

Show-Figures 'Linked tables, longest wait after Ctrl+C' s 1 {
    Measure-Stop "New-SyntheticDatabase '$SimulationSamples/shop' '$Scratch/stopped' -Scale 3000 -Seed 1"
}
