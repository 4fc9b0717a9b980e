# Makes the tables in the folder "shop". Every person, address and order is made up, and each run gives the same files.
# The module is not used here, so the shop is a fair test of it.
param([string] $Destination = "$PSScriptRoot/shop")

$ErrorActionPreference = 'Stop'
$random = [Random]::new(1)
[datetime] $opened = '2022-01-03'
[datetime] $today = '2024-12-31'

[string[]] $firstNames = -split @'
Alice Amir Beth Callum Chloe Daniel Elena Ewan Farah George Grace Hannah Harry Imran Isla Jack Joanna Kofi Laura Leo
Maya Mei Nathan Nina Oliver Omar Paula Peter Priya Rhys Rosa Samuel Sofia Thomas Una Victor Wendy Yusuf Zara Zoe
'@
[string[]] $lastNames = -split @'
Abbott Ahmed Baxter Bell Carver Chen Dalton Doyle Ellis Evans Fisher Frost Garner Gill Hale Hughes Irwin Jarvis Kaur
Kemp Lamb Lowe Marsh Mensah Nash Novak Okafor Owen Parry Patel Quinn Reid Rossi Shaw Singh Tate Usher Vance Walsh Young
'@
[string[]] $streetNames = -split 'Alder Beacon Brook Chapel Elm Ferry Garden Heath Kiln Meadow Mill Orchard Quarry Weir'
[string[]] $cities = -split 'Leeds Leeds Leeds Leeds York York York Hull Hull Sheffield Sheffield Durham'
$catalogue = [ordered]@{
    Tea      = @{ Price = 5; Items = 'Assam', 'Ceylon', 'Darjeeling', 'Earl Grey', 'Jasmine', 'Oolong', 'Sencha' }
    Coffee   = @{ Price = 9; Items = 'Decaf', 'Espresso', 'Filter blend', 'House roast', 'Mocha', 'Peaberry' }
    Biscuits = @{ Price = 3; Items = 'Biscotti', 'Flapjack', 'Ginger snaps', 'Oatcakes', 'Shortbread', 'Wafers' }
    Crockery = @{ Price = 14; Items = 'Cup and saucer', 'Milk jug', 'Mug', 'Sugar bowl', 'Teapot', 'Tray' }
    Machines = @{ Price = 60; Items = 'Coffee maker', 'Frother', 'Grinder', 'Kettle', 'Urn' }
}

function Select-One([object[]] $Items) { $Items[$random.Next($Items.Count)] }

# A whole number from 0 up, with small ones the most common.
function Get-Skewed([double] $Mean) { [int] [math]::Floor(-($Mean + 0.5) * [math]::Log(1 - $random.NextDouble())) }

function Get-DayBetween([datetime] $First, [datetime] $Last) { $First.AddDays($random.Next(($Last - $First).Days + 1)) }

function Format-Cell([object] $Value) {
    [string] $format = $Value -is [datetime] ? '{0:yyyy-MM-dd}' : $Value -is [decimal] ? '{0:F2}' : '{0}'
    [string]::Format([cultureinfo]::InvariantCulture, $format, [object[]] @($Value))
}

# No value holds a comma or a quotation mark, and the lines end alike on every system.
function Export-Table([string] $Name, [Collections.IDictionary[]] $Rows) {
    [string[]] $lines = foreach ($row in $Rows) { @($row.Values | ForEach-Object { Format-Cell $_ }) -join ',' }
    [string] $text = @($Rows[0].Keys -join ',') + $lines + '' -join "`n"
    Set-Content -LiteralPath (Join-Path $Destination "$Name.csv") -Value $text -NoNewline
}

$categories = [Collections.Generic.List[object]]::new()
$products = [Collections.Generic.List[object]]::new()
foreach ($category in $catalogue.Keys) {
    $categories.Add([ordered]@{ CategoryId = $categories.Count + 1; Name = $category })
    foreach ($item in $catalogue[$category].Items) {
        [decimal] $pounds = [math]::Ceiling($catalogue[$category].Price * (0.6 + $random.NextDouble()))
        $products.Add([ordered]@{
                ProductId  = $products.Count + 1
                CategoryId = $categories.Count
                Name       = $item
                Price      = $pounds - (Select-One 0.05d, 0.25d, 0.5d)
            })
    }
}

# One director, three managers, and twelve clerks who each report to a manager.
[object[]] $staff = foreach ($id in 1..16) {
    [ordered]@{
        StaffId   = $id
        FirstName = Select-One $firstNames
        LastName  = Select-One $lastNames
        Role      = $id -eq 1 ? 'Director' : $id -le 4 ? 'Manager' : 'Clerk'
        ManagerId = $id -eq 1 ? '' : $id -le 4 ? 1 : $random.Next(2, 5)
        Hired     = $opened.AddDays(-60 * (17 - $id) - $random.Next(60))
    }
}

[datetime[]] $joined = 1..200 | ForEach-Object { Get-DayBetween $opened $today.AddDays(-30) } | Sort-Object
[object[]] $customers = foreach ($id in 1..$joined.Count) {
    $first, $last = (Select-One $firstNames), (Select-One $lastNames)
    [ordered]@{
        CustomerId = $id
        FirstName  = $first
        LastName   = $last
        Email      = "$first.$last$($random.Next(10, 100))@example.com".ToLowerInvariant()
        Street     = "$($random.Next(1, 120)) $(Select-One $streetNames) $(Select-One 'Lane', 'Road', 'Street')"
        City       = Select-One $cities
        Segment    = $random.NextDouble() -lt 0.2 ? 'Trade' : 'Retail'
        Joined     = $joined[$id - 1]
    }
}

# Trade customers order more often, and more of each thing. Some customers have not ordered yet.
[object[]] $visits = foreach ($customer in $customers) {
    [double] $years = ($today - $customer.Joined).Days / 365
    for ([int] $left = Get-Skewed ($years * ($customer.Segment -eq 'Trade' ? 4 : 1.5)); $left -gt 0; $left--) {
        @{ Customer = $customer; Placed = Get-DayBetween $customer.Joined $today }
    }
}

$orders = [Collections.Generic.List[object]]::new()
$orderLines = [Collections.Generic.List[object]]::new()
[object[]] $everyday = $products.Where({ $_.Price -lt 15 })
foreach ($visit in $visits | Sort-Object { $_.Placed } -Stable) {
    [int] $orderId = $orders.Count + 1
    [decimal] $total = 0
    $taken = [Collections.Generic.HashSet[int]]::new()
    foreach ($try in 0..(Get-Skewed 1.6)) {
        $product = Select-One ($random.NextDouble() -lt 0.6 ? $everyday : $products)
        if (-not $taken.Add($product.ProductId)) { continue }

        [int] $quantity = 1 + ($product.Price -gt 30 ? 0 : (Get-Skewed ($visit.Customer.Segment -eq 'Trade' ? 5 : 0.6)))
        $total += $product.Price * $quantity
        $orderLines.Add([ordered]@{
                OrderId   = $orderId
                Line      = $taken.Count
                ProductId = $product.ProductId
                Quantity  = $quantity
                UnitPrice = $product.Price
                Amount    = $product.Price * $quantity
            })
    }

    [datetime] $shipped = $visit.Placed.AddDays(1 + (Get-Skewed 2))
    $orders.Add([ordered]@{
            OrderId    = $orderId
            CustomerId = $visit.Customer.CustomerId
            StaffId    = $random.Next(5, 17)
            Placed     = $visit.Placed
            Shipped    = $shipped -le $today ? $shipped : ''
            ShipStreet = $visit.Customer.Street
            ShipCity   = $visit.Customer.City
            Total      = $total
        })
}

$null = New-Item -ItemType Directory -Force $Destination
Export-Table Categories $categories
Export-Table Products $products
Export-Table Staff $staff
Export-Table Customers $customers
Export-Table Orders $orders
Export-Table OrderLines $orderLines
