# Prints a fingerprint of what each generator makes from one seed. A change in one breaks users' repeatable runs.
Import-Module $PSScriptRoot/../../Simulation.psd1
$WarningPreference = 'SilentlyContinue'

function Get-Fingerprint([string] $Name, [object[]] $Rows) {
    $bytes = [Text.Encoding]::UTF8.GetBytes(($Rows | ConvertTo-Json -Compress))
    $hash = [Convert]::ToHexString([Security.Cryptography.SHA256]::HashData($bytes))
    "$Name $($hash.Substring(0, 12))"
}

# Rounded, because a bandwidth rule's last bit can differ between operating systems.
function Get-Rounded([Parameter(ValueFromPipeline)] $Row) {
    process {
        $Row.psobject.Properties.Value | ForEach-Object { $_ -is [double] ? [math]::Round($_, 8) : $_ }
    }
}

$iris = Import-Csv $SimulationSamples/iris.csv
$slice = @{ Seed = 1; Skip = 1000; Count = 100 }
Get-Fingerprint Calibrated ($iris | New-NeighborSample @slice)
Get-Fingerprint Classic ($iris | New-NeighborSample @slice -Method Classic -GroupBy Species)
Get-Fingerprint Normal (New-CorrelatedNormal 0.4 -Mean 1, 2, 3 @slice)
Get-Fingerprint Kernel ($iris | New-KernelSample @slice | Get-Rounded)
$medians = $iris | Invoke-KernelBoot Median -Seed 1 -Kernel Biweight -Replicates 50
Get-Fingerprint Bootstrap ($medians | Select-Object Lower, Upper | Get-Rounded)

Get-Fingerprint Synthetic ($iris | New-SyntheticData @slice)
Get-Fingerprint Conditioned ($iris | New-SyntheticData @slice -Where @{ 'Sepal.Width' = @{ Minimum = 4.1 } })
Get-Fingerprint Rules (New-SyntheticData $PSScriptRoot/../Cases/invoices.csv @slice)
Get-Fingerprint People (New-SyntheticData $PSScriptRoot/../Cases/logins.csv @slice)

# Released model files, and a fit of enough rows to use every part of the method.
[string] $files = "$PSScriptRoot/../Reference/format-1"
Get-Fingerprint Format1Cases (New-SyntheticData -Model "$files-cases.simmodel" @slice)
Get-Fingerprint Format1Objects (New-SyntheticData -Model "$files-objects.simmodel" @slice)
[object[]] $many = New-SyntheticData -Model "$files-cases.simmodel" -Seed 1 -Count 3000
Get-Fingerprint Refit ($many | New-SyntheticData @slice -Property Age, Units, Price, Net, Sales, Fee, Plan, Device)
