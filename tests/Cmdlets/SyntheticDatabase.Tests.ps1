BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $PSDefaultParameterValues = @{ 'New-Synthetic*:WarningAction' = 'SilentlyContinue' }
    $Shop = Join-Path $SimulationSamples shop
    $Model = New-SyntheticModel -Database $Shop
    $Names = 'Categories', 'Customers', 'OrderLines', 'Orders', 'Products', 'Staff'

    function Get-Hashes([string] $Folder) {
        Get-ChildItem -LiteralPath $Folder -Force | Get-FileHash |
            ForEach-Object { "$(Split-Path $_.Path -Leaf) $($_.Hash)" }
    }

    function Get-ByKey([object[]] $Rows, [string] $Key) {
        $byKey = @{}
        foreach ($row in $Rows) { $byKey.Add("$($row.$Key)", $row) }
        $byKey
    }

    # Checks with plain PowerShell what the samples' README says of the shop. Get-ByKey fails on a repeated key.
    function Get-ShopFault([string] $Folder) {
        $customers = Get-ByKey (Import-Csv $Folder/Customers.csv) CustomerId
        $products = Get-ByKey (Import-Csv $Folder/Products.csv) ProductId
        $staff = Get-ByKey (Import-Csv $Folder/Staff.csv) StaffId
        $orders = Get-ByKey (Import-Csv $Folder/Orders.csv) OrderId
        $sums = @{}
        $staff.Values.Where({ $_.ManagerId -and -not $staff[$_.ManagerId] }).ForEach({ 'manager' })
        foreach ($line in Import-Csv $Folder/OrderLines.csv) {
            if (-not $orders[$line.OrderId]) { 'order' }
            if ($line.UnitPrice -ne $products[$line.ProductId].Price) { 'price' }
            $sums[$line.OrderId] += [decimal] $line.Amount
        }
        foreach ($order in $orders.Values) {
            $customer = $customers[$order.CustomerId]
            if (-not $customer -or -not $staff[$order.StaffId]) { 'parent' }
            if ($order.Placed -lt $customer.Joined) { 'date' }
            if ($order.ShipStreet -ne $customer.Street -or $order.ShipCity -ne $customer.City) { 'address' }
            if ([decimal] $order.Total -ne $sums[$order.OrderId]) { 'total' }
        }
    }

    # What a host shows under -WhatIf reaches no stream, but it does reach a transcript.
    function Get-HostText([scriptblock] $Script) {
        $null = Start-Transcript $TestDrive/host.log -UseMinimalHeader
        try { $null = & $Script } finally { $null = Stop-Transcript }
        Get-Content $TestDrive/host.log -Raw
    }
}

Describe 'The sample shop' {
    It 'is what its script makes' {
        Use-Culture de-DE { & $SimulationSamples/New-Shop.ps1 $TestDrive/made }
        Get-Hashes $TestDrive/made | Should -Be (Get-Hashes $Shop)
        Get-ShopFault $Shop | Should -BeNullOrEmpty
    }
}

Describe 'New-SyntheticDatabase' {
    BeforeAll { $written = New-SyntheticDatabase $Shop $TestDrive/whole -Scale 2 -Seed 1 }

    It 'writes a shop that joins and keeps its rules' {
        (Get-ChildItem $TestDrive/whole -Force).BaseName | Sort-Object | Should -Be $Names
        Get-ShopFault $TestDrive/whole | Select-Object -Unique | Should -BeNullOrEmpty
        $realMails = (Import-Csv $Shop/Customers.csv).Email
        (Import-Csv $TestDrive/whole/Customers.csv).Email | Where-Object { $_ -in $realMails } | Should -BeNullOrEmpty
    }

    It 'tells each table''s rows, and whether it was kept' {
        $written.Table | Sort-Object | Should -Be $Names
        foreach ($table in $written) { Import-Csv $TestDrive/whole/$($table.Table).csv | Should -HaveCount $table.Rows }
        $customers = $written | Where-Object Table -EQ Customers
        $customers.Rows, $customers.RealRows, $customers.Kept | Should -Be 400, 200, $false
        $customers.Replaced | Should -Contain Email
        ($written | Where-Object Table -EQ Categories).Kept | Should -BeTrue
        Get-Content $TestDrive/whole/Categories.csv | Should -Be (Get-Content $Shop/Categories.csv)
    }

    It 'gives the same files from <Name>' -ForEach @(
        @{ Name = 'one thread'; Call = { New-SyntheticDatabase $Shop @common -ThrottleLimit 1 } }
        @{ Name = 'piped files'; Call = { Get-ChildItem $Shop | New-SyntheticDatabase @common } }
        @{ Name = 'a wildcard'; Call = { New-SyntheticDatabase $Shop/*.csv @common } }
        @{ Name = 'a model'; Call = { New-SyntheticDatabase -Model $Model @common } }
        @{ Name = 'a piped model'; Call = { $Model | New-SyntheticDatabase @common } }
        @{
            Name = 'a model''s file'
            Call = {
                New-SyntheticModel -Database $Shop -OutFile $TestDrive/shop.simmodel
                New-SyntheticDatabase $TestDrive/shop.simmodel @common
            }
        }
    ) {
        $common = @{ Destination = "$TestDrive/$Name"; Scale = 2; Seed = 1 }
        $null = & $Call
        Get-Hashes $common.Destination | Should -Be (Get-Hashes $TestDrive/whole)
    }

    It 'gives the tables by name when there is no destination' {
        $tables = New-SyntheticDatabase -Model $Model -Scale 2 -Seed 1
        $tables | Should -BeOfType Collections.Specialized.OrderedDictionary
        $tables.Keys | Should -Be $written.Table
        $tables.customers.Email | Should -Be (Import-Csv $TestDrive/whole/Customers.csv).Email
        $tables.Orders[0].Placed | Should -BeOfType datetime
    }

    It 'takes a dictionary of objects, DataTables and paths' {
        $returns = [Data.DataTable]::new()
        $null = $returns.Columns.Add('OrderId', [int])
        $source = @{
            Clients = Import-Csv $Shop/Customers.csv
            Orders  = "$Shop/Orders.csv"
            Returns = $returns
            None    = @()
        }
        $null = New-SyntheticDatabase $source $TestDrive/mixed -Link 'Orders.CustomerId -> Clients.CustomerId' -Seed 1
        $keys = (Import-Csv $TestDrive/mixed/Clients.csv).CustomerId
        $keys | Should -HaveCount 200
        (Import-Csv $TestDrive/mixed/Orders.csv).CustomerId | Where-Object { $_ -notin $keys } | Should -BeNullOrEmpty
        Get-Content $TestDrive/mixed/Returns.csv | Should -Be OrderId
        Get-Content $TestDrive/mixed/None.csv | Should -BeNullOrEmpty
    }

    It 'writes <Place>, and reads it again' -ForEach @(
        @{ Place = 'book.xlsx'; Options = @{}; Ending = '.csv' }
        @{ Place = 'columns'; Options = @{ Format = 'parquet' }; Ending = '.parquet' }
        @{ Place = 'packed'; Options = @{ Format = 'JSONL.gz' }; Ending = '.jsonl.gz' }
    ) {
        $first = New-SyntheticDatabase -Model $Model $TestDrive/$Place -Seed 1 @Options
        $second = New-SyntheticDatabase $TestDrive/$Place "$TestDrive/again$Ending-folder" -Seed 1
        ($second | Sort-Object Table).RealRows | Should -Be ($first | Sort-Object Table).Rows
        "$TestDrive/again$Ending-folder/Orders$Ending" | Should -Exist
    }

    It 'writes a table that has not even columns as <_>' -ForEach json, xlsx {
        $source = @{ Categories = "$Shop/Categories.csv"; None = @() }
        $tables = New-SyntheticDatabase $source $TestDrive/none-$_ -Format $_
        ($tables | Where-Object Table -EQ None).Rows | Should -Be 0
        (New-SyntheticDatabase $TestDrive/none-$_).None.Count | Should -Be 0
    }

    It 'refuses such a table where one needs columns' {
        $source = @{ Categories = "$Shop/Categories.csv"; None = @() }
        Assert-Error { New-SyntheticDatabase $source $TestDrive/none -Format parquet } NoColumns "*'None'*"
        Assert-Error { New-SyntheticDatabase $source $TestDrive/none.sqlite } NoColumns "*'None'*"
    }

    It 'sizes the tables that -Count names' {
        $tables = New-SyntheticDatabase -Model $Model -Count @{ customers = 20; Staff = 1e2 } -Seed 1
        $tables.Customers.Count, $tables.Staff.Count | Should -Be 20, 100
    }

    It 'takes columns as Table.Column' {
        $choices = @{
            Table           = 'Cust*', 'Staff'
            ExcludeProperty = '*.FirstName', 'Customers.Email'
            KeepValue       = 'Staff.LastName'
            Pseudonym       = @{ '*.Segment' = 'Identifier' }
        }
        $tables = (New-SyntheticModel -Database $Shop @choices).Tables | Sort-Object Table
        $tables.Table | Should -Be Customers, Staff
        $tables[0].Replaced | Should -Contain LastName
        $tables[0].Replaced | Should -Contain Segment
        $tables[1].Replaced | Should -Not -Contain LastName
        (New-SyntheticDatabase $Shop @choices).Staff[0].PSObject.Properties.Name | Should -Not -Contain FirstName
    }

    It 'makes slices that are the whole when put end to end' {
        1..3 | ForEach-Object {
            New-SyntheticDatabase -Model $Model $TestDrive/parts/$_ -Scale 2 -Seed 1 -Part $_ -PartCount 3
        }
        foreach ($name in $Names) {
            $joined = 1..3 | ForEach-Object { Get-Content $TestDrive/parts/$_/${name}.csv | Select-Object -Skip 1 }
            $whole = Get-Content $TestDrive/whole/${name}.csv | Select-Object -Skip 1
            $joined -join "`n" | Should -BeExactly ($whole -join "`n")
        }
        Get-Content $TestDrive/parts/2/Categories.csv | Should -Be 'CategoryId,Name'
    }

    It 'refuses <Id> for <Like>' -ForEach @(
        @{ Id = 'FileNotFound'; Like = '*no folder or file*'; Call = { New-SyntheticDatabase $TestDrive/absent } }
        @{ Id = 'NotADatabase'; Like = '*New-SyntheticData.'; Call = { Import-Csv $Iris | New-SyntheticDatabase } }
        @{ Id = 'NotADatabase'; Like = '*one table*'; Call = { New-SyntheticDatabase $Shop $TestDrive/all.csv } }
        @{ Id = 'NoTables'; Like = '*piped*'; Call = { @() | New-SyntheticDatabase } }
        @{ Id = 'UnsupportedFormat'; Like = '*.zip*'; Call = { New-SyntheticDatabase $Shop $TestDrive/all.zip } }
        @{ Id = 'UnsupportedFormat'; Like = '*tsv*'; Call = { New-SyntheticDatabase $Shop $TestDrive/x -Format doc } }
        @{ Id = 'ConflictingParameters'; Like = '-Format*'; Call = { New-SyntheticDatabase $Shop -Format json } }
        @{ Id = 'UnknownTable'; Like = '-KeepTable*'; Call = { New-SyntheticDatabase $Shop -KeepTable Product } }
        @{ Id = 'UnknownTable'; Like = '-Count*'; Call = { New-SyntheticDatabase $Shop -Count @{ Order = 5 } } }
        @{ Id = 'UnknownColumn'; Like = '*Customers.Email*'; Call = { New-SyntheticDatabase $Shop -KeepValue Email } }
        @{ Id = 'UnknownColumn'; Like = '-NoRule*'; Call = { New-SyntheticDatabase $Shop -NoRule Orders.Totl } }
        @{ Id = 'InvalidCount'; Like = '*-Scale*'; Call = { New-SyntheticDatabase $Shop -Count 5 } }
        @{ Id = 'OutOfRange'; Like = "*'Staff'*"; Call = { New-SyntheticDatabase $Shop -Count @{ Staff = 1.5 } } }
        @{ Id = 'OutOfRange'; Like = '-Scale*'; Call = { New-SyntheticDatabase $Shop -Scale 0 } }
        @{ Id = 'OutOfRange'; Like = '-Part*'; Call = { New-SyntheticDatabase $Shop -Part 3 -PartCount 2 -Seed 1 } }
        @{ Id = 'ConflictingParameters'; Like = '*together*'; Call = { New-SyntheticDatabase $Shop -Part 1 -Seed 1 } }
        @{ Id = 'ConflictingParameters'; Like = '*-Seed*'; Call = { New-SyntheticDatabase $Shop -Part 1 -PartCount 2 } }
        @{ Id = 'ConflictingParameters'; Like = '-Table*'; Call = { $Model | New-SyntheticDatabase -Table Orders } }
        @{ Id = 'ConflictingInput'; Like = '*-Destination*'; Call = { $Model | New-SyntheticDatabase $Shop } }
        @{ Id = 'ConflictingInput'; Like = '*not both*'; Call = { New-SyntheticModel $Iris -Database $Shop } }
        @{ Id = 'ConflictingParameters'; Like = '-Link*'; Call = { New-SyntheticModel $Iris -Link 'a.b -> c.d' } }
        @{ Id = 'ConflictingParameters'; Like = '-Entity*'; Call = { New-SyntheticModel -Database $Shop -Entity a } }
        @{ Id = 'WrongKindOfModel'; Like = '*New-SyntheticDatabase*'; Call = { $Model | New-SyntheticData } }
        @{ Id = 'WrongKindOfModel'; Like = '*one table*'; Call = { New-SyntheticModel $Iris | New-SyntheticDatabase } }
    ) {
        Assert-Error $Call $Id $Like
    }

    It 'does not repeat a password that was given in place of a path' {
        $failure = { New-SyntheticDatabase $Shop 'Server=test;Password=secret' } | Should -Throw -PassThru
        $failure.FullyQualifiedErrorId | Should -BeLike 'NotADatabase,*'
        $failure.Exception.Message | Should -Not -Match secret
    }
}

Describe 'A database''s destination' {
    BeforeEach {
        $root = New-Item -ItemType Directory (Join-Path $TestDrive (New-Guid))
        Copy-Item $Shop $root/real -Recurse
        $null = New-Item $root/test/Orders.csv, $root/test/load.sql -Value older -Force
    }

    It 'is checked before the source is read' {
        Add-Content $root/real/Staff.csv '1,2'
        Assert-Error { New-SyntheticDatabase $root/real $root/test } DestinationHasData "*'Orders.csv'*-Force*"
        Assert-Error { New-SyntheticDatabase $root/real $root/test -Force } RaggedRow "Table 'Staff': *"
        Get-Content $root/test/* | Should -Be older, older
    }

    It 'is replaced with -Force, without a question, and keeps its other files' {
        $null = New-SyntheticDatabase -Model $Model $root/test -Force
        Get-Content $root/test/Orders.csv -First 1 | Should -BeLike OrderId*
        Get-Content $root/test/load.sql | Should -Be older
    }

    It 'asks before it replaces a database''s rows, and takes no slice' {
        [string] $call = "New-SyntheticDatabase '$root/real' '$root/test.sqlite' -Table Customers -Force -Scale"
        function Get-RowCount { (New-SyntheticModel -Database $root/test.sqlite).Tables[0].RealRows }

        # This shell has no user to answer, so a question ends the call.
        $shell = [powershell]::Create()
        try {
            $null = $shell.AddScript("Import-Module '$RepositoryRoot/Simulation.psd1'; $call 0.5; $call 2").Invoke()
            "$($shell.Streams.Error)" | Should -BeLike '*Replace the data in*Customers*'
        }
        finally { $shell.Dispose() }
        Get-RowCount | Should -Be 100

        $null = & ([scriptblock]::Create("$call 2 -Confirm:`$false"))
        Get-RowCount | Should -Be 400
        Assert-Error ([scriptblock]::Create("$call 1 -Seed 1 -Part 1 -PartCount 2")) ConflictingParameters '-Part*'
    }

    It 'is never the source' {
        $before = Get-Hashes $root/real
        Assert-Error { New-SyntheticDatabase $root/real $root/test/../real/ -Force } DestinationIsSource
        Assert-Error { New-SyntheticDatabase @{ Sale = "$root/real/Staff.csv" } $root/real -Force } DestinationIsSource
        Assert-Error { New-SyntheticModel -Database $root/real -OutFile $root/real/Orders.csv } DestinationIsSource
        Get-Hashes $root/real | Should -Be $before
    }

    It 'is only described under -WhatIf' {
        $plan = Get-HostText { New-SyntheticDatabase $root/real $root/new -Scale 10 -WhatIf }
        $plan | Should -Match 'Customers +200 +2,000 +simulated; replaces .*Email'
        $plan | Should -Match 'Categories +5 +5 +kept real'
        $plan | Should -Match 'Orders.CustomerId -> Customers.CustomerId'
        & { $WhatIfPreference = $true; New-SyntheticDatabase -Model $Model $root/test -Force } | Should -BeNullOrEmpty
        (Get-ChildItem $root -Force).Name | Should -Be real, test
        Get-Content $root/test/* | Should -Be older, older
    }

    It 'is left as it was by Ctrl+C' {
        New-SyntheticModel -Database $Shop -OutFile $root/shop.simmodel
        Assert-Stops "New-SyntheticDatabase '$root/shop.simmodel' '$root/test' -Force -Count @{ OrderLines = 2e7 }" 2000
        (Get-ChildItem $root/test -Force).Name | Should -Be load.sql, Orders.csv
        Get-Content $root/test/* | Should -Be older, older
    }
}
