BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $manifest = "$RepositoryRoot/Simulation.psd1"
    $mainJob = @(
        '$iris = Join-Path $SimulationSamples iris.csv'
        '@(Import-Csv $iris | New-NeighborSample -Count 7 | Invoke-KernelBoot Mean -Interval Normal).Count'
        '(Get-ColumnProfile $iris).Count'
    ) -join '; '
    $sqliteJob = @(
        "`$file = Join-Path '$TestDrive' ((New-Guid).Guid + '.sqlite')"
        '$null = New-SyntheticDatabase $SimulationSamples/shop $file -Table Categories 3> $null'
        '(New-SyntheticDatabase $file 3> $null).Categories.Count'
    ) -join '; '
    $streams = "& '$PSScriptRoot/Streams.ps1' 3> `$null"
    $pinned = Get-Content $Reference/released-streams.txt | Where-Object { $IsLinux -or $_ -notlike 'Normal *' }

    function Use-Environment([hashtable] $Variables, [scriptblock] $Script) {
        $before = @{}
        foreach ($name in $Variables.Keys) {
            $before[$name] = (Get-Item env:$name -ErrorAction Ignore).Value
            Set-Item env:$name $Variables[$name]
        }
        try { & $Script }
        finally {
            foreach ($name in $before.Keys) {
                if ($null -eq $before[$name]) { Remove-Item env:$name } else { Set-Item env:$name $before[$name] }
            }
        }
    }
}

Describe 'Loading the module' {
    It 'has a valid manifest that exports every cmdlet' {
        (Test-ModuleManifest $manifest).ExportedCmdlets.Keys | Should -Be (Get-Command -Module Simulation).Name
    }

    It 'works after -Force, and after removal' {
        $import = "Import-Module '$manifest'"
        Invoke-NewSession "$import; $import -Force; $mainJob; Remove-Module Simulation; $import; $mainJob" |
            Should -Be 4, 5, 4, 5
    }

    It 'works beside other versions of its dependencies, and leaves them alone' {
        $packages = Get-PackageFolder
        $others = "Add-Type -Path '$packages/csvhelper/33.1.0/lib/net8.0/CsvHelper.dll', " +
        "'$packages/mathnet.numerics/4.15.0/lib/netstandard2.0/MathNet.Numerics.dll'"
        $versions = '([CsvHelper.CsvReader], [MathNet.Numerics.Constants]).Assembly.GetName().Version.Major'
        Invoke-NewSession "$others; Import-Module '$manifest'; $mainJob; $versions" | Should -Be 4, 5, 33, 4
        Invoke-NewSession "Import-Module '$manifest'; $mainJob; $others; $versions" | Should -Be 4, 5, 33, 4
    }

    It 'loads a library only when it is used' {
        $loaded = '([Runtime.Loader.AssemblyLoadContext]::All | Where-Object Name -Like Simulation*).Assemblies'
        $profileIris = '$null = Get-ColumnProfile $SimulationSamples/iris.csv'
        Invoke-NewSession "Import-Module '$manifest'; $profileIris; $loaded.GetName().Name | Sort-Object" |
            Should -Be CsvHelper, Simulation.Cmdlets, Simulation.Core
    }

    It 'shows no type of a dependency in a parameter or a result' {
        $commands = Get-Command -Module Simulation
        $results = $commands.OutputType.Name | ForEach-Object { ([type] $_).GetProperties().PropertyType }
        $results | Should -Not -BeNullOrEmpty
        $names = ($commands.Parameters.Values.ParameterType + $results).FullName
        $names -match 'MathNet|CsvHelper|OxyPlot|Bogus|ExcelDataReader|SpreadCheetah|Parquet|Npgsql|MySql|Sqlite' |
            Should -BeNullOrEmpty
    }
}

Describe 'What a seed gives' {
    It 'stays as it was released' {
        & $PSScriptRoot/Streams.ps1 3> $null | Should -Be $pinned
    }

    It 'is the same without wide vectors' {
        Use-Environment @{ DOTNET_EnableAVX = '0' } { Invoke-NewSession $streams } | Should -Be $pinned
    }

    It 'is the same on PowerShell 7.4, where SQLite loads too' {
        Invoke-Dotnet build $RepositoryRoot/tests/Host74 --configuration Release --verbosity quiet | Out-Null
        $host74 = "$RepositoryRoot/artifacts/bin/Simulation.Host74/release/Simulation.Host74"
        $commands = "`$PSVersionTable.PSVersion.Minor; $streams; $sqliteJob"
        & $host74 -NoProfile -NonInteractive -Command $commands | Should -Be (@('4') + $pinned + '5')

        $files = "Import-Module '$manifest'; Set-Location '$TestDrive'; 1..9 | New-NeighborSample -OutFile a.xlsx; " +
        'New-NeighborSample a.xlsx -OutFile a.parquet; (Get-ColumnProfile a.parquet).ForEach({ $_.Count })'
        & $host74 -NoProfile -NonInteractive -Command $files | Should -Be 9
    }
}

Describe 'Installing the module' {
    BeforeAll {
        . $RepositoryRoot/build/Folders.ps1

        # From that folder alone, by name, and in another location. These formats need libraries that load late.
        function Assert-Installed([string] $Modules) {
            $commands = @(
                "`$env:PSModulePath = '$Modules' + [IO.Path]::PathSeparator + (Join-Path `$PSHOME Modules)"
                "Set-Location '$TestDrive'"
                '1..9 | New-NeighborSample -OutFile nine.xlsx'
                '(Get-ColumnProfile nine.xlsx).ForEach({ $_.Count })'
                'New-NeighborSample nine.xlsx -OutFile nine.parquet'
                '(Get-ColumnProfile nine.parquet).ForEach({ $_.Count })'
                $sqliteJob
                $mainJob
                "(Get-Module Simulation).ModuleBase.StartsWith('$Modules')"
                '(Get-Help New-NeighborSample).Examples.Example.Count -ge 2'
                '(Get-Help about_Simulation).Count'
            )
            Invoke-NewSession ($commands -join '; ') | Should -Be 9, 9, 5, 4, 5, True, True, 1
        }

        & $RepositoryRoot/build/Package.ps1 | Out-Null
        $version = (Import-PowerShellDataFile $manifest).ModuleVersion
    }

    It 'works from the package, which carries a licence notice for each library' {
        $modules = Join-Path $TestDrive unpacked
        $module = "$modules/Simulation/$version"
        [IO.Compression.ZipFile]::ExtractToDirectory("$RepositoryRoot/out/Simulation.$version.nupkg", $module)
        Assert-Installed $modules

        $notices = Get-Content $module/module/licenses/THIRD-PARTY-NOTICES.md -Raw
        $libraries = (Get-ChildItem $module/module/bin).BaseName -notlike 'Simulation.*'
        $libraries | Should -Not -BeNullOrEmpty
        $libraries | ForEach-Object { $notices | Should -Match $_.Split('.')[0] }
    }

    # Only on Linux do these variables keep the list of repositories out of the real home of whoever runs the tests.
    It 'works from Install-PSResource' -Skip:(-not $IsLinux) {
        $data = New-Item -ItemType Directory -Force $TestDrive/home/.local/share
        $register = "Register-PSResourceRepository Local -Uri '$RepositoryRoot/out' -Trusted"
        Use-Environment @{ HOME = "$TestDrive/home"; XDG_DATA_HOME = "$data"; PSModulePath = "$TestDrive/none" } {
            Invoke-NewSession "$register; Install-PSResource Simulation -Repository Local -Quiet"
        }
        Assert-Installed "$data/powershell/Modules"
    }

    It 'works from the Install task, also over an earlier copy' {
        $modules = Join-Path $TestDrive direct
        1, 2 | ForEach-Object { & $RepositoryRoot/build/Package.ps1 -Install -Modules $modules } | Out-Null
        (Get-ChildItem $modules/Simulation).Name | Should -Be $version
        Assert-Installed $modules
    }

    It 'leaves an earlier copy whole when the new one cannot be made' {
        $earlier = New-Item -Force $TestDrive/failing/copy/a.dll -Value earlier
        { Update-WholeFolder $earlier.DirectoryName { throw 'The disk is full.' } } | Should -Throw '*disk is full*'
        Get-Content $earlier | Should -Be earlier
        (Get-ChildItem $TestDrive/failing).Name | Should -Be copy
    }

    It 'leaves a locked copy whole, and says what to close' -Skip:(-not $IsWindows) {
        $earlier = New-Item -Force $TestDrive/locked/copy/a.dll -Value earlier
        $lock = $earlier.Open('Open', 'Read', 'Read')
        try { { Update-WholeFolder $earlier.DirectoryName { } } | Should -Throw '*Close every PowerShell*' }
        finally { $lock.Dispose() }
        Get-Content $earlier | Should -Be earlier
    }
}
