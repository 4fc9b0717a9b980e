# Simulates from the bundled samples: one table, with real and simulated figures side by side, and then a database.
$ErrorActionPreference = 'Stop'
Import-Module $PSScriptRoot/../Simulation.psd1

[object[]] $real = Import-Csv -LiteralPath $SimulationSamples/iris.csv
[object[]] $simulated = $real | New-SyntheticData -Count 10000 -Seed 1

'', 'Import-Csv iris.csv | New-SyntheticData -Count 10000 -Seed 1'
$simulated | Select-Object -First 5 | Format-Table | Out-String -Width 80 -Stream

$comparison = $simulated | Compare-SyntheticData -Reference $real -Seed 1
'The 150 real rows beside the 10,000 simulated ones:'
$comparison.Columns | Out-String -Width 80 -Stream
$comparison | Out-String -Width 80 -Stream

'New-NeighborSample blends real rows instead, which keeps more of a small table and gives more of it away:'
$real | New-NeighborSample -Count 10000 -Seed 1 | Compare-SyntheticData -Reference $real -Seed 1 |
    Out-String -Width 80 -Stream

'New-SyntheticDatabase shop -Scale 10 -Seed 1'
'Six linked tables, with nothing declared. Here is one new customer, with an order and its lines:'
$shop = New-SyntheticDatabase $SimulationSamples/shop -Scale 10 -Seed 1 -WarningVariable warnings 3> $null
$order = $shop.Orders[0]
$shop.Customers | Where-Object CustomerId -EQ $order.CustomerId |
    Format-Table CustomerId, FirstName, LastName, Street, City | Out-String -Width 80 -Stream
$order | Format-Table OrderId, CustomerId, ShipStreet, ShipCity, Total | Out-String -Width 80 -Stream
$shop.OrderLines | Where-Object OrderId -EQ $order.OrderId | Format-Table | Out-String -Width 80 -Stream
$shop.Keys.ForEach({ "$($shop[$_].Count) $_" }) -join ', '
$warnings.Message
