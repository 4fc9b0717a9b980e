[string] $peerName = 'SciPy cKDTree, NumPy'
[int[]] $rowCounts = 1e4, 1e5, 1e6

Compare-Job 'Classic neighbours, 100,000 x 5 to 1e6' { Measure-Core Classic } $peerName { Measure-SciPy neighbors } 2

Compare-Job 'Calibrated neighbours, the same' { Measure-Core Calibrated } $peerName { Measure-SciPy neighbors } 1

Show-Figures 'Peak memory, simulating from 1e6 x 10' MB 1e6 {
    Measure-PeakMemory "New-NeighborSample '$(Get-InputFile $_)' -OutFile '$Scratch/out.csv'"
}

Show-Figures 'Calibrated fit, 1e4 / 1e5 / 1e6 rows of 5 numbers' s $rowCounts { Measure-Core FitNumeric:$_ }

Show-Figures 'Calibrated fit, 1e4 / 1e5 / 1e6 mixed rows' s $rowCounts { Measure-Core FitMixed:$_ }
