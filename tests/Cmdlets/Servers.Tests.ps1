# The engines' own tests are in tests/Core. These go through the cmdlets, and check the result with psql and sqlite3.
BeforeDiscovery {
    . $PSScriptRoot/PostgresServer.ps1
    $lacksPostgres = -not (Find-PostgresPrograms)
    $lacksSqlite3 = -not (Get-Command sqlite3 -CommandType Application -ErrorAction Ignore)
    $lacksData = -not $env:SIMULATION_DATA
}

BeforeAll {
    . $PSScriptRoot/Setup.ps1
    . $PSScriptRoot/PostgresServer.ps1
    $quiet = @{ Seed = 1; WarningAction = 'Ignore' }
    $shop = "$TestDrive/shop.sqlite"
    $null = New-SyntheticDatabase $SimulationSamples/shop $shop @quiet

    function Expand-Gzip([string] $Path, [string] $Destination) {
        $packed = [IO.Compression.GZipStream]::new(
            [IO.File]::OpenRead($Path), [IO.Compression.CompressionMode]::Decompress)
        $plain = [IO.File]::Create($Destination)
        try { $packed.CopyTo($plain) } finally { $packed.Dispose(); $plain.Dispose() }
    }

    function Assert-SoundFile([string] $Path, [object[]] $Written) {
        sqlite3 $Path 'PRAGMA integrity_check; PRAGMA foreign_key_check' | Should -Be ok
        $Written.ForEach{ sqlite3 $Path "SELECT count(*) FROM [$($_.Table)]" } | Should -Be $Written.Rows
    }
}

Describe 'A SQLite file' {
    It 'is written from a folder, and read with its links declared' {
        $links = Find-TableLink $shop -WarningAction Ignore
        $links.Text | Should -Contain 'Orders.CustomerId -> Customers.CustomerId'
        $links.Declared | Should -Not -Contain $false
    }

    It 'is known by its content, whatever its name' {
        Copy-Item $shop $TestDrive/shop.bak
        (New-SyntheticDatabase $TestDrive/shop.bak -Table Customers @quiet).Customers | Should -HaveCount 200
    }

    It 'keeps its rows without -Force, and is never its own destination' {
        $test = "$TestDrive/twice.db"
        $null = New-SyntheticDatabase $shop $test -Table Staff @quiet
        $before = (Get-FileHash $test, $shop).Hash
        Assert-Error { New-SyntheticDatabase $shop $test -Table Staff } DestinationHasData "*16 rows in 'Staff'*"
        Assert-Error { New-SyntheticDatabase $shop $TestDrive/./shop.sqlite -Force } DestinationIsSource
        Assert-Error { New-SyntheticModel -Database $shop -OutFile $shop } DestinationIsSource
        $null = New-SyntheticDatabase $shop $test -Table Staff -Force -WhatIf @quiet
        (Get-FileHash $test, $shop).Hash | Should -Be $before
        (New-SyntheticDatabase $shop $test -Table Staff -Scale 2 -Force -Confirm:$false @quiet).Rows | Should -Be 32
    }

    It 'completes its tables' {
        $line = "New-SyntheticDatabase '$shop' -Table Ord"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be OrderLines, Orders
    }

    It 'gets every constraint kept, also from a saved model' -Skip:$lacksSqlite3 {
        Get-Content $Cases/databases/clinic.sqlite.sql | sqlite3 $TestDrive/clinic.db
        New-SyntheticModel -Database $TestDrive/clinic.db -OutFile $TestDrive/clinic.simmodel -WarningAction Ignore
        $written = New-SyntheticDatabase $TestDrive/clinic.simmodel $TestDrive/new.db -Scale 5 @quiet
        Assert-SoundFile $TestDrive/new.db $written
        $written.Table | Should -Contain 'a"; drop table b; --'
    }

    It 'is made from <_> at scales 1 and 20' -Skip:($lacksSqlite3 -or $lacksData) -ForEach Chinook, Sakila {
        $real = "$TestDrive/$_.sqlite"
        if ($_ -eq 'Chinook') { Copy-Item $env:SIMULATION_DATA/linked/chinook/chinook.sqlite $real }
        else { Expand-Gzip $env:SIMULATION_DATA/linked/sakila/sakila.sqlite.gz $real }
        $model = New-SyntheticModel -Database $real -WarningAction Ignore
        foreach ($scale in 1, 20) {
            $test = "$TestDrive/$_-$scale.sqlite"
            Assert-SoundFile $test (New-SyntheticDatabase -Model $model -Destination $test -Scale $scale @quiet)
        }
    }
}

Describe 'A password where a path is expected' {
    It 'stays out of the error of <_>' -ForEach @(
        'New-SyntheticModel postgresql://me:hunter2@127.0.0.1:1/shop'
        'New-SyntheticData postgresql://127.0.0.1:1/shop?password=hunter2'
        'New-SyntheticDatabase postgresql:/me:hunter2@127.0.0.1:1/shop'
        'New-SyntheticDatabase $TestDrive/shop.sqlite "$TestDrive/host=127.0.0.1 port=1 password=hunter2"'
    ) {
        $failure = [scriptblock]::Create($_) | Should -Throw -PassThru
        $failure.FullyQualifiedErrorId | Should -Match '^(InvalidPath|NotADatabase),'
        "$($failure.Exception) $($failure.TargetObject)" | Should -Not -Match hunter2
    }
}

Describe 'A PostgreSQL server' -Skip:$lacksPostgres {
    BeforeAll {
        $server = Start-PostgresServer

        function New-Database([string] $Name, [string] $Script) {
            Invoke-Psql "$($server.Url)/postgres" "CREATE DATABASE $Name"
            $null = Invoke-Psql "$($server.Url)/$Name" $Script -IgnoreErrors
            "$($server.Url)/$Name"
        }

        function Assert-Rows([string] $Url, [object[]] $Written) {
            $names = $Written.Table.Replace('"', '""').Replace('.', '"."')
            Invoke-Psql $Url "$($names.ForEach{ 'SELECT count(*) FROM "{0}";' -f $_ })" | Should -Be $Written.Rows
        }

        $clinic = New-Database clinic (Get-Content $Cases/databases/clinic.postgresql.sql -Raw)
    }

    AfterAll { if ($server) { Stop-PostgresServer $server } }

    It 'gets rows that keep every constraint, by a credential that stays out of all output' {
        $test = New-Database test "CREATE USER ""me@work"" PASSWORD 'p@ss/word' SUPERUSER"
        $login = [pscredential]::new('me@work', (ConvertTo-SecureString p@ss/word -AsPlainText))
        $output = New-SyntheticDatabase $clinic.Replace('postgres@', 'me%40work:p%40ss%2Fword@') $test `
            -DestinationCredential $login -Scale 5 -Seed 1 -Verbose *>&1
        Assert-Rows $test $output.Where{ $_.PSObject.Properties['Rows'] }
        Invoke-Psql $test "SELECT tableowner FROM pg_tables WHERE tablename = 'visit'" | Should -Be me@work
        $output | Out-String | Should -Not -Match 'p(@|%40)ss'
    }

    It 'is never its own destination' {
        $same = $clinic.Replace('127.0.0.1', 'localhost')
        Assert-Error { New-SyntheticDatabase $clinic $same -Force } DestinationIsSource
    }

    It 'is left as it was by Ctrl+C, even while its trigger keeps the load waiting' {
        $slow = New-Database slow @'
CREATE TABLE b (kept int);
CREATE FUNCTION wait() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(600); RETURN new; END';
CREATE TRIGGER wait BEFORE INSERT ON b FOR EACH ROW EXECUTE FUNCTION wait();
'@
        $shell = [powershell]::Create().AddScript(
            "Import-Module '$RepositoryRoot/Simulation.psd1'; New-SyntheticDatabase $clinic $slow -Table b, country")
        $running = $shell.BeginInvoke()
        $sleepers = "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'"
        while ((Invoke-Psql $slow $sleepers) -eq 0 -and -not $running.AsyncWaitHandle.WaitOne(100)) { }
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be Stopped
        Invoke-Psql $slow "SELECT tablename FROM pg_tables WHERE schemaname = 'public'" | Should -Be b
    }

    It 'gives <_> to itself and to SQLite' -Skip:($lacksSqlite3 -or $lacksData) -ForEach Chinook, Sakila {
        $name = $_.ToLowerInvariant()
        $folder = "$env:SIMULATION_DATA/linked/$name"
        if ($name -eq 'chinook') {
            # The script's first lines make a database of its own.
            $schema = ''
            $rows = (Get-Content $folder/Chinook_PostgreSql.sql -Raw) -replace '(?s)^.*\\c chinook;'
        }
        else {
            $schema, $rows = 'schema', 'insert-data-using-copy' | ForEach-Object {
                Expand-Gzip $folder/postgres-sakila-$_.sql.gz $TestDrive/$_.sql
                Get-Content $TestDrive/$_.sql -Raw
            }
        }

        $model = New-SyntheticModel -Database (New-Database $name "$schema`n$rows") -WarningAction Ignore
        foreach ($scale in 1, 20) {
            # Sakila's own tables, with their triggers, are filled once, and created once.
            $test = New-Database "$name$scale" ($scale -eq 1 ? $schema : '')
            Assert-Rows $test (New-SyntheticDatabase -Model $model -Destination $test -Scale $scale @quiet)
            $file = "$TestDrive/from-$name-$scale.sqlite"
            Assert-SoundFile $file (New-SyntheticDatabase -Model $model -Destination $file -Scale $scale @quiet)
        }
    }
}
