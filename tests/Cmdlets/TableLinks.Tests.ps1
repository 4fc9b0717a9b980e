BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $Shop = Join-Path $SimulationSamples shop
    $PSDefaultParameterValues = @{ 'Find-TableLink:WarningAction' = 'SilentlyContinue' }
}

Describe 'Find-TableLink' {
    It 'finds the links that the sample shop was made with, and their roles' {
        $links = Find-TableLink $Shop -WarningVariable warned
        $links | ForEach-Object { "$($_.Role) $($_.Text)" } | Sort-Object | Should -Be @(
            'Hierarchy Staff.ManagerId -> Staff.StaffId'
            'List OrderLines.ProductId -> Products.ProductId'
            'List Products.CategoryId -> Categories.CategoryId'
            'Owner OrderLines.OrderId -> Orders.OrderId'
            'Owner Orders.CustomerId -> Customers.CustomerId'
            'Reference Orders.StaffId -> Staff.StaffId'
        )
        $warned | Should -HaveCount 1
        "$warned" | Should -BeLike "*kept*'Categories', 'Products'*"
    }

    It 'describes a link by its properties, and in its view' {
        $link = Find-TableLink $Shop | Where-Object Role -EQ Hierarchy
        $link.Table, $link.Columns[0], $link.Parent, $link.ParentColumns[0] |
            Should -Be Staff, ManagerId, Staff, StaffId
        $link | Out-String | Should -BeLike '*Hierarchy False*0 Staff.ManagerId -> Staff.StaffId*'
    }

    It 'takes its own output back, also from a CSV file' {
        $links = Find-TableLink $Shop
        $links | Export-Csv $TestDrive/links.csv
        $again = Find-TableLink $Shop -NoLink * -Link (Import-Csv $TestDrive/links.csv)
        $again.Text | Should -Be $links.Text
        $again.Declared | Should -Not -Contain $false
    }

    It 'drops a link by its column, its text or a wildcard' -ForEach @(
        'Orders.StaffId', 'orders.staffid->staff.staffid', 'Orders.* -> Staff.*'
    ) {
        $links = Find-TableLink $Shop -NoLink $_
        $links | Should -HaveCount 5
        $links.Text | Should -Not -Contain 'Orders.StaffId -> Staff.StaffId'
    }

    It 'lists a doubtful link, and counts orphans' {
        $tables = @{
            Shippers = 1..3 | ForEach-Object { [pscustomobject]@{ Id = $_; Fee = 2.5 * $_ } }
            Orders   = 1..30 | ForEach-Object { [pscustomobject]@{ Id = $_; ShipVia = $_ % 3 + 1 } }
            Lines    = 1..64 | ForEach-Object { [pscustomobject]@{ OrderId = $_ % 32 + 1; Amount = $_ / 4 } }
        }
        $links = Find-TableLink $tables -WarningVariable warned
        $links.Role | Should -Be Owner, Doubtful
        $links.Orphans | Should -Be 4, 0
        "$warned" | Should -BeLike "*4 of 64 rows*-Link*'Orders.ShipVia -> Shippers.Id'*"
    }

    It 'simulates a list when told to' {
        (Find-TableLink $Shop -SimulateTable Categories).Role | Should -Not -Contain List
    }

    It 'names the cause of an error' {
        Assert-Error { Find-TableLink $Shop -Link 'Orders.Customer -> Customers' } InvalidLink "*'Orders.CustomerId'?*"
        Assert-Error { Find-TableLink $Shop -NoLink Order.StaffId } InvalidLink '*fits no link*'
        Assert-Error { Find-TableLink $Shop -KeepTable Orders } TableCannotBeKept "*'Customers'*"
        Assert-Error { Find-TableLink $Shop -KeepTable Product } UnknownTable "*'Products'?*"
    }
}
