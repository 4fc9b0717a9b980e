BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Invoke-KernelBoot' {
    It 'takes bare numbers, and hands them to a script block as numbers' {
        (1..100 | Invoke-KernelBoot Median).Estimate | Should -Be 50.5
        (1..100 | Invoke-KernelBoot { [Linq.Enumerable]::Max($args[0]) } -Replicates 5).Estimate | Should -Be 100
        $quantiles = 1..101 | Invoke-KernelBoot Quantile -Quantile 0.1, 0.99
        $quantiles.Name | Should -Be 'Value 10%', 'Value 99%'
        $quantiles.Estimate | Should -Be 11, 100
    }

    It 'holds the noise unless <_> is given, and then warns' -ForEach 'Kernel', 'Bandwidth' {
        $skewed = 1..400 | ForEach-Object { [math]::Pow($_ / 100, 4) }
        $options = @{ Statistic = 'Quantile'; Quantile = 0.05; Seed = 1; WarningVariable = 'warned' }
        $held = $skewed | Invoke-KernelBoot @options 3> $null
        $held.Lower | Should -BeGreaterThan 0
        $held.Settings.BandwidthReason | Should -BeLike '*moves the statistic'
        "$warned" | Should -Not -BeLike '*Smoothing has moved*'

        $options[$_] = @{ Kernel = 'Multivariate'; Bandwidth = 'Nrd0' }[$_]
        ($skewed | Invoke-KernelBoot @options 3> $null).Lower | Should -BeLessThan 0
        "$warned" | Should -BeLike '*Smoothing has moved*'
    }

    It 'compares two groups, named as they were typed' {
        $groups = @{ GroupBy = 'Species'; Group = 'VIRGINICA', 'setosa'; Contrast = 'Ratio' }
        $ratio = Invoke-KernelBoot Mean $Iris -Property Petal.Length @groups
        $ratio.Name | Should -Be 'Petal.Length: virginica / setosa'
        [math]::Round($ratio.Estimate, 9) | Should -Be ([math]::Round(5.552 / 1.462, 9))

        $rows = $true, $true, $false, $false | ForEach-Object { [pscustomobject]@{ New = $_; Size = 3 + 2 * $_ } }
        ($rows | Invoke-KernelBoot Mean -GroupBy New -Group $false, $true 3> $null).Estimate | Should -Be -2
    }

    It 'records its settings, and reads well through Export-Csv' {
        $result = Invoke-KernelBoot Median $Mtcars -Property mpg -Probability 0.1, 0.9
        (Invoke-KernelBoot Median $Mtcars -Property mpg -Seed $result.Settings.Seed).Lower | Should -Be $result.Lower
        $result.Quantiles.Keys | Should -Be '10%', '90%'
        $result.Replicates.Count | Should -Be 500
        $result | ConvertTo-Csv | Should -Not -Match 'System\.|Simulation\.'
    }

    It 'refuses <Call> before it reads the pipeline' -ForEach @(
        @{ Id = 'UnknownStatistic'; Call = 'Invoke-KernelBoot Average'; Like = "*'Mean'*" }
        @{ Id = 'ConflictingParameters'; Call = 'Invoke-KernelBoot Mean -Trim 0.2'; Like = '*-Trim*' }
        @{ Id = 'OutOfRange'; Call = 'Invoke-KernelBoot Mean -ConfidenceLevel 95'; Like = '*-ConfidenceLevel*' }
        @{ Id = 'InvalidBandwidth'; Call = 'Invoke-KernelBoot Mean -Bandwidth "1,5"'; Like = '*Nrd0*' }
        @{ Id = 'InvalidBandwidth'; Call = 'New-KernelSample -Bandwidth -1'; Like = '*negative*' }
        @{ Id = 'InvalidResponse'; Call = 'Invoke-KernelBoot LogisticRegression'; Like = '*-Response*' }
        @{ Id = 'ConflictingParameters'; Call = 'Invoke-KernelBoot Mean -Contrast Ratio'; Like = '*-GroupBy*' }
        @{ Id = 'ConflictingParameters'; Call = 'Invoke-KernelBoot Mean -AsColumns'; Like = '*script block*' }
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
