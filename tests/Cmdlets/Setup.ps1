# Dot-source this in BeforeAll: it loads the compiled module and gives the tests their helpers.
. $PSScriptRoot/../../build/Common.ps1
Import-Module $RepositoryRoot/Simulation.psd1 -ErrorAction Stop

$Iris = Join-Path $SimulationSamples iris.csv
$Mtcars = Join-Path $SimulationSamples mtcars.csv
$Faithful = Join-Path $SimulationSamples faithful.csv
$Reference = Join-Path $RepositoryRoot tests/Reference
$Cases = Join-Path $RepositoryRoot tests/Cases

# Asserts that the script ends in our error of that id, with a message that fits the wildcard pattern.
function Assert-Error([scriptblock] $Script, [string] $Id, [string] $Like = '*') {
    $Script | Should -Throw -ErrorId "$Id,Simulation.Cmdlets.*" -ExpectedMessage $Like
}

function Use-Culture([cultureinfo] $Culture, [scriptblock] $Script) {
    $before = [cultureinfo]::CurrentCulture
    [cultureinfo]::CurrentCulture = $Culture
    try { & $Script } finally { [cultureinfo]::CurrentCulture = $before }
}

# Starts endless work in another runspace, stops it as Ctrl+C does, and asserts that it was running and did stop.
# The wait only guards against a hang; the benchmark measures how soon the stop comes.
function Assert-Stops([string] $Script, [int] $AfterMilliseconds = 700) {
    $shell = [powershell]::Create()
    try {
        $null = $shell.AddCommand('Import-Module').AddArgument("$RepositoryRoot/Simulation.psd1").Invoke()
        $shell.Commands.Clear()
        $running = $shell.AddScript($Script).BeginInvoke()
        $hasEnded = $running.AsyncWaitHandle.WaitOne($AfterMilliseconds)
        $hasEnded | Should -BeFalse -Because "the work should still run ($($shell.Streams.Error.ReadAll()))"
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be Stopped
    }
    finally { $shell.Dispose() }
}
