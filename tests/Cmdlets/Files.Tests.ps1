BeforeAll {
    . $PSScriptRoot/Setup.ps1
    function Get-Text([Parameter(ValueFromPipeline)] $Row) { process { $Row | ConvertTo-Json -Depth 9 -Compress } }
}

Describe 'Files of other formats' {
    BeforeAll {
        $visits = Join-Path $Cases appointments.csv
        New-NeighborSample $visits -Seed 1 -OutFile $TestDrive/visits.csv
        $expected = New-NeighborSample $TestDrive/visits.csv -Seed 2 -Count 20 | Get-Text
    }

    It 'gives the same seeded rows from .<_> as from CSV' -ForEach 'xlsx', 'json', 'jsonl', 'tsv', 'csv.gz' {
        New-NeighborSample $visits -Seed 1 -OutFile $TestDrive/visits.$_
        New-NeighborSample $TestDrive/visits.$_ -Seed 2 -Count 20 | Get-Text | Should -Be $expected
    }

    It 'writes JSON that ConvertFrom-Json reads, also without rows' {
        New-NeighborSample $Iris -Seed 1 -Count 5000 -OutFile $TestDrive/iris.json
        $rows = Get-Content $TestDrive/iris.json | ConvertFrom-Json
        $rows.Count | Should -Be 5000
        $rows[-1].'Sepal.Length' | Should -Be (New-NeighborSample $Iris -Seed 1 -Skip 4999 -Count 1).'Sepal.Length'

        New-NeighborSample $Iris -Count 0 -OutFile $TestDrive/iris.json
        (Get-Content $TestDrive/iris.json) -join '' | Should -Be '[]'
    }

    It 'names and finds a worksheet' {
        Import-Csv $Iris | New-NeighborSample -OutFile $TestDrive/named.xlsx -Worksheet Flowers
        (Get-ColumnProfile $TestDrive/named.xlsx -Worksheet flowers).Count | Should -Be 5
        Assert-Error { Get-ColumnProfile $TestDrive/named.xlsx -Worksheet Trees } UnknownWorksheet "*'Flowers'*"
    }

    It 'reads a range, and completes its name and its columns' {
        $notes = Join-Path $Cases workbooks notes-beside.xlsx
        (Get-ColumnProfile $notes -Range B1:C11).Count | Should -Be 2
        New-SyntheticData $notes -Range B1:C11 -Seed 1 3> $null | Should -HaveCount 10
        Assert-Error { Get-ColumnProfile $notes -Range Sales } UnknownRange "*'T'*"
        Assert-Error { 1..9 | Get-ColumnProfile -Range T } ParameterNeedsPath
        Get-ColumnProfile $Iris -Range T 3>&1 | Select-Object -First 1 | Should -BeLike '-Range has no effect*'

        function Get-Completion([string] $Rest) {
            $line = "Get-ColumnProfile '$notes' $Rest"
            (TabExpansion2 $line $line.Length).CompletionMatches.ListItemText
        }
        Get-Completion '-Range ' | Should -Be T
        Get-Completion '-Worksheet ' | Should -Be Sheet
        Get-Completion '-Range B:C -Property ' | Should -Be Qty, Price
    }

    It 'compares simulated rows with a range of the reference' {
        $notes = Join-Path $Cases workbooks notes-beside.xlsx
        New-SyntheticData $notes -Range T -Seed 1 -OutFile $TestDrive/table.xlsx
        $comparison = Compare-SyntheticData -Reference $notes -Path $TestDrive/table.xlsx -Range T -Seed 1 3> $null
        $comparison.Columns | Should -HaveCount 3
    }

    It 'gives the same seeded rows from Parquet as from CSV, and keeps its types in a model' {
        $stays = Join-Path $Cases stays.csv
        New-SyntheticData $stays -Seed 1 -OutFile $TestDrive/stays.csv
        New-SyntheticData $stays -Seed 1 -OutFile $TestDrive/stays.parquet
        New-SyntheticData $TestDrive/stays.parquet -Seed 2 -Count 20 | Get-Text |
            Should -Be (New-SyntheticData $TestDrive/stays.csv -Seed 2 -Count 20 | Get-Text)

        $types = @{ Path = Join-Path $Cases parquet types.parquet; Property = 'Small', 'Price', 'Nano' }
        New-SyntheticModel @types -OutFile $TestDrive/types.simmodel 3> $null | Out-Null
        New-SyntheticData -Model $TestDrive/types.simmodel -Seed 1 -OutFile $TestDrive/from-model.parquet 3> $null
        New-SyntheticData @types -Seed 1 -OutFile $TestDrive/direct.parquet 3> $null
        (Get-FileHash $TestDrive/from-model.parquet).Hash | Should -Be (Get-FileHash $TestDrive/direct.parquet).Hash
    }

    It 'writes Parquet without rows' {
        New-NeighborSample $visits -Count 0 -OutFile $TestDrive/none.parquet
        Assert-Error { Get-ColumnProfile $TestDrive/none.parquet } NoRows
    }

    It 'writes CSV for Excel in Europe' {
        $path = "$TestDrive/europe.csv"
        $european = @{ OutCulture = 'de-DE'; OutEncoding = 'utf8BOM'; NoFormulaGuard = $true }
        [pscustomobject]@{ Size = 1.5; Sign = '+ü' } | New-KernelSample -Bandwidth 0 -OutFile $path @european 3> $null
        [IO.File]::ReadAllBytes($path)[0..2] | Should -Be 0xEF, 0xBB, 0xBF
        Get-Content $path | Should -Be 'Size;Sign', '1,5;+ü'
    }

    It 'refuses with <Id> before it reads a row' -ForEach @(
        @{ Id = 'TooManyRows'; Given = @{ OutFile = 'TestDrive:/o.xlsx'; Count = 2e6 } }
        @{ Id = 'UnsupportedFormat'; Given = @{ OutFile = 'TestDrive:/o.avro' } }
        @{ Id = 'ParameterNeedsCsv'; Given = @{ OutFile = 'TestDrive:/o.json'; OutDelimiter = ';' } }
        @{ Id = 'ParameterNeedsCsv'; Given = @{ OutCulture = 'de-DE' } }
    ) {
        Assert-Error { 1 | ForEach-Object { throw 'A row was asked for.' } | New-NeighborSample @Given } $Id
    }

    It 'reads one piped table file, and a listing as a table of files' {
        (Get-Item $Iris | Get-ColumnProfile -Delimiter ',').Name | Should -Contain Species
        $length = Get-ChildItem $SimulationSamples/*.csv | Get-ColumnProfile -Property Length
        $length.Maximum | Should -Be (Get-ChildItem $SimulationSamples/*.csv | Measure-Object Length -Maximum).Maximum
        Assert-Error { Get-ChildItem $SimulationSamples/*.csv | Get-ColumnProfile -Delimiter ',' } ParameterNeedsPath
    }
}

Describe 'Objects from the pipeline' {
    It 'rebuilds nested objects and arrays, and leaves a dotted name flat' {
        $real = 0..29 | ForEach-Object {
            [pscustomobject]@{
                Geo            = if ($_ % 3) { [ordered]@{ c = 'DE'; at = [pscustomobject]@{ zone = $_ % 2 } } }
                Tags           = @(@('a'), @('a', 2), @())[$_ % 3]
                'Sepal.Length' = $_ % 3
            }
        }
        ($real | Get-ColumnProfile).Name | Should -Be Geo.c, Geo.at.zone, Tags, Sepal.Length
        $copies = $real | New-NeighborSample -Neighbors 1 -Count 200 -Seed 1 3> $null
        $copies | Get-Text | Sort-Object -Unique | Should -Be ($real | Get-Text | Sort-Object -Unique)
    }

    It 'gives back a <Type> as one' -ForEach @(
        @{ Type = [timespan]; Kind = 'Duration'; Make = { [timespan]::FromMinutes(97 * $_) } }
        @{ Type = [timeonly]; Kind = 'TimeOfDay'; Make = { [timeonly]::new(9, $_) } }
        @{ Type = [datetimeoffset]; Kind = 'Date'; Make = { [datetimeoffset]::new(2024, 3, $_, 9, 0, 0, '02:00') } }
        @{ Type = [version]; Kind = 'Nominal'; Make = { [version] "3.$_" } }
    ) {
        $real = 1..30 | ForEach-Object { [pscustomobject]@{ Value = & $Make; Size = $_ % 7 } }
        ($real | Get-ColumnProfile -Property Value | ForEach-Object { $_.Type, $_.Distinct }) | Should -Be $Kind, 30
        ($real | New-NeighborSample -Seed 1 3> $null).Value | Should -BeOfType $Type
    }

    It 'takes enums and addresses as categories, whatever their text looks like' {
        $real = 0..19 | ForEach-Object {
            [pscustomobject]@{ Status = [Enum]::ToObject([Net.HttpStatusCode], 900 + $_); Host = [ipaddress] '1.2.3.4' }
        }
        ($real | Get-ColumnProfile).Type | Should -Be Nominal, Nominal
    }

    It 'leaves out what is no data, with one warning' {
        $columns = Get-Process -Id $PID | Get-ColumnProfile -WarningVariable warnings 3> $null
        $warnings -like '*left out*' | Should -HaveCount 1
        "$warnings" | Should -BeLike "*'Threads'*"
        $columns.Name | Should -Contain WorkingSet64
        $columns.Name | Should -Not -Contain Threads
    }

    It 'leaves out a reference that leads back to its row' {
        $row = [pscustomobject]@{ a = 1; Self = $null }
        $row.Self = $row
        ($row | Get-ColumnProfile 3> $null).Name | Should -Be a
    }

    It 'takes rows from a remote session as it takes the originals' {
        $geo = [pscustomobject]@{ n = 1 }
        $row = [pscustomobject]@{ Day = [DayOfWeek]::Monday; Host = [ipaddress] '1.2.3.4'; Geo = $geo }
        $serializer = [Management.Automation.PSSerializer]
        $copy = $serializer::Deserialize($serializer::Serialize($row, 3))
        @($copy) * 30 | New-SyntheticData -KeepValue Host -Count 1 3> $null | Get-Text |
            Should -Be '{"Day":"Monday","Host":"1.2.3.4","Geo":{"n":1}}'
    }

    It "takes an XML element's attributes and children" {
        $document = [xml] '<r><i a="1"><b><c>2</c></b><t>x</t><t>y</t></i></r>'
        ($document.r.i | Get-ColumnProfile -WarningAction Stop).Name | Should -Be a, b.c, t
    }

    It "takes a DataView's columns, and none of its own members" {
        $table = [Data.DataTable]::new()
        $null = $table.Columns.Add('a', [int]), $table.Rows.Add(1), $table.Rows.Add(2)
        ($table.DefaultView | Get-ColumnProfile -WarningAction Stop).Name | Should -Be a
    }
}

Describe '-KeepSpelling' {
    BeforeAll {
        $real = "$TestDrive/real.csv"
        $lines = 1..90 | ForEach-Object {
            '"{0:00}/03/2024";{1},{2}0 EUR;{3}' -f ($_ % 28 + 1), ($_ * 7), ($_ % 10), ($_ % 9 ? $_ % 4 : 'NULL')
        }
        Set-Content $real (@('"Day";Sum;Count') + $lines) -Encoding unicode
        $form = '^"\d\d/03/2024";\d+,\d0 EUR;(\d|NULL)$'
    }

    It 'writes as the source did in <_>' -ForEach 'New-SyntheticData', 'New-NeighborSample', 'New-KernelSample' {
        & $_ $real -KeepSpelling -Seed 1 -Count 2000 -OutFile $TestDrive/new.csv -Property Day, Sum 3> $null
        Get-Content $TestDrive/new.csv -AsByteStream -First 2 | Should -Be 0xFF, 0xFE
        (Get-Content $TestDrive/new.csv) -notmatch '^"\d\d/\d\d/2024";-?\d+,\d\d EUR$' | Should -Be '"Day";Sum'
    }

    It 'writes the same from a saved model' {
        New-SyntheticModel $real -OutFile $TestDrive/real.simmodel
        New-SyntheticData $real -KeepSpelling -Seed 1 -OutFile $TestDrive/direct.csv
        New-SyntheticData -Model $TestDrive/real.simmodel -KeepSpelling -Seed 1 -OutFile $TestDrive/saved.csv
        (Get-Content $TestDrive/saved.csv) -notmatch $form | Should -Be '"Day";Sum;Count'
        (Get-FileHash $TestDrive/saved.csv).Hash | Should -Be (Get-FileHash $TestDrive/direct.csv).Hash
    }

    It 'keeps the values of piped rows, and says that it cannot keep more' {
        Import-Csv $real -Delimiter ';' |
            New-SyntheticData -KeepSpelling -OutFile $TestDrive/new.csv -WarningVariable warnings 3> $null
        (Import-Csv $TestDrive/new.csv).Sum -notmatch '^\d+,\d0 EUR$' | Should -BeNullOrEmpty
        "$warnings" | Should -BeLike '*did not come from a CSV file*'
    }

    It 'gives <Id> where it cannot' -ForEach @(
        @{ Id = 'ParameterNeedsCsv'; Given = @{} }
        @{ Id = 'ParameterNeedsCsv'; Given = @{ OutFile = 'TestDrive:/o.xlsx' } }
        @{ Id = 'ConflictingParameters'; Given = @{ OutFile = 'TestDrive:/o.csv'; OutCulture = 'de-DE' } }
    ) {
        { New-SyntheticData $real -KeepSpelling @Given } | Should -Throw -ErrorId "$Id,*"
    }

    It 'refuses a model of format 1' {
        $old = "$PSScriptRoot/../Reference/format-1/amounts.simmodel"
        { New-SyntheticData -Model $old -KeepSpelling -OutFile $TestDrive/o.csv } |
            Should -Throw -ErrorId 'SpellingUnknown,*'
    }
}
