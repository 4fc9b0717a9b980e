# Simulates from the bundled iris sample, and shows real and simulated figures side by side.
$ErrorActionPreference = 'Stop'
Import-Module $PSScriptRoot/../Simulation.psd1

[object[]] $real = Import-Csv -LiteralPath $SimulationSamples/iris.csv
[object[]] $simulated = $real | New-SyntheticData -Count 10000 -Seed 1

'', 'Import-Csv iris.csv | New-SyntheticData -Count 10000 -Seed 1'
$simulated | Select-Object -First 5 | Format-Table | Out-String -Width 80 -Stream

$comparison = $simulated | Compare-SyntheticData -Reference $real -Seed 1
'The 150 real rows beside the 10,000 simulated ones:'
$comparison.Columns | Out-String -Width 80 -Stream
$comparison | Out-String -Width 80 -Stream

'New-NeighborSample blends real rows instead, which keeps more of a small table and gives more of it away:'
$real | New-NeighborSample -Count 10000 -Seed 1 | Compare-SyntheticData -Reference $real -Seed 1 |
    Out-String -Width 80 -Stream
