BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'New-NeighborSample and Find-OptimalNeighbors' {
    It 'keeps a grouping column that -Property leaves out' {
        $rows = New-NeighborSample $Iris -Property Petal* -GroupBy species -Seed 1
        $rows[0].psobject.Properties.Name | Should -Be Petal.Length, Petal.Width, Species
        ($rows | Group-Object Species).ForEach('Count') | Should -Be 50, 50, 50
    }

    It 'takes a size for each group, also from a CSV file' {
        $found = Find-OptimalNeighbors $Iris -GroupBy Species -MaxNeighbors 4 -Seed 1 3> $null
        $choices = $found | ConvertTo-Csv | ConvertFrom-Csv
        $choices[0].Neighbors = 1
        $choices[1].Neighbors = 4
        $real = Import-Csv $Iris | ConvertTo-Csv -UseQuotes Never
        $rows = New-NeighborSample $Iris -GroupBy Species -Neighbors $choices -Method Classic -Seed 1
        $copies = $rows | ConvertTo-Csv -UseQuotes Never | Where-Object { $_ -in $real }
        ($copies -like '*setosa').Count | Should -Be 50
        $copies -like '*versicolor' | Should -BeNullOrEmpty
        Assert-Error { New-NeighborSample $Iris -Neighbors $choices } NeighborsDoNotMatchGroups '*-GroupBy*'
    }

    It 'takes the one size chosen for a whole table' {
        $choice = Find-OptimalNeighbors $Faithful -Seed 1
        New-NeighborSample $Faithful -Neighbors $choice -Seed 1 | ConvertTo-Csv |
            Should -Be (New-NeighborSample $Faithful -Neighbors $choice.Neighbors -Seed 1 | ConvertTo-Csv)
    }

    It 'refuses -Neighbors <_>' -ForEach 0, 2.5, 'many' {
        Assert-Error { New-NeighborSample $Iris -Neighbors $_ } InvalidNeighbors
    }

    It 'stops a long search' {
        Assert-Stops "Find-OptimalNeighbors '$Iris' -Criterion Moments -Replicates 1000000 -MaxNeighbors 100"
    }
}
