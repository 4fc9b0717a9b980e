BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $Shop = Join-Path $SimulationSamples shop
    $Made = Join-Path $TestDrive made
    $Written = New-SyntheticDatabase $Shop $Made -Seed 1 -ReportPath $TestDrive/own.html 3> $null
    $Result = Compare-SyntheticDatabase $Shop $Made -ReportPath $TestDrive/compared.html
}

Describe 'Compare-SyntheticDatabase' {
    It 'finds that our own tables join, and names those that are kept' {
        $Result.Links.Orphans | Should -Be (, 0 * (Find-TableLink $Shop 3> $null).Count)
        $Result.PassedOn | Should -Be ($Written | Where-Object Kept | ForEach-Object Table | Sort-Object)
        $Result.GivesRowsAway.Verdict | Should -Be 'Only kept tables'
    }

    It 'leads with the three answers, and has a view for each list' {
        $Result | Out-String -Width 80 |
            Should -Match '(?s)LooksReal.*KeepsRules.*GivesRowsAway.*Links +: 6, with 0 orphans'
        $Result.Tables | Out-String -Width 80 | Should -Match 'Categories +PassedOn'
        $Result.Links | Out-String -Width 80 | Should -Match 'Orphans +Real mean'
        $Result.Links.Relations | Out-String -Width 80 | Should -Match 'Parent +Child +Real'
    }

    It 'takes the simulated tables from the pipeline, and leaves out what -Table does' {
        $piped = Get-ChildItem $Made | Compare-SyntheticDatabase $Shop -Table Customers, Staff
        $piped.Tables.Table | Sort-Object | Should -Be Customers, Staff
        $piped.NotChecked -join ';' | Should -BeLike "*left out: *'Orders'*"
    }

    It 'says where a fault is' {
        Assert-Error { Compare-SyntheticDatabase $Shop 17 } NotADatabase '-Simulated *'
        Assert-Error { Compare-SyntheticDatabase $Shop $Made -Holdout @{ Other = $Iris } } NoTables '-Holdout *'
        Assert-Error { Compare-SyntheticDatabase $Shop $Made -Rule 'Orders.Total >' } InvalidRule
        Assert-Error { $Made | Compare-SyntheticDatabase } ConflictingParameters
        Assert-Error { Compare-SyntheticDatabase $Shop $Made -ReportPath $Made/Staff.csv } DestinationIsSource
    }

    It 'completes tables' {
        $line = "Compare-SyntheticDatabase '$Shop' '$Made' -KeepTable Pro"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be Products
    }
}

Describe 'New-SyntheticDatabase -ReportPath' {
    It 'reports on the very rows that were written' {
        $own, $compared = 'own', 'compared' | ForEach-Object {
            [regex]::Match((Get-Content $TestDrive/$_.html -Raw), '(?s)<h2>Tables</h2>.*<h2>Each link').Value
        }
        $own | Should -Not -BeNullOrEmpty
        $own | Should -Be $compared
    }

    It 'shows no real person, and not where the tables are' {
        $page = Get-Content $TestDrive/own.html -Raw
        $details = Import-Csv $Shop/Customers.csv |
            ForEach-Object { $_.Email, $_.Street, "$($_.FirstName) $($_.LastName)" }
        $details + $Shop | Where-Object { $page.Contains($_) } | Should -BeNullOrEmpty
    }

    It 'says so if it is about a smaller draw' {
        $slice = @{ Table = 'Staff'; Scale = 40000; Part = 1; PartCount = 1000; Seed = 1 }
        $null = New-SyntheticDatabase $Shop @slice -ReportPath $TestDrive/large.html 3> $null
        Get-Content $TestDrive/large.html -Raw | Should -BeLike '*a smaller draw from the same model*'
    }

    It 'writes nothing under -WhatIf, and never over the destination' {
        New-SyntheticDatabase $Shop $TestDrive/plan -Table Staff -ReportPath $TestDrive/plan.html -WhatIf 3> $null
        "$TestDrive/plan.html" | Should -Not -Exist
        $book = "$TestDrive/a.xlsx"
        Assert-Error { New-SyntheticDatabase $Shop $book -ReportPath $book } ConflictingParameters
    }
}
