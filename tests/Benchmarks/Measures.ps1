# How Run.ps1 takes its figures. Each function returns seconds or megabytes, or nothing for a peer that is missing.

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

function Skip-Peer([string] $Name, [string] $Install) {
    if (-not $Skipped[$Name]) { Write-Warning "$Name is not installed, so its jobs are skipped. To get it: $Install" }
    $Skipped[$Name] = $true
}

function Measure-Core([string] $Job) { Read-Figure dotnet $CoreJobs, $Job }

# Runs a script of peers/, which prints one line: a word, and then the figure. Packages are named as they are imported.
function Measure-Python([string] $Script, [string[]] $Arguments, [string[]] $Packages, [string] $Install) {
    [string] $imports = $Packages.ForEach({ "import $_" }) -join '; '

    # Debian's packages are for the system's Python, which may not be first on the path.
    foreach ($python in 'python3', '/usr/bin/python3', 'python') {
        if (Test-Peer $python '-c', "pass; $imports") {
            return Read-Figure $python (@("$PSScriptRoot/peers/$Script") + $Arguments)
        }
    }

    if (-not $Install) { $Install = "pip install $Packages" }
    Skip-Peer "Python with $($Packages -join ' and ')" $Install
}

# The same for R.
function Measure-RScript([string] $Script, [string[]] $Arguments, [string[]] $Packages, [string] $Install) {
    [string] $imports = $Packages.ForEach({ "library($_)" }) -join '; '
    if (Test-Peer Rscript '-e', "NULL; $imports") {
        return Read-Figure Rscript (@("$PSScriptRoot/peers/$Script") + $Arguments)
    }

    if (-not $Install) { $Install = "apt-get install $($Packages.ForEach({ "r-cran-$_".ToLowerInvariant() }))" }
    Skip-Peer "R with $($Packages -join ' and ')" $Install
}

function Measure-SciPy([string] $Job) { Measure-Python scipy_jobs.py $Job -Packages scipy }

function Measure-R([string] $Job) { Measure-RScript r_jobs.R $Job -Packages mvnfast, data.table }

function Measure-Cpp {
    [string[]] $compile = '-O3', '-march=native', "$PSScriptRoot/peers/sweep.cpp", '-o', "$Scratch/sweep"
    if (Test-Peer g++ $compile) { Read-Figure $Scratch/sweep }
    else { Skip-Peer g++ 'apt-get install g++' }
}

# The best of a few runs in this session.
function Measure-Script([scriptblock] $Script, [int] $Runs = 1) {
    [double[]] $seconds = 1..$Runs | ForEach-Object { (Measure-Command $Script).TotalSeconds }
    ($seconds | Measure-Object -Minimum).Minimum
}

function Measure-PeakMemory([string] $Script) {
    [string[]] $commands = @(
        $ImportModule
        '$ProgressPreference = ''Ignore'''
        "`$null = $Script"
        '[Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64'
    )
    [double] $bytes = Invoke-NewSession ($commands -join '; ')
    $bytes / 1MB
}

# The longest wait for a stop, over a few moments of the work.
function Measure-Stop([string] $Script) {
    $waits = foreach ($milliseconds in 300, 900, 2000) {
        $shell = [powershell]::Create().AddScript($ImportModule)
        $null = $shell.Invoke()
        $shell.Commands.Clear()
        $running = $shell.AddScript($Script).BeginInvoke()
        [bool] $hasEnded = $running.AsyncWaitHandle.WaitOne($milliseconds)
        if (-not $hasEnded) { (Measure-Command { $shell.Stop() }).TotalSeconds }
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
