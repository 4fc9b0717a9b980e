BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $mixed = [ordered]@{ Income = 'LogNormal(10, 0.5)'; Visits = 'Poisson(3)'; Smoker = 'Bernoulli(0.2)' }
}

Describe 'New-CorrelatedData' {
    It 'takes its names and order from the dictionary, and gives counts as whole numbers' {
        $rows = New-CorrelatedData 0.4 -Distribution $mixed
        $rows.Count | Should -Be 100
        $rows[0].psobject.Properties.Name | Should -Be Income, Visits, Smoker
        $rows[0].psobject.Properties.Value.ForEach{ $_.GetType().Name } | Should -Be Double, Int64, Int64
    }

    It 'takes one distribution for all, or a list with one for each' {
        (New-CorrelatedData 0 -Name a, b, c -Distribution 'Values(7)' -Count 1).psobject.Properties.Value |
            Should -Be 7, 7, 7
        (New-CorrelatedData 0 -Distribution 'Values(1)', (2, 2), 'Labels(x)' -Count 1).psobject.Properties.Value |
            Should -Be 1, 2, 'x'
    }

    It 'matches a hashtable to a piped matrix by name' {
        $labels = [ordered]@{ 'low, or none' = 1; high = 1 }
        $rows = ConvertFrom-Csv 'Name,z,a', 'z,1', 'a,1,1' |
            New-CorrelatedData -Distribution @{ a = $labels; Z = 'Bernoulli(0.5)' } -Seed 1
        $rows.ForEach{ "$($_.z) $($_.a)" } | Sort-Object -Unique | Should -Be '0 low, or none', '1 high'
    }

    It 'takes distributions from JSON' {
        $described = ConvertFrom-Json '{ "z": "Values(3)", "a": { "S": 0, "L": 1 } }'
        (New-CorrelatedData 0 -Distribution $described -Count 1).psobject.Properties.Value | Should -Be 3, 'L'
    }

    It 'draws only the real values, read as a table''s cells are' {
        $values = @{ Price = '1,5', 'NA', '2,25'; Day = '2024-03-01', '2024-03-04' }
        $rows = New-CorrelatedData 0.3 -Distribution $values -Culture de-DE -Seed 1 -WarningVariable warnings 3> $null
        $rows.Price | Sort-Object -Unique | Should -Be 1.5, 2.25
        $rows.Day | Sort-Object -Unique | Should -Be ([datetime] '2024-03-01'), ([datetime] '2024-03-04')
        "$warnings" | Should -BeLike "*'Price' has 1 missing value*"
    }

    It 'gives a seed''s rows in slices, on any threads, and in a file' {
        $options = @{ Correlation = 0.4; Distribution = $mixed; Seed = 5 }
        $whole = New-CorrelatedData @options -Count 1100 -ThrottleLimit 1
        New-CorrelatedData @options -Skip 1000 -Count 100 -OutFile $TestDrive/slice.csv
        [double[]] (Import-Csv $TestDrive/slice.csv).Income | Should -Be $whole[1000..1099].Income
    }

    It 'reaches by rank what it cannot by value' {
        $options = @{ Correlation = -1; Distribution = 'Exponential(1)'; Count = 20 }
        Assert-Error { New-CorrelatedData @options } UnreachableCorrelation "*'X1' and 'X2'*-0.6449 to 1*"
        $rows = New-CorrelatedData @options -Rank
        ($rows | Sort-Object X1).X1 | Should -Be ($rows | Sort-Object X2 -Descending).X1
    }

    It 'gives the error <Id> for <Fault>' -ForEach @(
        @{ Id = 'InvalidDistribution'; Fault = 'code'; Given = 'Normal($(throw 1), 1)' }
        @{ Id = 'InvalidDistribution'; Fault = 'bare numbers'; Given = 1, 2 }
        @{ Id = 'InvalidDistribution'; Fault = 'words for values'; Given = 'Poisson(1)', ('red', 'green') }
        @{ Id = 'InvalidDistribution'; Fault = 'codes for values'; Given = 'Poisson(1)', ('01234', '05555') }
        @{ Id = 'InvalidDistribution'; Fault = 'unordered labels'; Given = 'Poisson(1)', @{ S = 1; L = 2 } }
        @{ Id = 'InvalidDistribution'; Fault = 'nothing to match by'; Given = @{ b = 'Poisson(1)'; a = 'Poisson(2)' } }
        @{ Id = 'LengthMismatch'; Fault = 'too many'; Given = 'Poisson(1)', 'Poisson(2)', 'Poisson(3)' }
    ) {
        Assert-Error { New-CorrelatedData (1, (0.5, 1)) -Distribution $Given } $Id
    }

    It 'refuses a bad distribution before it reads the pipeline' {
        $call = { & { throw 'The pipeline was read.' } | New-CorrelatedData -Distribution 'Poisson(-1)' }
        Assert-Error $call InvalidDistribution
    }

    It 'completes a distribution with its parameters' {
        $line = 'New-CorrelatedData -Distribution Ga'
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be "'Gamma(shape, rate)'"
    }

    It 'shows in its help every form that it completes' {
        $line = 'New-CorrelatedData -Distribution '
        $help = (Get-Help New-CorrelatedData -Parameter Distribution).Description.Text
        $forms = (TabExpansion2 $line $line.Length).CompletionMatches.ListItemText
        $forms | Should -HaveCount 16
        $forms | Where-Object { -not $help.Contains($_) } | Should -BeNullOrEmpty
    }
}
