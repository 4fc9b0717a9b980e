# The engine's own tests are in tests/Core. These take two public databases through the cmdlets and a real server.
BeforeDiscovery {
    $lacksServer = -not (Test-Path /usr/sbin/mariadbd)
    $lacksData = -not $env:SIMULATION_DATA
}

Describe 'A MariaDB server' -Skip:($lacksServer -or $lacksData) {
    BeforeAll {
        . $PSScriptRoot/Setup.ps1
        $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
        $listener.Start()
        [int] $port = $listener.LocalEndpoint.Port
        $listener.Stop()

        $folder = (New-Item $TestDrive/mariadb -ItemType Directory).FullName
        $common = '--no-defaults', "--datadir=$folder", '--innodb-log-file-size=8M', "--user=$([Environment]::UserName)"
        $null = mariadb-install-db @common --auth-root-authentication-method=normal --skip-test-db
        $options = "--port=$port", '--bind-address=127.0.0.1', '--socket=socket', '--log-error=log'
        $server = Start-Process /usr/sbin/mariadbd ($common + $options) -PassThru -RedirectStandardError $folder/errors
        $client = '--no-defaults', '--host=127.0.0.1', "--port=$port", '--user=root', '--skip-column-names'
        do { $null = mariadb @client -e 'DO 0' 2>&1 } until ($LASTEXITCODE -eq 0 -or $server.WaitForExit(100))

        # The empty option file keeps those of whoever runs the tests from being read.
        $optionFile = [uri]::EscapeDataString((New-Item $folder/none.cnf).FullName)
        function New-Database([string] $Name) {
            mariadb @client -e "CREATE DATABASE $Name"
            "mariadb://root@127.0.0.1:$port/${Name}?defaults-file=$optionFile"
        }

        function Measure-ForeignKey([string] $Name) {
            $keys = 'information_schema.referential_constraints'
            mariadb @client -e "SELECT count(*) FROM $keys WHERE constraint_schema = '$Name'"
        }
    }

    AfterAll {
        if ($server) {
            $server.Kill()
            $server.WaitForExit()
        }
    }

    It 'gives <Name> to itself at scales 1 and 20' -ForEach @(
        @{ Name = 'Chinook'; ForeignKeys = 11 }
        @{ Name = 'Sakila'; ForeignKeys = 22 }
    ) {
        $real = New-Database $Name
        $data = "$env:SIMULATION_DATA/linked"
        if ($Name -eq 'Chinook') {
            Get-Content $data/chinook/Chinook_MySql.sql -Raw | mariadb @client --default-character-set=utf8mb4
        }
        else {
            # The data have no script for MySQL, so the source is itself simulated from the SQLite file.
            Copy-Item $data/sakila/sakila.sqlite.gz $TestDrive
            gzip -d $TestDrive/sakila.sqlite.gz
            $null = New-SyntheticDatabase $TestDrive/sakila.sqlite $real -Seed 1 -WarningAction Ignore
        }

        $model = New-SyntheticModel -Database $real -WarningAction Ignore
        foreach ($scale in 1, 20) {
            $test = New-Database "$Name$scale"
            $written = New-SyntheticDatabase -Model $model -Destination $test -Scale $scale -Seed 1 3> $null
            $counts = $written.ForEach{ "SELECT count(*) FROM $($_.Table);" }
            mariadb @client "$Name$scale" -e "$counts" | Should -Be $written.Rows
            Measure-ForeignKey "$Name$scale" | Should -Be $ForeignKeys
        }
    }
}
