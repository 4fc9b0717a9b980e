# Runs the linter, the core's tests and the cmdlets' tests, and ends with one line of totals.
param([string] $Filter)

. $PSScriptRoot/Common.ps1

[string] $project = "$RepositoryRoot/tests/Core"
[string] $results = "$RepositoryRoot/artifacts/test-results"
[hashtable] $total = @{ Passed = 0; Failed = 0; Skipped = 0 }
Remove-Folder $results
$null = New-Item -ItemType Directory $results

# A stage that breaks without reporting a failed test still counts as one.
function Invoke-Stage([string] $Name, [scriptblock] $Stage) {
    Write-Host "== $Name"
    [int] $failedBefore = $total.Failed
    try { & $Stage }
    catch {
        Write-Host "$Name failed: $_"
        if ($total.Failed -eq $failedBefore) { $total.Failed++ }
    }
}

if (-not $Filter) {
    Invoke-Stage Lint { Invoke-Lint }
}

Invoke-Stage 'Core tests' {
    [string[]] $only = if ($Filter) { '--filter', "FullyQualifiedName~$Filter" }
    [string[]] $options = @(
        '--configuration', 'Checked', '-p:RunAnalyzers=false'
        '--verbosity', 'quiet'
        '--results-directory', $results
        '--logger', 'trx;LogFileName=core.trx'
        '--logger', 'console;verbosity=minimal'
    )
    try { Invoke-Dotnet test $project @options @only }
    finally {
        $run = ([xml] (Get-Content -LiteralPath $results/core.trx -Raw)).TestRun
        $skipped = $run.Results.UnitTestResult | Where-Object outcome -EQ NotExecuted
        $total.Reasons = $skipped.Output.ErrorInfo.Message | Group-Object
        $counters = $run.ResultSummary.Counters
        $total.Passed += $counters.passed
        $total.Failed += $counters.executed - $counters.passed
        $total.Skipped += $counters.total - $counters.executed
    }
}

Invoke-Stage 'Cmdlet tests' {
    Invoke-PowerShell $PSScriptRoot/Pester.ps1 -Filter $Filter -ResultPath $results/cmdlets.json
    $counts = Get-Content -LiteralPath $results/cmdlets.json | ConvertFrom-Json
    'Passed', 'Failed', 'Skipped' | ForEach-Object { $total[$_] += $counts.$_ }
}

if ($total.Skipped -gt 0) {
    Write-Host "Skipped $($total.Skipped) tests that need data or tools which are not on this machine."
    $total.Reasons | Where-Object Name | ForEach-Object { Write-Host "  $($_.Count) of the core's: $($_.Name)" }
}
Write-Output "$($total.Passed) passed, $($total.Failed) failed"
exit [int] ($total.Failed -gt 0)
