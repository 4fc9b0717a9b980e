BeforeDiscovery {
    $commands = (Import-PowerShellDataFile $PSScriptRoot/../../Simulation.psd1).CmdletsToExport
}

BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'The help of <_>' -ForEach $commands {
    BeforeAll {
        $name = $_
        $help = Get-Help $name -Full
    }

    It 'has a synopsis, a description, outputs and two examples' {
        $help.Synopsis | Should -Match '^[A-Z][a-z]+s .*\.$'
        $help.Description.Text | Should -Not -BeNullOrEmpty
        $help.returnValues.returnValue.description.Text | Should -Not -BeNullOrEmpty
        @($help.Examples.Example).Count | Should -BeGreaterOrEqual 2
    }

    It 'describes every parameter' {
        $described = $help.Parameters.Parameter | Where-Object { "$($_.Description.Text)".Length -gt 10 }
        $known = $described.Name + [Management.Automation.Cmdlet]::CommonParameters
        (Get-Command $name).Parameters.Keys | Where-Object { $_ -notin $known } | Should -BeNullOrEmpty
    }

    It 'has examples that run, and whose output fits 80 columns' {
        Push-Location $TestDrive
        try {
            foreach ($example in $help.Examples.Example) {
                $ErrorActionPreference = 'Stop'
                $example.Code | Should -Match $name
                $output = & ([scriptblock]::Create($example.Code)) 3> $null
                $output | Should -Not -BeNullOrEmpty
                $lines = $output | Out-String -Width 200 -Stream
                $lines | Where-Object { $_.TrimEnd().Length -gt 80 } | Should -BeNullOrEmpty
            }
        }
        finally { Pop-Location }
    }
}

Describe 'Finding one''s way' {
    It 'has an about topic that names every cmdlet' {
        $about = Get-Help about_Simulation | Out-String
        (Get-Command -Module Simulation).Name | Should -HaveCount 19
        (Get-Command -Module Simulation).Name | Where-Object { $about -notmatch $_ } | Should -BeNullOrEmpty
    }

    It 'has a view for every type of result' {
        $types = (Get-Command -Module Simulation).OutputType.Name -like 'Simulation.*'
        $types | Where-Object { -not (Get-FormatData $_) } | Should -BeNullOrEmpty
    }

    It 'completes <Line>' -ForEach @(
        @{ Line = 'Invoke-KernelBoot Me'; Words = 'Mean', 'Median' }
        @{ Line = 'New-KernelSample -Kernel Ep'; Words = 'Epanechnikov' }
        @{ Line = 'New-KernelSample -Bandwidth Nr'; Words = 'Nrd0', 'Nrd' }
        @{ Line = 'Get-KernelBandwidth -Rule Sc'; Words = 'Scott' }
        @{ Line = 'New-NeighborSample -Path in.csv -GroupBy s'; Words = 'size', "'Sales (EUR)'" }
        @{ Line = 'New-SyntheticData in.csv -Balance o'; Words = 'other' }
        @{ Line = 'Get-ColumnProfile in.csv -Property size, o'; Words = 'other' }
        @{ Line = 'Get-ColumnProfile -Path $SimulationSamples/iris.csv -Property Sp'; Words = 'Species' }
        @{ Line = 'New-SyntheticDatabase $SimulationSamples/shop -Table Or'; Words = 'OrderLines', 'Orders' }
        @{ Line = 'New-SyntheticDatabase . -KeepValue in.o'; Words = 'in.other' }
        @{ Line = 'New-SyntheticDatabase -Format js'; Words = 'json', 'jsonl', 'json.gz', 'jsonl.gz' }
        @{ Line = 'New-SyntheticModel -Database $SimulationSamples/shop -NoRule Staff.R'; Words = 'Staff.Role' }
    ) {
        Set-Content $TestDrive/in.csv 'size;Sales (EUR);other', '1;2;3'
        Push-Location $TestDrive
        try { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Words }
        finally { Pop-Location }
    }
}
