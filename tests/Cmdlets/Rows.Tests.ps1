BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Rows out' {
    BeforeEach {
        $folder = (New-Item -ItemType Directory "$TestDrive/$(New-Guid)").FullName
        $out = Join-Path $folder out.csv
    }

    It 'writes flat, typed rows in the order of the input' {
        $real = foreach ($n in 1..9) {
            $day = [datetime]::new(2020, 1, $n)
            [pscustomobject]@{ n = $n; x = $n / 4; d = $day; s = 'a'; b = $n -gt 4; none = $null }
        }
        $row = $real | New-NeighborSample -Count 1
        $row.psobject.Properties.Name | Should -Be n, x, d, s, b, none
        $types = $row.psobject.Properties | ForEach-Object { ${_}.Value?.GetType().Name }
        $types | Should -Be Int64, Double, DateTime, String, Boolean, $null
    }

    It 'makes as many rows as came in, and streams any number' {
        (New-NeighborSample $Iris).Count | Should -Be 150
        (New-NeighborSample $Iris -Count 1e12 | Select-Object -First 3).Count | Should -Be 3
        New-NeighborSample $Iris -Count 0 | Should -BeNullOrEmpty
    }

    It 'gives one stream at any -ThrottleLimit, -Count and -Skip' {
        $whole = New-NeighborSample $Iris -Seed 5 -Count 3000 -ThrottleLimit 1 | ConvertTo-Csv
        $first = New-NeighborSample $Iris -Seed 5 -Count 1100 -ThrottleLimit 4
        $rest = Import-Csv $Iris | New-NeighborSample -Seed 5 -Skip 1100 -Count 1900
        $first + $rest | ConvertTo-Csv | Out-String | Should -BeExactly ($whole | Out-String)
    }

    It 'shows a fresh seed that repeats the run, and leaves Get-Random alone' {
        $null = Get-Random -SetSeed 1
        $expected = Get-Random
        $null = Get-Random -SetSeed 1
        $message, $rows = New-NeighborSample $Iris -Verbose 4>&1
        Get-Random | Should -Be $expected
        $seed = "$message" -replace '\D+(\d+).*', '$1'
        New-NeighborSample $Iris -Seed $seed | ConvertTo-Csv | Should -Be ($rows | ConvertTo-Csv)
    }

    It 'writes to -OutFile what the pipeline gives, under any culture' {
        Use-Culture de-DE { New-NeighborSample $Iris -Seed 1 -Method Classic -OutFile $out } | Should -BeNullOrEmpty
        $piped = Use-Culture '' { New-NeighborSample $Iris -Seed 1 -Method Classic | ConvertTo-Csv -UseQuotes AsNeeded }
        Get-Content $out | Should -Be $piped
    }

    It 'lets -OutFile name the input' {
        Copy-Item $Iris $out
        New-NeighborSample $out -Count 7 -OutFile $out
        Import-Csv $out | New-NeighborSample -Count 9 -OutFile $out
        (Import-Csv $out).Count | Should -Be 9
    }

    It 'honours -WhatIf and -NoClobber' {
        Set-Content $out older
        New-NeighborSample $Iris -OutFile $out -WhatIf
        Assert-Error { New-NeighborSample $Iris -OutFile $out -NoClobber } FileExists
        Get-Content $out | Should -Be older
    }

    It 'leaves the older file and nothing else when stopped' {
        Set-Content $out older
        Assert-Stops "New-NeighborSample '$Iris' -Count 1e13 -OutFile '$out'"
        (Get-ChildItem $folder -Force).Name | Should -Be out.csv
        Get-Content $out | Should -Be older
    }

    It 'names a full disk and an unwritable folder' -Skip:(-not $IsLinux) {
        Assert-Error { New-NeighborSample $Iris -OutFile /dev/full } FileNotWritable '*space*'
        Assert-Error { New-NeighborSample $Iris -OutFile /proc/out.csv } FileNotWritable
    }

    It 'works inside ForEach-Object -Parallel' {
        $slices = 0..3 | ForEach-Object -Parallel {
            Import-Module $using:RepositoryRoot/Simulation.psd1
            [pscustomobject]@{ Part = $_; Rows = New-NeighborSample $using:Iris -Seed 3 -Skip ($_ * 50) -Count 50 }
        }
        $whole = New-NeighborSample $Iris -Seed 3 -Count 200 | ConvertTo-Csv
        ($slices | Sort-Object Part).Rows | ConvertTo-Csv | Should -Be $whole
    }
}
