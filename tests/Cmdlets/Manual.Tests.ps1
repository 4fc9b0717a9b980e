BeforeAll {
    . $PSScriptRoot/Setup.ps1

    # Runs the first block of PowerShell under a heading of the manual.
    function Invoke-Block([string] $Page, [string] $Heading) {
        $text = Get-Content $RepositoryRoot/$Page -Raw
        $text -match "(?s)# $Heading\n.*?``````powershell\n(.*?)``````" | Should -BeTrue
        $code = $Matches[1]
        Push-Location $TestDrive
        try { $ErrorActionPreference = 'Stop'; & ([scriptblock]::Create($code)) 3> $null } finally { Pop-Location }
    }
}

Describe 'The manual' {
    It 'shows the output that its first pipeline gives' {
        $shown = Use-Culture en-US { Invoke-Block README.md Use | Out-String }
        Get-Content $RepositoryRoot/README.md -Raw | Should -BeLike "*$($shown.Trim() -replace '\r')*"
    }

    It 'has a recipe for test data whose keys are unique' {
        Invoke-Block docs/recipes.md 'Test data for a database' | Out-Null
        (Import-Csv $TestDrive/cars.csv).model | Sort-Object -Unique | Should -HaveCount 10000
    }

    # Any one sample may miss the truth. The interval between two ranks holds for any distribution, so it is the peer.
    It 'has a recipe whose interval is the one that the ranks give' {
        $result = Invoke-Block docs/recipes.md 'An interval for a latency percentile'
        $logs = (New-CorrelatedNormal 0 -Name Log -Mean 3 -StandardDeviation 0.5 -Count 2000 -Seed 1).Log
        $rankError = [math]::Sqrt(2000 * 0.95 * 0.05)
        $ranks = $result.Lower, $result.Upper | ForEach-Object { ($logs -le [math]::Log($_)).Count }

        # Smoothing may move an end by one standard error at most.
        [math]::Abs($ranks[0] - (1900 - 1.96 * $rankError)) | Should -BeLessThan $rankError
        [math]::Abs($ranks[1] - (1900 + 1.96 * $rankError)) | Should -BeLessThan $rankError
    }

    It 'has a recipe whose jobs join into the one run' {
        Invoke-Block docs/recipes.md 'One seeded run over several machines' | Out-Null
        New-SyntheticData $Iris -Seed 42 -Count 100000 -OutFile $TestDrive/whole.csv
        (Get-FileHash $TestDrive/joined.csv).Hash | Should -Be (Get-FileHash $TestDrive/whole.csv).Hash
    }

    It 'has a first example for servers that writes a SQLite file' {
        $written = Invoke-Block docs/servers.md 'SQLite files and servers'
        $written.Where{ $_.Table -eq 'Customers' }.Rows | Should -Be 200, 2000
    }

    It 'has a first example for linked tables that writes a database' {
        Invoke-Block docs/databases.md 'Linked tables' | Out-Null
        Import-Csv $TestDrive/test-shop/Customers.csv | Should -HaveCount 2000
    }

    It 'has a recipe whose jobs join into the one database' {
        Invoke-Block docs/databases.md 'A model, and slices for several machines' | Out-Null
        $tables = New-SyntheticDatabase $SimulationSamples/shop $TestDrive/whole -Scale 20 -Seed 42 3> $null
        $tables | Should -HaveCount 6
        foreach ($table in $tables) {
            $whole = (Get-Content $TestDrive/whole/$($table.Table).csv) -join "`n"
            (Get-Content $TestDrive/joined/$($table.Table).csv) -join "`n" | Should -BeExactly $whole
        }
    }

    It 'lists exactly the error ids that the source can give' {
        $source = Get-ChildItem $RepositoryRoot/src -Recurse -Filter *.cs | Get-Content -Raw
        $before = '(?:BadData|BadArgument|TooLarge)\(', 'Fault\.\w+,', 'const string WrongEncoding =',
        'DecideByValues\(raw, scan,'
        $pattern = "(?:$($before -join '|'))\s*`"(\w+)`""
        $given = [regex]::Matches($source, $pattern) | ForEach-Object { $_.Groups[1].Value } | Sort-Object -Unique
        $page = Get-Content $RepositoryRoot/docs/errors.md -Raw
        $listed = [regex]::Matches($page, '(?<=(?m)^\| (?:`\w+`, )*)`(\w+)`') |
            ForEach-Object { $_.Groups[1].Value } | Sort-Object -Unique
        $given | Should -Not -BeNullOrEmpty
        (Compare-Object $given $listed).InputObject | Should -BeNullOrEmpty
    }

    It 'has a demo that shows real beside simulated figures' {
        $shown = Invoke-PowerShell $RepositoryRoot/build/Demo.ps1 | Out-String
        $shown | Should -Match 'Sepal.Length +[\d.]+% +5[.,]8433 +5[.,][789]'
        $shown | Should -Match '2000 Customers'
    }
}
