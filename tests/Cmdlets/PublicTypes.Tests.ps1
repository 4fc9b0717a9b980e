BeforeAll {
    . $PSScriptRoot/Setup.ps1

    # Adds the type, and all of ours that a script can meet through it.
    function Add-Reachable([type] $Type, [Collections.Generic.HashSet[type]] $Found) {
        if ($null -eq $Type -or -not $Found.Add($Type)) { return }
        [type[]] $next = $Type.GenericTypeArguments + $Type.GetElementType()
        if ($Type.IsConstructedGenericType) { $next += $Type.GetGenericTypeDefinition() }
        if ($Type.Namespace -like 'Simulation*') {
            $next += $Type.BaseType
            $next += $Type.GetProperties('Public, Instance').ForEach('PropertyType')
        }
        foreach ($each in $next) { Add-Reachable $each $Found }
    }
}

Describe 'The core' {
    It 'makes public only the types of parameters, outputs and errors' {
        $cmdlets = (Get-Module Simulation).ExportedCmdlets.Values
        $core = [Simulation.SimulationException].Assembly
        $roots = @(
            $cmdlets.Parameters.Values.ParameterType
            $cmdlets.OutputType.Type
            [Simulation.SimulationException]

            # -Statistic takes it, inside a type that also takes a script block.
            $core.GetType('Simulation.Kernels.StatisticName')
        )
        $reachable = [Collections.Generic.HashSet[type]]::new()
        foreach ($root in $roots) { Add-Reachable $root $reachable }

        $public = $core.GetExportedTypes()
        $public | Should -Contain ([Simulation.Neighbors.NeighborCandidate])
        $public.Where({ -not $reachable.Contains($_) }).FullName | Should -BeNullOrEmpty
    }
}
