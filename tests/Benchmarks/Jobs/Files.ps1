Compare-Job 'Get-ColumnProfile -Path, 1e6 x 10' {
    $file = Get-InputFile 1e6; Measure-Script { Get-ColumnProfile $file } 3
} 'Import-Csv | Out-Null' { $file = Get-InputFile 1e6; Measure-Script { Import-Csv $file | Out-Null } } 10 -Rounds 3

Show-Figures 'Peak memory, reading 1 / 1e5 / 1e6 rows x 10' MB 1, 1e5, 1e6 { Measure-PeakMemory "Get-ColumnProfile '$(Get-InputFile $_)'" }

Show-Figures 'Reading time, 1e5 / 1e6 rows x 10' s 1e5, 1e6 { $file = Get-InputFile $_; Measure-Script { Get-ColumnProfile $file } 3 }
