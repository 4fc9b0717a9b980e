@{
    RootModule           = 'module/Simulation.psm1'
    ModuleVersion        = '1.2.0'
    GUID                 = 'be1af585-710d-4173-823a-35755dd45ead'
    Author               = 'The Simulation maintainers'
    CompanyName          = 'The Simulation project'
    Copyright            = '(c) The Simulation maintainers'
    Description          = 'Turns a real table, or a correlation matrix, into any amount of realistic simulated data, and measures which variables carry a table''s structure.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @(
        'module/views/Correlation.ps1xml'
        'module/views/DatabaseQuality.ps1xml'
        'module/views/Databases.ps1xml'
        'module/views/Kernels.ps1xml'
        'module/views/Links.ps1xml'
        'module/views/Neighbors.ps1xml'
        'module/views/Quality.ps1xml'
        'module/views/Rules.ps1xml'
        'module/views/Synthetic.ps1xml'
        'module/views/Tables.ps1xml'
        'module/views/Vwuo.ps1xml'
    )
    CmdletsToExport      = @(
        'Compare-SyntheticData'
        'Compare-SyntheticDatabase'
        'Find-DataRule'
        'Find-OptimalNeighbors'
        'Find-TableLink'
        'Find-VwuoMultiplier'
        'Get-ColumnProfile'
        'Get-KernelBandwidth'
        'Get-VwuoSurface'
        'Invoke-KernelBoot'
        'Measure-VwuoWeights'
        'New-CorrelatedData'
        'New-CorrelatedNormal'
        'New-KernelSample'
        'New-NeighborSample'
        'New-SyntheticData'
        'New-SyntheticDatabase'
        'New-SyntheticModel'
        'Repair-CorrelationMatrix'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @('SimulationSamples')
    PrivateData          = @{
        PSData = @{
            ReleaseNotes = 'Entities and series, linked tables, database servers and Parquet. See docs/upgrading.md.'
            Tags         = @('Simulation', 'SyntheticData', 'TestData', 'Bootstrap', 'Statistics', 'CSV', 'PSEdition_Core', 'Linux')
        }
    }
}
