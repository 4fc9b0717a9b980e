# Runs the cmdlet tests on the compiled module, and writes their counts as JSON.
param([string] $Pester, [string] $Filter, [string] $ResultPath)

Import-Module $Pester -ErrorAction Stop
[string[]] $files = (Get-ChildItem -LiteralPath $PSScriptRoot/../tests/Cmdlets -Filter "*$Filter*.Tests.ps1").FullName
[hashtable] $counts = @{ Passed = 0; Failed = 0; Skipped = 0 }
if ($files) {
    $ProgressPreference = 'SilentlyContinue'
    $run = Invoke-Pester -Path $files -PassThru
    $counts = @{
        Passed  = $run.PassedCount
        Failed  = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
        Skipped = $run.SkippedCount
    }
}

$counts | ConvertTo-Json | Set-Content -LiteralPath $ResultPath
exit 0
