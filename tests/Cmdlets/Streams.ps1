# Prints a fingerprint of what each generator makes from one seed. A change in one breaks users' repeatable runs.
param([string] $Root = "$PSScriptRoot/../..")

Import-Module $Root/Simulation.psd1
. $PSScriptRoot/Fingerprint.ps1
$WarningPreference = 'SilentlyContinue'

$iris = Import-Csv $SimulationSamples/iris.csv
$slice = @{ Seed = 1; Skip = 1000; Count = 100 }
Get-Fingerprint Calibrated ($iris | New-NeighborSample @slice)
Get-Fingerprint Classic ($iris | New-NeighborSample @slice -Method Classic -GroupBy Species)

# A draw from the normal's far tail takes a logarithm, so its last digit is known only where the pin was made.
if ($IsLinux) { Get-Fingerprint Normal (New-CorrelatedNormal 0.4 -Mean 1, 2, 3 @slice) }
Get-Fingerprint Kernel ($iris | New-KernelSample @slice | Get-Rounded)
$medians = $iris | Invoke-KernelBoot Median -Seed 1 -Kernel Biweight -Replicates 50
Get-Fingerprint Bootstrap ($medians | Select-Object Lower, Upper | Get-Rounded)

Get-Fingerprint Synthetic ($iris | New-SyntheticData @slice)
Get-Fingerprint Conditioned ($iris | New-SyntheticData @slice -Where @{ 'Sepal.Width' = @{ Minimum = 4.1 } })
Get-Fingerprint Rules (New-SyntheticData $PSScriptRoot/../Cases/invoices.csv @slice)
Get-Fingerprint People (New-SyntheticData $PSScriptRoot/../Cases/logins.csv @slice)

# Released model files, and a fit of enough rows to use every part of the method.
[string] $files = "$PSScriptRoot/../Reference/format-1"
Get-Fingerprint Format1Cases (New-SyntheticData -Model "$files/cases.simmodel" @slice)
Get-Fingerprint Format1Objects (New-SyntheticData -Model "$files/objects.simmodel" @slice)
[object[]] $many = New-SyntheticData -Model "$files/cases.simmodel" -Seed 1 -Count 3000
Get-Fingerprint Refit ($many | New-SyntheticData @slice -Property Age, Units, Price, Net, Sales, Fee, Plan, Device)

foreach ($case in -split 'appointments branches contracts quotes stays survey') {
    Get-Fingerprint "Synthetic/$case" (New-SyntheticData $PSScriptRoot/../Cases/$case.csv @slice)
}
foreach ($case in -split 'appointments branches contracts invoices logins quotes stays') {
    Get-Fingerprint "Neighbors/$case" (New-NeighborSample $PSScriptRoot/../Cases/$case.csv @slice)
}
foreach ($sample in 'faithful', 'mtcars') {
    Get-Fingerprint "Synthetic/$sample" (New-SyntheticData $SimulationSamples/$sample.csv @slice)
}
Get-Fingerprint Balanced ($iris | New-SyntheticData @slice -Balance @{ Species = @{ setosa = 0.5 } })
Get-Fingerprint BalancedNeighbors ($iris | New-NeighborSample @slice -Balance Species)
Get-Fingerprint LeafSize ($iris | New-SyntheticData @slice -LeafSize 15)
Get-Fingerprint Correlated (New-CorrelatedData 0.4 -Distribution 'LogNormal(0, 1)', 'Poisson(3)' @slice | Get-Rounded)
$means = $iris | Invoke-KernelBoot Mean -Seed 1 -Replicates 200
Get-Fingerprint DefaultBootstrap ($means | Select-Object Lower, Upper | Get-Rounded)

# For every system, and with enough draws to reach that tail.
Get-Fingerprint RoundedNormal (New-CorrelatedNormal 0.4 -Mean 1, 2, 3 -Seed 1 -Count 4000 | Get-Rounded)
