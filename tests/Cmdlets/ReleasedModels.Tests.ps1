BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'The model files of earlier releases' {
    It 'give the rows that they gave' {
        & $PSScriptRoot/ModelRows.ps1 3> $null | Should -Be (Get-Content $Reference/released-models.txt)
    }

    It 'give the rows that they gave, in format 2 too' {
        & $PSScriptRoot/Format2Rows.ps1 3> $null | Should -Be (Get-Content $Reference/format-2/rows.txt)
    }
}
