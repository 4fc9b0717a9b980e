Compare-Job 'Correlated normals, 1e6 x 10' { Measure-Core Normal } 'R mvnfast' { Measure-R normal } 2

Compare-Job 'Correlated normals to a file' {
    Measure-Script { New-CorrelatedNormal 0.5 -Mean (, 0 * 10) -Count 1e6 -OutFile $Scratch/out.csv } 8
} 'R mvnfast, fwrite' { Measure-R normal_file } 1

Compare-Job 'Correlated data, 1e6 x 10 mixed columns' { Measure-Core MixedColumns } 'NumPy, SciPy ppf' {
    Measure-Python copula.py -Packages scipy
} 2

Compare-Job 'Eigenvectors, 300 x 300' { Measure-Core Eigen } 'MathNet' { Measure-Core EigenMathNet } 1

Show-Figures 'Nearest correlation matrix, 300 variables' s 300 { Measure-Core Repair }
