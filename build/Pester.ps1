# Runs the cmdlet tests on the compiled module, and writes their counts as JSON.
param([string] $Filter, [string] $ResultPath)

. $PSScriptRoot/Common.ps1
Import-Module (Join-Path (Get-PackageFolder) pester/6.2.0/tools/Pester.psd1) -ErrorAction Stop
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
