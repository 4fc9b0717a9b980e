Compare-Job 'Get-ColumnProfile -Path, 1e6 x 10' {
    $file = Get-InputFile 1e6; Measure-Script { Get-ColumnProfile $file } 3
} 'Import-Csv | Out-Null' { $file = Get-InputFile 1e6; Measure-Script { Import-Csv $file | Out-Null } } 10 -Rounds 3

Show-Figures 'Peak memory, reading 1 / 1e5 / 1e6 rows x 10' MB 1, 1e5, 1e6 {
    Measure-PeakMemory "Get-ColumnProfile '$(Get-InputFile $_)'"
}

Show-Figures 'Reading time, 1e5 / 1e6 rows x 10' s 1e5, 1e6 {
    $file = Get-InputFile $_
    Measure-Script { Get-ColumnProfile $file } 3
}

# Four columns, since pandas holds a whole workbook in memory. Its time is for writing alone; ours includes the drawing.
function Get-WritingCommand([int] $Rows, [string] $Ending) {
    "New-CorrelatedNormal 0.5 -Mean 0, 0, 0, 0 -Count $Rows -Seed 1 -OutFile '$Scratch/rows.$Ending'"
}

foreach ($case in @{ Ending = 'csv.gz'; Rows = '1e6' }, @{ Ending = 'xlsx'; Rows = '1e5' }) {
    Compare-Job "-OutFile .$($case.Ending), $($case.Rows) x 4" {
        Measure-Script ([scriptblock]::Create((Get-WritingCommand $case.Rows $case.Ending)))
    } 'pandas' {
        Measure-Python pandas_files.py $case.Rows, "$Scratch/peer.$($case.Ending)" -Packages pandas, openpyxl
    } 1
}

Show-Figures 'Writing time, .xlsx, 1e6 rows x 4' s xlsx {
    Measure-Script ([scriptblock]::Create((Get-WritingCommand 1e6 $_)))
}

foreach ($ending in 'csv.gz', 'xlsx') {
    Show-Figures "Peak memory, writing .$ending, 1e5 / 1e6 rows x 4" MB 1e5, 1e6 {
        Measure-PeakMemory (Get-WritingCommand $_ $ending)
    }
}

# Parquet should be at least as fast as our own CSV, and its memory should not grow with the rows that are written.
Compare-Job 'Parquet beside our CSV, write 1e7 x 4' {
    Measure-Script ([scriptblock]::Create((Get-WritingCommand 1e7 parquet)))
} '.csv' { Measure-Script ([scriptblock]::Create((Get-WritingCommand 1e7 csv))) } 1 -Rounds 3

Compare-Job 'Parquet beside our CSV, read 1e6 x 4' {
    & ([scriptblock]::Create((Get-WritingCommand 1e6 parquet)))
    Measure-Script { Get-ColumnProfile $Scratch/rows.parquet } 3
} '.csv' {
    & ([scriptblock]::Create((Get-WritingCommand 1e6 csv)))
    Measure-Script { Get-ColumnProfile $Scratch/rows.csv } 3
} 1 -Rounds 3

Show-Figures 'Peak memory, writing .parquet, 1e6 / 1e7 rows x 4' MB 1e6, 1e7 {
    Measure-PeakMemory (Get-WritingCommand $_ parquet)
}
