Compare-Job 'Kernel draws, 100,000 x 5 to 1e6' {
    Measure-Core KernelDraws
} 'SciPy gaussian_kde' { Measure-SciPy kernel } 3

Compare-Job 'Smoothed median, 10,000 x 1,000' { Measure-Core Median } 'SciPy bootstrap' { Measure-SciPy median } 2
