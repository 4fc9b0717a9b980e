BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'Parameters' {
    It 'have types that tell what they take, InputObject aside' {
        $cmdlets = (Get-Module Simulation).ExportedCmdlets.Values
        $cmdlets | Should -Not -BeNullOrEmpty
        $looseTypes = [object], [object[]], [psobject], [psobject[]]
        $loose = foreach ($cmdlet in $cmdlets) {
            $cmdlet.Parameters.Values |
                Where-Object { $_.Name -ne 'InputObject' -and $_.ParameterType -in $looseTypes } |
                ForEach-Object { "$cmdlet -$($_.Name)" }
        }
        $loose -join ', ' | Should -BeNullOrEmpty
    }
}
