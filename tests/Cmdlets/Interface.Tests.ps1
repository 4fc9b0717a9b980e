BeforeAll {
    . $PSScriptRoot/Setup.ps1
    $released = Get-Content $Reference/released-interface.txt
    $current = & $PSScriptRoot/Interface.ps1
}

Describe 'The released interface' {
    It 'keeps every <_> fact' -ForEach @(
        'cmdlet', 'parameter', 'takes', 'position', 'alias', 'pipeline', 'optional'
        'output', 'type', 'property', 'value', 'error', 'variable'
    ) {
        $facts = $released -like "$_ *"
        $facts | Should -Not -BeNullOrEmpty
        $facts | Where-Object { $_ -cnotin $current } | Should -BeNullOrEmpty
    }

    It 'gains no parameter that a released cmdlet demands' {
        $cmdlets = $released -like 'cmdlet *' | ForEach-Object { (-split $_)[1] }
        $added = $current -like 'parameter *' | Where-Object { $_ -notin $released -and (-split $_)[1] -in $cmdlets }
        $added -replace '^parameter', 'optional' | Where-Object { $_ -and $_ -notin $current } | Should -BeNullOrEmpty
    }
}
