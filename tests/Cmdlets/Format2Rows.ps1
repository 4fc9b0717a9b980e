# Prints a hash of the seeded rows of each model file of format 2. The module must be imported.
function Get-RowsHash([object[]] $Rows) {
    [byte[]] $bytes = [Text.Encoding]::UTF8.GetBytes(($Rows | ConvertTo-Json -Compress))
    [Convert]::ToHexString([Security.Cryptography.SHA256]::HashData($bytes)).Substring(0, 12)
}

[string] $folder = "$PSScriptRoot/../Reference/format-2"
foreach ($name in 'iris', 'visits', 'ledger', 'hourly') {
    "$name $(Get-RowsHash (New-SyntheticData -Model $folder/$name.simmodel -Count 300 -Seed 1))"
}

$shop = New-SyntheticDatabase -Model $folder/shop.simmodel -Seed 1
foreach ($table in $shop.Keys) { "shop/$table $(Get-RowsHash $shop[$table])" }
