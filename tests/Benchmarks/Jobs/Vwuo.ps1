[scriptblock] $oneCore = { Measure-Core Sweep:1000:1 }

Compare-Job 'VWUO sweep, 1,000 rows, one core' $oneCore 'C++' { Measure-Cpp } 0.7 -Rounds 3

Compare-Job 'VWUO sweep, 3,000 rows, per 1,000''s triples' {
    (Measure-Core Sweep:3000:1) * (1000 * 999 * 998) / (3000.0 * 2999 * 2998)
} 'ours at 1,000 rows' $oneCore 0.7 -Rounds 2

Compare-Job 'VWUO sweep, 1,000 rows, two cores' { Measure-Core Sweep:1000:2 } 'ours on one core' $oneCore 1.7 -Rounds 4

Compare-Job 'VWUO fit with errors, 1,000 x 10' {
    [string] $file = Get-InputFile 1000
    Measure-Script { Measure-VwuoWeights $file }
} '40 C++ sweeps' { Measure-Cpp | ForEach-Object { 40 * $_ } } 1 -Rounds 3

Compare-Job 'VWUO verdicts and fit, 1,000 x 10' {
    [string] $file = Get-InputFile 1000
    Measure-Script { Measure-VwuoWeights $file }
} '3 calls with -Shuffles 0' {
    [string] $file = Get-InputFile 1000
    3 * (Measure-Script { Measure-VwuoWeights $file -Shuffles 0 })
} 1 -Rounds 2

Compare-Job 'VWUO exact fit, 5,000 x 10' {
    [string] $file = Get-InputFile 5000
    Measure-Script { Measure-VwuoWeights $file -MaxTriples 1e12 }
} '900 C++ sweeps' { Measure-Cpp | ForEach-Object { 900 * $_ } } 1

Show-Figures 'Weights of 50,000 rows x 10 / 40' s 10, 40 {
    [string] $file = Get-InputFile 50000 $_
    Measure-Script { Measure-VwuoWeights $file 3> $null }
}
