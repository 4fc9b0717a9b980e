# How well Measure-VwuoWeights -Clusters finds known groups, by each -ClusterBy and -Linkage: the mean adjusted Rand
# index over tables with three columns of noise. docs/vwuo.md has the result. Penguins need SIMULATION_DATA.
param([int] $Tables = 10)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
$ProgressPreference = 'SilentlyContinue'
Import-Module $PSScriptRoot/../../Simulation.psd1

function Measure-Pairs([string[]] $Labels) {
    [hashtable] $sizes = @{}
    foreach ($label in $Labels) { $sizes[$label]++ }
    [double] $pairs = 0
    foreach ($size in $sizes.Values) { $pairs += $size * ($size - 1) / 2 }
    $pairs
}

function Measure-AdjustedRand([string[]] $Truth, [string[]] $Found) {
    [string[]] $both = for ($row = 0; $row -lt $Truth.Count; $row++) { "$($Truth[$row]) $($Found[$row])" }
    [double] $inTruth = Measure-Pairs $Truth
    [double] $inFound = Measure-Pairs $Found
    [double] $byChance = $inTruth * $inFound / ($Truth.Count * ($Truth.Count - 1) / 2)
    ((Measure-Pairs $both) - $byChance) / (($inTruth + $inFound) / 2 - $byChance)
}

# Fifty rows around the centres, which are "x,y" and are drawn with the given shares.
function New-Groups([Collections.IDictionary] $Centres, [double] $Spread, [int] $Seed) {
    $parts = [ordered]@{ Group = $Centres; x = "Normal(0, $Spread)"; y = "Normal(0, $Spread)" }
    foreach ($row in New-CorrelatedData 0 -Distribution $parts -Count 50 -Seed $Seed) {
        [double[]] $centre = $row.Group -split ','
        [pscustomobject]@{ Group = $row.Group; x = $row.x + $centre[0]; y = $row.y + $centre[1] }
    }
}

# Two parallel bands, as in the thesis's figure 57.
function New-Bands([int] $Seed) {
    $parts = [ordered]@{ Group = 'Bernoulli(0.5)'; Along = 'Uniform(0, 8)'; Error = 'Normal(0, 1)' }
    foreach ($row in New-CorrelatedData 0 -Distribution $parts -Count 50 -Seed $Seed) {
        [double] $x = $row.Along + 12 * $row.Group
        [pscustomobject]@{ Group = $row.Group; x = $x; y = 48 * $row.Group - 2 * $x + $row.Error }
    }
}

function Add-Noise([psobject[]] $Rows, [int] $Seed) {
    $noise = [ordered]@{ Normal = 'Normal(0, 1)'; Uniform = 'Uniform(0, 1)'; Skewed = 'LogNormal(0, 1)' }
    [psobject[]] $columns = New-CorrelatedData 0 -Distribution $noise -Count $Rows.Count -Seed (1000 + $Seed)
    for ($row = 0; $row -lt $Rows.Count; $row++) {
        $cells = [ordered]@{}
        foreach ($cell in @($Rows[$row].psobject.Properties) + @($columns[$row].psobject.Properties)) {
            $cells[$cell.Name] = $cell.Value
        }
        [pscustomobject] $cells
    }
}

$designs = [ordered]@{
    'iris'                = {
        Import-Csv $SimulationSamples/iris.csv | Select-Object Sepal*, Petal*, @{ n = 'Group'; e = 'Species' }
    }
    'thesis, section 3.3' = { New-Groups ([ordered]@{ '25,25' = 9; '25,75' = 16; '50,50' = 25 }) 1 $args[0] }
    'thesis, section 3.4' = { New-Groups ([ordered]@{ '5,5' = 30; '5,9' = 36; '9,7' = 34 }) 0.316 $args[0] }
    'thesis, figure 57'   = { New-Bands $args[0] }
}
if ($env:SIMULATION_DATA) {
    $designs['penguins'] = {
        Import-Csv $env:SIMULATION_DATA/penguins.csv | Where-Object body_mass_g -NotIn NA, '' |
            Select-Object *_mm, body_mass_g, @{ n = 'Group'; e = 'species' }
    }
}

$results = foreach ($design in $designs.Keys) {
    [object[]] $samples = foreach ($seed in 1..$Tables) { , @(Add-Noise (& $designs[$design] $seed) $seed) }
    foreach ($linkage in 'Ward', 'Average', 'Single') {
        $result = [ordered]@{ Table = $design; Linkage = $linkage }
        foreach ($basis in 'Linked', 'LinkedWeighted', 'All', 'AllWeighted') {
            [double[]] $scores = foreach ($rows in $samples) {
                [hashtable] $options = @{
                    Clusters  = @($rows.Group | Sort-Object -Unique).Count
                    Linkage   = $linkage
                    ClusterBy = $basis
                }
                $weights = Measure-VwuoWeights -InputObject $rows -ExcludeProperty Group -Seed 1 @options
                Measure-AdjustedRand $rows.Group $weights[0].Fit.Clusters.Cluster
            }
            $result[$basis] = [math]::Round(($scores | Measure-Object -Average).Average, 2)
        }
        [pscustomobject] $result
    }
}
$results | Format-Table
