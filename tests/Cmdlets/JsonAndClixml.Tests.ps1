BeforeAll {
    . $PSScriptRoot/Setup.ps1
    function Get-Text([Parameter(ValueFromPipeline)] $Row) { process { $Row | ConvertTo-Json -Depth 9 -Compress } }
}

Describe '-JsonPath' {
    BeforeAll {
        $answer = "$TestDrive/answer.json"
        $data = [ordered]@{ flowers = Import-Csv $Iris; geysers = Import-Csv $Faithful }
        @{ data = $data } | ConvertTo-Json -Depth 3 | Set-Content $answer

        function Get-Completion([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }
    }

    It 'is on every cmdlet that takes a file of rows' {
        $readers = Get-Command -Module Simulation | Where-Object { $_.Parameters.ContainsKey('Delimiter') }
        $readers | Should -Not -BeNullOrEmpty
        $readers | Where-Object { -not $_.Parameters.ContainsKey('JsonPath') } | Should -BeNullOrEmpty
    }

    It 'chooses the rows, where otherwise the longest list is taken with a warning' {
        (Get-ColumnProfile $answer -WarningVariable warnings 3> $null).Name | Should -Be eruptions, waiting
        "$warnings" | Should -BeLike "*'data.geysers'*'data.flowers'*-JsonPath*"
        (Get-ColumnProfile $answer -JsonPath data.flowers -WarningAction Stop).Name | Should -Contain Species
    }

    It 'completes paths, and the columns at a path' {
        Get-Completion "Get-ColumnProfile '$answer' -JsonPath " | Should -Be data.geysers, data.flowers
        Get-Completion "Get-ColumnProfile '$answer' -JsonPath data.flowers -Property Sp" | Should -Be Species
    }

    It 'compares wrapped real rows with plain simulated ones' {
        New-NeighborSample $answer -JsonPath data.flowers -Seed 1 -OutFile $TestDrive/new.json
        $comparison = Compare-SyntheticData -Reference $answer -Path $TestDrive/new.json -JsonPath data.flowers -Seed 1
        $comparison.Columns | Should -HaveCount 5
    }

    It 'says where it does not apply' {
        Assert-Error { 1..9 | Get-ColumnProfile -JsonPath data } ParameterNeedsPath
        Assert-Error { Get-ColumnProfile absent.json -JsonPath 'data[' } InvalidJsonPath
        $null = Get-ColumnProfile $Iris -JsonPath data -WarningVariable warnings 3> $null
        "$warnings" | Should -BeLike '-JsonPath has no effect*'
    }
}

Describe 'Files from Export-Clixml' {
    BeforeAll {
        $file = "$TestDrive/rows.xml"
        $places = [pscustomobject]@{ City = 'Ulm'; Floor = 1 }, [pscustomobject]@{ City = 'Köln'; Floor = 2 }
        $real = 1..40 | ForEach-Object {
            [pscustomobject]@{
                Size      = $_ % 5 ? $_ * 1.5 : $null
                Price     = [decimal] $_ / 8
                'Odd <&>' = ("a`nb", '_x0041_', "`u{1F600}")[$_ % 3]
                Flag      = [bool] ($_ % 2)
                Stamp     = Get-Date ([datetime] '2024-03-10').AddHours(7 * $_)
                Zoned     = [datetimeoffset]::new(2024, 3, 10, 9, $_, 0, '02:00')
                Day       = [dateonly]::new(2024, 1, 1).AddDays($_ * $_)
                Clock     = [timeonly]::new(9, $_)
                Took      = [timespan]::FromMinutes(97 * $_)
                Weekday   = [DayOfWeek] ($_ % 7)
                Version   = [version] "3.$($_ % 3)"
                Place     = $places[$_ % 2]
                Options   = @{ z = $_ % 2; b = 'x' }
                Tags      = @(@('a'), @('a', 2), @())[$_ % 3]
            }
        }
        $expected = $real | New-NeighborSample -Seed 1 3> $null | Get-Text
    }

    It 'gives the rows that the objects give, when exported <How>' -ForEach @(
        @{ How = 'from the pipeline'; Export = { $real | Export-Clixml $file } }
        @{ How = 'as one array'; Export = { Export-Clixml $file -InputObject $real -Depth 3 } }
        @{ How = 'in UTF-16, as by Windows PowerShell'; Export = { $real | Export-Clixml $file -Encoding unicode } }
    ) {
        & $Export
        New-NeighborSample $file -Seed 1 3> $null | Get-Text | Should -Be $expected
    }

    It 'has the columns of Import-Clixml for objects of .NET types' {
        Get-ChildItem $SimulationSamples -File | Export-Clixml $file
        $imported = Import-Clixml $file | Get-ColumnProfile 3> $null
        (Get-ColumnProfile $file 3> $null).Name | Should -Be $imported.Name
    }

    It 'never copies a secret' {
        $secret = [Net.NetworkCredential]::new('svc-backup', 'hunter2')
        $credential = [pscredential]::new('svc-backup', $secret.SecurePassword)
        1..20 | ForEach-Object {
            [pscustomobject]@{ n = $_; a = $secret.SecurePassword; b = $credential; c = $secret; d = @($credential) }
        } | Export-Clixml $file
        (Get-ColumnProfile $file -WarningVariable warnings 3> $null).Name | Should -Be n
        "$warnings" | Should -BeLike "*credentials are left out: 'a', 'b', 'c', 'd'*"
        (Import-Clixml $file | Get-ColumnProfile 3> $null).Name | Should -Be n

        $secret, $credential, $secret.SecurePassword | Export-Clixml $file
        Assert-Error { New-SyntheticData $file } NoColumns
    }

    It 'leaves out the password of a credential that is itself the row' {
        $secret = [Net.NetworkCredential]::new('svc-backup', 'hunter2', 'corp')
        $secret | Export-Clixml $file
        foreach ($row in $secret, (Import-Clixml $file), ($secret | Select-Object *)) {
            ($row, $row | Get-ColumnProfile -WarningVariable warnings 3> $null).Name | Should -Be UserName, Domain
            "$warnings" | Should -BeLike "*credentials are left out: 'Password'*"
        }
    }
}
