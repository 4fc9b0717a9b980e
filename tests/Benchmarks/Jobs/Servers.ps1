# The sample shop at this scale has ten million rows. Both sides fill empty tables that have no keys, since checking
# those would take the same time on each side, and hide a difference.
param([int] $Scale = 4000)

. $PSScriptRoot/../../Cmdlets/PostgresServer.ps1
$env:SIMULATION_BENCHMARK_MODEL = "$Scratch/servers.simmodel"
[string[]] $tables = (Get-ChildItem $SimulationSamples/shop).BaseName
[hashtable] $made = @{}

function Get-Drawing([string] $Destination, [double] $Size = $Scale) {
    if (-not (Test-Path $env:SIMULATION_BENCHMARK_MODEL)) {
        New-SyntheticModel -Database $SimulationSamples/shop -OutFile $env:SIMULATION_BENCHMARK_MODEL 3> $null
    }

    "New-SyntheticDatabase '$env:SIMULATION_BENCHMARK_MODEL' '$Destination' -Scale $Size -Seed 1 3> `$null"
}

function Measure-Drawing([string] $Destination, [double] $Size = $Scale, [string] $Options) {
    Measure-Script ([scriptblock]::Create("$(Get-Drawing $Destination $Size) $Options"))
}

# The time to draw the rows and do nothing with them. The first call also writes them to files, for a peer to load.
function Measure-DrawingAlone {
    if (-not $made.Seconds) {
        $null = Measure-Drawing $Scratch/server-rows -Options '-NoFormulaGuard -Format csv'
        $made.Seconds = Measure-Core DrawAndDiscard:$Scale
    }

    $made.Seconds
}

function New-KeylessDatabase([string] $Name) {
    if (-not $made.Server) { $made.Server = Start-PostgresServer }
    [string] $url = "$($made.Server.Url)/$Name"
    Invoke-Psql "$($made.Server.Url)/postgres" "DROP DATABASE IF EXISTS $Name; CREATE DATABASE $Name"
    $null = Measure-Drawing $url 1
    [string] $script = 'CREATE TABLE bare (LIKE "{0}"); DROP TABLE "{0}" CASCADE; ALTER TABLE bare RENAME TO "{0}";'
    Invoke-Psql $url "$($tables.ForEach{ $script -f $_ }) CHECKPOINT"
    $url
}

function New-KeylessFile {
    [string] $path = "$Scratch/keyless.sqlite"
    Remove-Item $path -ErrorAction Ignore
    $null = Measure-Drawing $path 1
    [string] $script = 'CREATE TABLE bare AS SELECT * FROM {0} LIMIT 0; DROP TABLE {0}; ALTER TABLE bare RENAME TO {0};'
    sqlite3 $path "$($tables.ForEach{ $script -f $_ })"
    $path
}

if (Test-Peer sqlite3 '-version') {
    Compare-Job 'Database into SQLite, 1e7 rows' { Measure-Drawing (New-KeylessFile) } 'drawing + .import' {
        [double] $drawing = Measure-DrawingAlone
        [string] $path = New-KeylessFile
        [string[]] $imports = $tables.ForEach{ ".import --csv --skip 1 '$Scratch/server-rows/$_.csv' $_" }
        $drawing + (Measure-Script { sqlite3 $path @imports })
    } (1 / 1.5)
}
else { Skip-Peer sqlite3 'apt-get install sqlite3' }

Show-Figures 'Peak memory, database into SQLite, 1e6 / 1e7 rows' MB ($Scale / 10), $Scale {
    Measure-PeakMemory (Get-Drawing "$Scratch/memory-$_.sqlite" $_)
}

if (-not (Find-PostgresPrograms)) { return Skip-Peer PostgreSQL 'apt-get install postgresql' }
try {
    Compare-Job 'Database into PostgreSQL, 1e7 rows' { Measure-Drawing (New-KeylessDatabase test) } 'drawing + \copy' {
        [double] $drawing = Measure-DrawingAlone
        [string] $url = New-KeylessDatabase test
        [string[]] $copies = $tables.ForEach{ "\copy ""$_"" FROM '$Scratch/server-rows/$_.csv' CSV HEADER" }
        $drawing + (Measure-Script { Invoke-Psql $url ($copies -join "`n") })
    } (1 / 1.5)

    Show-Figures 'Peak memory, database into PostgreSQL, 1e6 / 1e7 rows' MB ($Scale / 10), $Scale {
        Measure-PeakMemory (Get-Drawing (New-KeylessDatabase test) $_)
    }
}
finally { if ($made.Server) { Stop-PostgresServer $made.Server } }
