BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $manifest = "$RepositoryRoot/Simulation.psd1"
    $mainJob = '@(Import-Csv $SimulationSamples/iris.csv | New-NeighborSample -Count 7 | Invoke-KernelBoot Mean -Interval Normal).Count; (Get-ColumnProfile $SimulationSamples/iris.csv).Count'
    $pinned = 'Calibrated 5DA9E04DC4CE', 'Classic D1207765C7F6', 'Normal B77933A0E807', 'Kernel 5C85C65081CB', 'Bootstrap DB4E4816C586'

    function Use-Environment([hashtable] $Variables, [scriptblock] $Script) {
        $before = @{}
        $Variables.Keys | ForEach-Object { $before[$_] = (Get-Item env:$_ -ErrorAction Ignore).Value; Set-Item env:$_ $Variables[$_] }
        try { & $Script } finally { $before.Keys | ForEach-Object { if ($null -eq $before[$_]) { Remove-Item env:$_ } else { Set-Item env:$_ $before[$_] } } }
    }
}

Describe 'Loading the module' {
    It 'has a valid manifest that exports every cmdlet' {
        (Test-ModuleManifest $manifest).ExportedCmdlets.Keys | Should -Be (Get-Command -Module Simulation).Name
    }

    It 'works after -Force, and after removal' {
        Invoke-NewSession "Import-Module '$manifest'; Import-Module '$manifest' -Force; $mainJob; Remove-Module Simulation; Import-Module '$manifest'; $mainJob" | Should -Be 4, 5, 4, 5
    }

    It 'works beside other versions of its dependencies, and leaves them alone' {
        $packages = Get-PackageFolder
        $others = "Add-Type -Path '$packages/csvhelper/33.1.0/lib/net8.0/CsvHelper.dll', '$packages/mathnet.numerics/4.15.0/lib/netstandard2.0/MathNet.Numerics.dll'"
        $versions = '[CsvHelper.CsvReader], [MathNet.Numerics.Constants] | ForEach-Object { $_.Assembly.GetName().Version.Major }'
        Invoke-NewSession "$others; Import-Module '$manifest'; $mainJob; $versions" | Should -Be 4, 5, 33, 4
        Invoke-NewSession "Import-Module '$manifest'; $mainJob; $others; $versions" | Should -Be 4, 5, 33, 4
    }

    It 'shows no type of a dependency in a parameter or a result' {
        $commands = Get-Command -Module Simulation
        $results = $commands.OutputType.Name | ForEach-Object { ([type] $_).GetProperties().PropertyType }
        $results | Should -Not -BeNullOrEmpty
        ($commands.Parameters.Values.ParameterType + $results).FullName -match 'MathNet|CsvHelper|OxyPlot' | Should -BeNullOrEmpty
    }
}

Describe 'What a seed gives' {
    It 'stays as it was released' {
        & $PSScriptRoot/Streams.ps1 | Should -Be $pinned
    }

    It 'is the same without wide vectors' {
        Use-Environment @{ DOTNET_EnableAVX = '0' } { Invoke-PowerShell $PSScriptRoot/Streams.ps1 } | Should -Be $pinned
    }

    It 'is the same on PowerShell 7.4' {
        Invoke-Dotnet build $RepositoryRoot/tests/Host74 --configuration Release --verbosity quiet | Out-Null
        & $RepositoryRoot/artifacts/bin/Simulation.Host74/release/Simulation.Host74 -NoProfile -NonInteractive -Command "`$PSVersionTable.PSVersion.Minor; & '$PSScriptRoot/Streams.ps1'" |
            Should -Be (@('4') + $pinned)
    }
}

Describe 'Installing the module' -Skip:$IsWindows {
    BeforeAll {
        # Nothing may reach the real home of whoever runs the tests.
        function Use-Home([string] $Folder, [scriptblock] $Script) {
            $data = New-Item -ItemType Directory -Force $Folder/.local/share
            Use-Environment @{ HOME = $Folder; XDG_DATA_HOME = "$data"; PSModulePath = "$Folder/none" } $Script
        }

        # By name alone, and from another folder.
        function Assert-Installed([string] $Folder) {
            Use-Home $Folder {
                Invoke-NewSession "Set-Location '$TestDrive'; (1..9 | New-NeighborSample).Count; $mainJob; (Get-Module Simulation).ModuleBase.StartsWith('$Folder'); (Get-Help New-NeighborSample).Examples.Example.Count; (Get-Help about_Simulation).Count"
            } | Should -Be 9, 4, 5, True, 3, 1
        }
    }

    It 'works from the package, which carries the licence notices' {
        & $RepositoryRoot/build/Package.ps1 | Out-Null
        Use-Home "$TestDrive/package" {
            Invoke-NewSession "Register-PSResourceRepository Local -Uri '$RepositoryRoot/out' -Trusted; Install-PSResource Simulation -Repository Local -Quiet"
        }
        Assert-Installed "$TestDrive/package"
        Get-Content $TestDrive/package/.local/share/powershell/Modules/Simulation/*/module/licenses/THIRD-PARTY-NOTICES.md -Raw | Should -Match '(?s)CsvHelper.*MathNet.*OxyPlot'
    }

    It 'works from the Install task, also over an earlier copy' {
        Use-Home "$TestDrive/direct" { 1, 2 | ForEach-Object { Invoke-PowerShell $RepositoryRoot/build/Package.ps1 -Install } } | Out-Null
        Assert-Installed "$TestDrive/direct"
    }
}
