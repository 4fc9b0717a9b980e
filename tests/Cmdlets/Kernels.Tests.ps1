BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Invoke-KernelBoot' {
    It 'gives a script block the samples that a named statistic gets' {
        $options = @{ Path = $Mtcars; Property = 'model', 'mpg', 'wt'; Seed = 7; Replicates = 30 }
        $named = (Invoke-KernelBoot Mean @options)[1]
        $byParameter = { param($rows) ($rows.wt | Measure-Object -Average).Average }
        foreach ($script in $byParameter, { ($_.wt | Measure-Object -Average).Average }) {
            $scripted = Invoke-KernelBoot $script @options
            $gaps = 0..29 | ForEach-Object { [math]::Abs($scripted.Replicates[$_] - $named.Replicates[$_]) }
            $gaps | Should -BeLessThan 1e-12
        }
    }

    It 'takes bare numbers, and hands them to a script block as numbers' {
        (1..100 | Invoke-KernelBoot Median).Estimate | Should -Be 50.5
        (1..100 | Invoke-KernelBoot { [Linq.Enumerable]::Max($args[0]) } -Replicates 5).Estimate | Should -Be 100
        $quantiles = 1..101 | Invoke-KernelBoot Quantile -Quantile 0.1, 0.99
        $quantiles.Name | Should -Be 'Value 10%', 'Value 99%'
        $quantiles.Estimate | Should -Be 11, 100
    }

    It 'makes one result of each component of <Kind>' -ForEach @(
        @{ Kind = 'an array'; Script = { $_[0], $_[1] }; Names = 'Value1', 'Value2' }
        @{ Kind = 'a hashtable'; Script = { @{ b = $_[1]; a = $_[0] } }; Names = 'a', 'b' }
        @{ Kind = 'an object'; Script = { [pscustomobject]@{ Label = 'x'; z = $_[0]; y = $_[1] } }; Names = 'z', 'y' }
    ) {
        $results = 1..9 | Invoke-KernelBoot $Script -Replicates 9
        $results.Name | Should -Be $Names
        $results.Estimate | Should -Be 1, 2
    }

    It 'takes the figures of Measure-Object' {
        $results = 1..9 | Invoke-KernelBoot { $_ | Measure-Object -Average } -Replicates 9 3> $null
        ($results | Where-Object Name -EQ Average).Estimate | Should -Be 5
    }

    It 'lets a script block see the variables and functions of its caller' {
        $offset = 100
        function Get-First($Values) { $Values[0] }
        (5..9 | Invoke-KernelBoot { $offset + (Get-First $_) } -Replicates 9).Estimate | Should -Be 105
    }

    It 'stops at an error in the script block, and names the replicate' {
        foreach ($failure in { throw 'boom' }, { Write-Error boom }) {
            $calls = @{ Count = 0 }
            $statistic = { if (++$calls['Count'] -eq 4) { & $failure }; 1 }
            Assert-Error { 1..9 | Invoke-KernelBoot $statistic } StatisticFailed '*replicate 3*boom*'
        }
    }

    It 'records its settings, and reads well through Export-Csv' {
        $result = Invoke-KernelBoot Median $Mtcars -Property mpg -Probability 0.1, 0.9
        (Invoke-KernelBoot Median $Mtcars -Property mpg -Seed $result.Settings.Seed).Lower | Should -Be $result.Lower
        $result.Quantiles.Keys | Should -Be '10%', '90%'
        $result.Replicates.Count | Should -Be 500
        $result | ConvertTo-Csv | Should -Not -Match 'System\.|Simulation\.'
    }

    It 'gives the error <Id> for the block <Statistic>' -ForEach @(
        @{ Id = 'StatisticShapeChanged'; Statistic = { $_ -gt 5 }; Like = '*4 values*replicate*' }
        @{ Id = 'StatisticFailed'; Statistic = { break }; Like = '*break*' }
        @{ Id = 'StatisticNotNumeric'; Statistic = { 'text' }; Like = "*'text'*" }
    ) {
        Assert-Error { 1..9 | Invoke-KernelBoot $Statistic -Seed 1 } $Id $Like
    }

    It 'refuses <Call> before it reads the pipeline' -ForEach @(
        @{ Id = 'UnknownStatistic'; Call = 'Invoke-KernelBoot Average'; Like = "*'Mean'*" }
        @{ Id = 'ConflictingParameters'; Call = 'Invoke-KernelBoot Mean -Trim 0.2'; Like = '*-Trim*' }
        @{ Id = 'OutOfRange'; Call = 'Invoke-KernelBoot Mean -ConfidenceLevel 95'; Like = '*-ConfidenceLevel*' }
        @{ Id = 'InvalidBandwidth'; Call = 'Invoke-KernelBoot Mean -Bandwidth "1,5"'; Like = '*Nrd0*' }
        @{ Id = 'InvalidBandwidth'; Call = 'New-KernelSample -Bandwidth -1'; Like = '*negative*' }
        @{ Id = 'OutOfRange'; Call = 'New-KernelSample -Adjust -1'; Like = '*-Adjust*' }
    ) {
        Assert-Error ([scriptblock]::Create("1 | ForEach-Object { throw 'The input was read.' } | $Call")) $Id $Like
    }

    It 'stops a long run of <_>' -ForEach 'Median', '{ $_[0] }' {
        Assert-Stops "1..5000 | Invoke-KernelBoot $_ -Replicates 5000000"
    }
}

Describe 'New-KernelSample and Get-KernelBandwidth' {
    It 'takes back what Get-KernelBandwidth wrote, also from a CSV file' {
        function Get-Draws {
            (New-KernelSample $Faithful -Seed 1 -Count 20 @args).waiting.ForEach{ [math]::Round($_, 8) }
        }
        $matrix = Get-KernelBandwidth $Faithful -Rule Scott -AsMatrix | ConvertTo-Csv | ConvertFrom-Csv
        Get-Draws -Bandwidth $matrix | Should -Be (Get-Draws -Bandwidth Scott)
        Get-Draws -Bandwidth (Get-KernelBandwidth $Faithful -Rule Nrd) | Should -Be (Get-Draws -Bandwidth Nrd)
    }

    It 'takes variances in order, by name or as a matrix' {
        foreach ($bandwidth in (4, 9), @{ waiting = 9; eruptions = 4 }, ((4, 1), (1, 9))) {
            $results = Invoke-KernelBoot Mean $Faithful -Bandwidth $bandwidth -Replicates 2
            $results[0].Settings.Bandwidth.Values | Should -Be 2, 3
        }
    }

    It 'chooses the default rule by the number of columns' {
        $one = Get-KernelBandwidth $Mtcars -Property mpg
        "$($one.Rule) $([math]::Round($one.Bandwidth, 6))" | Should -Be 'Nrd0 2.476679'
        (Get-KernelBandwidth $Mtcars).Rule | Select-Object -Unique | Should -Be Silverman
    }

    It 'warns of negative horsepower, unless it keeps the range' {
        $options = @{ Path = $Mtcars; Property = 'hp'; Count = 2000; Seed = 1; WarningVariable = 'warned' }
        $null = New-KernelSample @options 3> $null
        $warned | Should -BeLike "*'hp' is negative*-KeepRange*"

        $rows = New-KernelSample @options -KeepRange
        $warned | Should -BeNullOrEmpty
        $rows[0].hp | Should -BeOfType long
        $rows.hp | Where-Object { $_ -lt 52 -or $_ -gt 335 } | Should -BeNullOrEmpty
    }

    It 'draws around -Center, and leaves a constant table constant' {
        $drawn = (New-KernelSample -Center 5 -Kernel Rectangular -Bandwidth 2 -Adjust 0.5 -Seed 1).Value
        $drawn | Sort-Object -Unique | Should -HaveCount 100
        $drawn | Where-Object { [math]::Abs($_ - 5) -gt [math]::Sqrt(3) } | Should -BeNullOrEmpty
        (5, 5 | New-KernelSample -Bandwidth 2 3> $null).Value | Should -Be 5, 5

        Assert-Error { 1..9 | New-KernelSample -Center 0 } ConflictingInput
        Assert-Error { New-KernelSample -Center 0 -Shrink } ConflictingParameters '*-Shrink*'
        Assert-Error { New-KernelSample -Center 0 -Bandwidth Scott } InvalidBandwidth '*one number*'
    }

    It 'leaves ignored columns and weights unchanged, and replaces identifiers' {
        $columns = @{ Property = 'model', 'mpg', 'cyl'; Ignore = 'cyl'; WeightProperty = 'am' }
        $rows = New-KernelSample $Mtcars @columns -Count 200 -Seed 1 3> $null
        $rows.cyl | Sort-Object -Unique | Should -Be 4, 6, 8
        $rows.am | Sort-Object -Unique | Should -Be 1
        $rows[0].model | Should -Be model-1
    }
}
