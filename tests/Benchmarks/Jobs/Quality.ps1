Compare-Job 'Comparing 50,000 x 40, with a holdout' {
    [string] $real = Get-InputFile 50000 40
    New-CorrelatedNormal 0.5 -Mean (, 0 * 40) -Count 50000 -Seed 2 -OutFile $Scratch/holdout.csv
    New-CorrelatedNormal 0.45 -Mean (, 0 * 40) -Count 50000 -Seed 3 -OutFile $Scratch/simulated.csv
    Measure-Script { Compare-SyntheticData $real $Scratch/simulated.csv -Holdout $Scratch/holdout.csv }
} 'scikit-learn and SciPy' {
    [string[]] $files = (Get-InputFile 50000 40), "$Scratch/holdout.csv", "$Scratch/simulated.csv"
    Measure-Python quality.py $files -Packages pandas, scipy, sklearn -Install 'pip install pandas scipy scikit-learn'
} 1
