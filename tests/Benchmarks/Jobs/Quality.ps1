Show-Figures 'Comparing 50,000 rows x 10 / 40, with a holdout' s 10, 40 {
    $real, $holdout = (Get-InputFile 50000 $_), "$Scratch/holdout.csv"
    New-CorrelatedNormal 0.5 -Mean (, 0 * $_) -Count 50000 -Seed 2 -OutFile $holdout
    New-NeighborSample $real -Seed 1 -OutFile $Scratch/out.csv
    Measure-Script { Compare-SyntheticData $real $Scratch/out.csv -Holdout $holdout }
}
