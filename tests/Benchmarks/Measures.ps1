# How Run.ps1 takes its figures. Each function returns seconds or megabytes, or nothing for a peer that is not installed.

[hashtable] $Skipped = @{}

# The second word of a program's line.
function Read-Figure([string] $Program, [string[]] $Arguments) {
    [string] $line = & $Program @Arguments
    if ($LASTEXITCODE -ne 0) { throw "$Program $Arguments failed." }
    [double] (-split $line)[1]
}

function Test-Peer([string] $Program, [string[]] $Probe) {
    if (-not (Get-Command $Program -ErrorAction Ignore)) { return $false }
    & $Program @Probe *> $null
    $LASTEXITCODE -eq 0
}

function Skip-Peer([string] $Name, [string] $Packages) {
    if (-not $Skipped[$Name]) { Write-Warning "$Name is not installed, so its jobs are skipped. On Debian: apt-get install $Packages" }
    $Skipped[$Name] = $true
}

function Measure-Core([string] $Job) { Read-Figure dotnet $CoreJobs, $Job }

function Measure-SciPy([string] $Job) {
    # Debian's packages are for the system's Python, which may not be first on the path.
    $python = 'python3', '/usr/bin/python3', 'python' | Where-Object { Test-Peer $_ '-c', 'import scipy' } | Select-Object -First 1
    if ($python) { Read-Figure $python "$PSScriptRoot/peers/scipy_jobs.py", $Job } else { Skip-Peer SciPy python3-scipy }
}

function Measure-R([string] $Job) {
    if (Test-Peer Rscript '-e', 'library(mvnfast); library(data.table)') { Read-Figure Rscript "$PSScriptRoot/peers/r_jobs.R", $Job }
    else { Skip-Peer 'R with mvnfast and data.table' 'r-cran-mvnfast r-cran-data.table' }
}

function Measure-Cpp {
    if (Test-Peer g++ '-O3', '-march=native', "$PSScriptRoot/peers/sweep.cpp", '-o', "$Scratch/sweep") { Read-Figure $Scratch/sweep } else { Skip-Peer g++ g++ }
}

# The best of a few runs in this session.
function Measure-Script([scriptblock] $Script, [int] $Runs = 1) {
    (1..$Runs | ForEach-Object { (Measure-Command $Script).TotalSeconds } | Measure-Object -Minimum).Minimum
}

function Measure-PeakMemory([string] $Script) {
    [double] (Invoke-NewSession "$ImportModule; `$ProgressPreference = 'Ignore'; `$null = $Script; [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64") / 1MB
}

# The longest wait for a stop, over a few moments of the work.
function Measure-Stop([string] $Script) {
    $waits = foreach ($milliseconds in 300, 900, 2000) {
        $shell = [powershell]::Create().AddScript($ImportModule)
        $null = $shell.Invoke()
        $shell.Commands.Clear()
        if (-not $shell.AddScript($Script).BeginInvoke().AsyncWaitHandle.WaitOne($milliseconds)) { (Measure-Command { $shell.Stop() }).TotalSeconds }
        $shell.Dispose()
    }
    ($waits | Measure-Object -Maximum).Maximum
}

# A file of correlated normals at full precision, made once.
function Get-InputFile([int] $Rows, [int] $Columns = 10) {
    [string] $path = "$Scratch/input-$Rows-$Columns.csv"
    if (-not (Test-Path $path)) { New-CorrelatedNormal 0.5 -Mean (, 0 * $Columns) -Count $Rows -Seed 1 -OutFile $path }
    $path
}
