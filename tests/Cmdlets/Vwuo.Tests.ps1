BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $mixed = @{ Path = "$Reference/vwuo-mixed.tsv"; TypeFromName = $true; Seed = 1; WarningAction = 'SilentlyContinue' }
    $independent = Get-Content $Reference/vwuo-mixed.json | ConvertFrom-Json
    $weighted = $independent.weightedByW0
}

Describe 'The VWUO cmdlets' {
    It 'reads the thesis format, with its sample weights' {
        $results = Measure-VwuoWeights @mixed
        $results.Name | Should -Be $independent.columns
        $results.Type | Select-Object -Unique | Should -Be Continuous, Ordinal, Nominal, BinaryAsymmetric
        0..9 | ForEach-Object { [math]::Abs($results[$_].Weight - $weighted.weights[$_]) } | Should -BeLessThan 0.002
        $results | Sort-Object Weight -Descending | ForEach-Object Rank | Should -Be (1..10)
        $results[0].Fit.Restarts | Should -Be 10
        $results[0] | ConvertTo-Csv | Should -Not -Match 'System\.|Simulation\.'
    }

    It 'evaluates the loss at -InitialWeight, with types from -ColumnType' {
        $options = @{
            ColumnType     = @{ 'O*' = 'Ordinal'; 'N*' = 'Nominal'; 'A*' = 'BinaryAsymmetric' }
            WeightProperty = 'W0'
            MaxIterations  = 0
            InitialWeight  = $weighted.probeWeights
        }
        $results = Import-Csv $mixed.Path -Delimiter "`t" | Measure-VwuoWeights @options
        [math]::Round($results[0].Fit.Loss, 7) | Should -Be ([math]::Round($weighted.lossAtProbe, 7))
    }

    It 'takes listed levels at their positions, and number labels at their values' {
        function Get-Loss($Labels, $Type) {
            $rows = 0..20 | ForEach-Object { [pscustomobject]@{ x = $_ * $_; o = $Labels[$_ % 3] } }
            ($rows | Get-VwuoSurface -ColumnType @{ o = $Type } -At 1, 1).Loss
        }
        Get-Loss (1, 2, 9) (1, 2, 9) | Should -Be (Get-Loss (1, 2, 3) Ordinal)
        Get-Loss (1, 2, 9) Ordinal | Should -Not -Be (Get-Loss (1, 2, 3) Ordinal)
    }

    It 'maps the loss at a fit, at given vectors and on a bounded grid' {
        $results = Measure-VwuoWeights @mixed
        $atFit = Get-VwuoSurface @mixed -At $results
        [math]::Round($atFit.Loss, 6) | Should -Be ([math]::Round($results[0].Fit.Loss, 6))

        $vectors = (0, 0, 3.75, 0.25), @{ C1 = 1.5; C2 = 2.5; C3 = 0; C4 = 0 }
        $atVectors = Get-VwuoSurface $Reference/de-soete.csv -Loss DeSoete -At $vectors
        $atVectors.Loss.ForEach{ [math]::Round($_, 8) } | Should -Be 0.4682542, 0.00902386

        $grid = Get-VwuoSurface $Faithful -Step 0.25 -Minimum 0.5 -Maximum @{ waiting = 1 }
        $grid.eruptions | Should -Be 1, 1.25, 1.5
    }

    It 'takes back calibrated multipliers, also from a CSV file' {
        $multiplier = Find-VwuoMultiplier @mixed | ConvertTo-Csv | ConvertFrom-Csv
        foreach ($type in Measure-VwuoWeights @mixed -Multiplier $multiplier | Group-Object Type) {
            [math]::Round(($type.Group.Weight | Measure-Object -Average).Average, 3) | Should -Be 1
        }
    }

    It 'uses replicate weights that a pattern names' {
        $replicates = @{ n = 'r1'; e = { $_.waiting % 2 } }, @{ n = 'r2'; e = { $_.waiting % 3 } }
        $rows = Import-Csv $Faithful | Select-Object -First 40 -Property (, '*' + $replicates)
        $results = $rows | Measure-VwuoWeights -ReplicateWeightProperty r*
        $results.Name | Should -Be eruptions, waiting
        "$($results[0].Fit.Uncertainty) $($results[0].Fit.Replicates.Count)" | Should -Be 'ReplicateWeights 2'
    }

    It 'leads with the verdicts, which -Shuffles 0 leaves out without changing a weight' {
        $results = Measure-VwuoWeights @mixed -ReportPath $TestDrive/report.html
        ($results | Where-Object Structure -EQ None).Name | Should -Be CRand, ORand, NRand, ARand
        ($results | Out-String -Width 80).Trim() | Should -Match '^Name +Structure +PValue +Signal'
        (Select-String '<h2>(.*?)</h2>' $TestDrive/report.html)[0].Matches.Groups[1].Value | Should -Be Verdicts

        $plain = Measure-VwuoWeights @mixed -Shuffles 0
        $plain.Weight | Should -Be $results.Weight
        $plain[0].Structure, $plain[0].PValue, $plain[0].Signal | Should -Be $null, $null, $null
    }

    It 'gives the clusters and their tree as data' {
        $fit = (Measure-VwuoWeights $Faithful -Clusters 2 -Linkage Average -Seed 1)[0].Fit
        $rows = Import-Csv $Faithful
        $short = $fit.Clusters | Where-Object { [double] $rows[$_.Row - 1].eruptions -lt 2.5 }
        $long = $fit.Clusters | Where-Object { [double] $rows[$_.Row - 1].eruptions -gt 3.7 }
        @($long.Cluster | Sort-Object -Unique) + @($short.Cluster | Sort-Object -Unique) | Should -Be 1, 2
        $fit.Tree[-1].Step, $fit.Tree[-1].Size | Should -Be 271, 272
        ($fit.Tree | ConvertTo-Csv)[0] | Should -Be '"Step","Left","Right","Height","Size"'
    }

    It 'wants a starting weight for each variable' {
        Assert-Error { Measure-VwuoWeights $Faithful -InitialWeight 1, 2, 3 } LengthMismatch
    }

    It 'refuses a bad argument with <Id>, before it reads the pipeline' -ForEach @(
        @{ Id = 'InvalidWeight'; Options = @{ InitialWeight = 1, 0 } }
        @{ Id = 'InvalidMultiplier'; Options = @{ Multiplier = @{ Text = 1 } } }
        @{ Id = 'ConflictingParameters'; Options = @{ Interval = 'Percentile' } }
        @{ Id = 'OutOfRange'; Options = @{ MaxTriples = 0 } }
        @{ Id = 'OutOfRange'; Options = @{ Shuffles = 10 } }
        @{ Id = 'ConflictingParameters'; Options = @{ Linkage = 'Ward' } }
        @{ Id = 'ConflictingParameters'; Options = @{ Clusters = 2; ClusterBy = 'Linked'; Shuffles = 0 } }
        @{ Id = 'InvalidWeight'; Options = @{ At = 0, 0 }; Command = 'Get-VwuoSurface' }
        @{ Id = 'NotANumber'; Options = @{ Minimum = '0,5' }; Command = 'Get-VwuoSurface' }
    ) {
        $name = $_.Command ?? 'Measure-VwuoWeights'
        Assert-Error { & { throw 'The pipeline was read.' } | & $name @Options } $Id
    }

    It 'stops a long <_>' -ForEach '-Bootstrap 1000000', '-Shuffles 100000' {
        Assert-Stops "Measure-VwuoWeights '$Faithful' $_"
    }
}
