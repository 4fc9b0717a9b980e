BeforeAll {
    . $PSScriptRoot/Setup.ps1
    function Get-Cells([Parameter(ValueFromPipeline)] $Row) { process { $Row.psobject.Properties.Value -join ' ' } }
    $expected = 'a 1 0.5 -0.25', 'b 0.5 1 0.125', 'c -0.25 0.125 1'
}

Describe 'The matrix as people have it' {
    It 'reads <Kind>' -ForEach @(
        @{ Kind = 'nested arrays'; Matrix = (1, 0.5, -0.25), (0.5, 1, 0.125), (-0.25, 0.125, 1) }
        @{ Kind = 'a jagged lower triangle'; Matrix = 1, (0.5, 1), (-0.25, 0.125, 1) }
        @{ Kind = 'a jagged upper triangle'; Matrix = (1, 0.5, -0.25), (1, 0.125), 1 }
        @{
            Kind   = 'a two-dimensional array'
            Matrix = & {
                $grid = [object[,]]::new(3, 3)
                $grid[1, 0], $grid[2, 0], $grid[2, 1] = 0.5, -0.25, 0.125
                , $grid
            }
        }
    ) {
        Repair-CorrelationMatrix $Matrix -Name a, b, c | Get-Cells | Should -Be $expected
    }

    It 'reads a file with <Kind>, by path and by pipeline' -ForEach @(
        @{ Kind = 'rows in another order'; Text = "Name,a,b,c`nC,-0.25,0.125,1`na,1,0.5,-0.25`nb,0.5,1,0.125" }
        @{ Kind = 'no name column'; Text = "a,b,c`n1,0.5,-0.25`n0.5,1,0.125`n-0.25,0.125,1" }
        @{ Kind = 'an unnamed name column and an upper triangle'; Text = ",a,b,c`na,1,.5,-.25`nb,,1,.125`nc,,,1" }
        @{ Kind = 'a column of remarks'; Text = "Note,a,b,c,Name`nok,1,,,a`n,0.5,1,,b`nsee,-0.25,0.125,1,c" }
        @{ Kind = 'short rows'; Text = "Name,a,b,c`na,1`nb,0.5,1`nc,-0.25,0.125,1" }
        @{ Kind = 'decimal commas'; Text = "Name;a;b;c`na;1`nb;0,5;1`nc;−0,25;0,125;1"; Delimiter = ';' }
    ) {
        Set-Content $TestDrive/m.csv $Text
        $WarningPreference = 'SilentlyContinue'
        Repair-CorrelationMatrix -Path $TestDrive/m.csv | Get-Cells | Should -Be $expected
        Repair-CorrelationMatrix $TestDrive/m.csv | Get-Cells | Should -Be $expected
        Import-Csv $TestDrive/m.csv -Delimiter ($_.Delimiter ?? ',') 3> $null |
            Repair-CorrelationMatrix | Get-Cells | Should -Be $expected
    }

    It 'passes its own output through Export-Csv under de-DE, even with a variable called Name' {
        $table = Repair-CorrelationMatrix (1, (0.5, 1)) -Name Name, b
        $again = Use-Culture de-DE { $table | ConvertTo-Csv | ConvertFrom-Csv | Repair-CorrelationMatrix }
        $again | Get-Cells | Should -Be 'Name 1 0.5', 'b 0.5 1'
    }

    It 'reorders by -Name, selects by -Property and takes a covariance matrix' {
        $table = Repair-CorrelationMatrix -Covariance (4, (4, 16), (-0.5, 0.5, 1)) -Name a, b, c
        $table | Get-Cells | Should -Be $expected
        $table | Repair-CorrelationMatrix -Name c, a, b | Get-Cells |
            Should -Be 'c 1 -0.25 0.125', 'a -0.25 1 0.5', 'b 0.125 0.5 1'
        $table | Repair-CorrelationMatrix -Property a, c | Get-Cells | Should -Be 'a 1 -0.25', 'c -0.25 1'
    }
}

Describe 'Repair-CorrelationMatrix -Summary' {
    # Three variables that all correlate by r < 0 have the eigenvalues 1 + 2r and, twice, 1 - r.
    It 'gives the distance and Kaiser''s gamma' {
        $summary = Repair-CorrelationMatrix -0.9 -Name a, b, c -Summary 3> $null
        $summary.Possible | Should -BeFalse
        $names = 'SmallestEigenvalue', 'Distance', 'LargestChange', 'Gamma', 'RequestedGamma'
        $names.ForEach{ [math]::Round($summary.$_, 4) } | Should -Be -0.8, 0.9798, 0.4, 0.25, 0.45
    }

    It 'gives each block''s gamma' {
        $summary = Repair-CorrelationMatrix -Path $Reference/correlation-1.csv -Repair Block -Summary 3> $null
        $summary.BlockSize, [math]::Round($summary.Distance, 4) | Should -Be 1, 0.3113
        $summary.Blocks[0].Gamma | Should -BeNullOrEmpty
        [math]::Round($summary.Blocks[1].RequestedGamma, 9) | Should -Be 0.8
    }
}

Describe 'New-CorrelatedNormal' {
    It 'takes its size from the other parameters, and makes 100 rows' {
        $rows = New-CorrelatedNormal 0.5
        $rows.Count | Should -Be 100
        $rows[0].psobject.Properties.Name | Should -Be X1, X2
        @((New-CorrelatedNormal 0 -StandardDeviation 1, 2, 3 -Count 1).psobject.Properties).Count | Should -Be 3
    }

    It 'gives exact moments' {
        $rows = New-CorrelatedNormal 0.6 -Name h, w -Mean 170, 70 -StandardDeviation 9, 12 -Exact
        $figures = $rows.w | Measure-Object -Average -StandardDeviation
        [math]::Round($figures.Average, 9), [math]::Round($figures.StandardDeviation, 9) | Should -Be 70, 12
    }

    It 'warns once of an impossible matrix, and gives gamma under -Verbose' {
        $null = New-CorrelatedNormal -0.9 -Name a, b, c -WarningVariable warnings 3> $null
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike "*eigenvalue is -0.8.*'a' and 'b', from -0.9 to -0.5*"
        $said = Repair-CorrelationMatrix -Path $Reference/correlation-2.csv -BlockSize 3 -Verbose 4>&1 3> $null
        "$said" | Should -BeLike "*gamma of the first block is 0.5000*"
    }

    It 'gives the error <Id>' -ForEach @(
        @{ Id = 'NoMatrix'; Script = { New-CorrelatedNormal } }
        @{ Id = 'ConflictingInput'; Script = { New-CorrelatedNormal -Covariance (1, (0, 1)) -StandardDeviation 2 } }
        @{ Id = 'ConflictingParameters'; Script = { New-CorrelatedNormal 0.5 -Exact -Skip 5 } }
        @{ Id = 'MatrixNotSquare'; Script = { New-CorrelatedNormal (1, 0.5, 0.5, 1) } }
        @{ Id = 'MatrixNotSquare'; Script = { New-CorrelatedNormal -Path $Faithful } }
        @{ Id = 'MatrixNamesDiffer'; Script = { ConvertFrom-Csv 'Name,a,b', 'a,1,0', 'z,0,1' | New-CorrelatedNormal } }
        @{ Id = 'NotANumber'; Script = { New-CorrelatedNormal 0.5 -Mean '1,5' } }
    ) {
        Assert-Error $Script $Id
    }

    It 'refuses a bad argument with <Id>, before it reads the pipeline' -ForEach @(
        @{ Id = 'InvalidName'; Options = @{ Name = 'a', 'A' } }
        @{ Id = 'InfiniteValue'; Options = @{ Mean = 1, [double]::NaN } }
        @{ Id = 'ConflictingInput'; Options = @{ Correlation = 0.5 } }
        @{ Id = 'ConflictingParameters'; Options = @{ Repair = 'None'; Tune = $true } }
    ) {
        Assert-Error { & { throw 'The pipeline was read.' } | New-CorrelatedNormal @Options } $Id
    }

    It 'stops a long repair' {
        Assert-Stops 'Repair-CorrelationMatrix -0.5 -Name (1..2000).ForEach{ "v$_" }' -AfterMilliseconds 1000
    }
}
