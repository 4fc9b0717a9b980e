BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'A script block as the statistic' {
    It 'gives a script block the samples that a named statistic gets' {
        $options = @{ Path = $Mtcars; Property = 'model', 'mpg', 'wt'; Seed = 7; Replicates = 30; Kernel = 'Cosine' }
        $named = (Invoke-KernelBoot Mean @options)[1]
        $byParameter = { param($rows) ($rows.wt | Measure-Object -Average).Average }
        foreach ($script in $byParameter, { ($_.wt | Measure-Object -Average).Average }) {
            $scripted = Invoke-KernelBoot $script @options
            $gaps = 0..29 | ForEach-Object { [math]::Abs($scripted.Replicates[$_] - $named.Replicates[$_]) }
            $gaps | Should -BeLessThan 1e-12
        }
    }

    It 'makes one result of each component of <Kind>' -ForEach @(
        @{ Kind = 'an array'; Script = { $_[0], $_[1] }; Names = 'Value1', 'Value2' }
        @{ Kind = 'a hashtable'; Script = { @{ b = $_[1]; a = $_[0] } }; Names = 'a', 'b' }
        @{ Kind = 'an object'; Script = { [pscustomobject]@{ Label = 'x'; z = $_[0]; y = $_[1] } }; Names = 'z', 'y' }
    ) {
        $results = 1..9 | Invoke-KernelBoot $Script -Replicates 9
        $results.Name | Should -Be $Names
        $results.Estimate | Should -Be 1, 2
    }

    It 'takes the figures of Measure-Object' {
        $results = 1..9 | Invoke-KernelBoot { $_ | Measure-Object -Average } -Replicates 9 3> $null
        ($results | Where-Object Name -EQ Average).Estimate | Should -Be 5
    }

    It 'lets a script block see the variables and functions of its caller' {
        $offset = 100
        function Get-First($Values) { $Values[0] }
        (5..9 | Invoke-KernelBoot { $offset + (Get-First $_) } -Replicates 9).Estimate | Should -Be 105
    }

    It 'stops at an error in the script block, and names the replicate' {
        foreach ($failure in { throw 'boom' }, { Write-Error boom }) {
            $calls = @{ Count = 0 }
            $statistic = { if (++$calls['Count'] -eq 4) { & $failure }; 1 }
            Assert-Error { 1..9 | Invoke-KernelBoot $statistic } StatisticFailed '*replicate 3*boom*'
        }
    }

    It 'gives the error <Id> for the block <Statistic>' -ForEach @(
        @{ Id = 'StatisticShapeChanged'; Statistic = { $_ -gt 5 }; Like = '*4 values*replicate*' }
        @{ Id = 'StatisticFailed'; Statistic = { break }; Like = '*break*' }
        @{ Id = 'StatisticNotNumeric'; Statistic = { 'text' }; Like = "*'text'*" }
    ) {
        Assert-Error { 1..9 | Invoke-KernelBoot $Statistic -Seed 1 } $Id $Like
    }

    It 'sees flags and codes as they are, and positive columns positive' {
        $results = Invoke-KernelBoot -Path $Mtcars -Replicates 40 -Seed 1 3> $null {
            [ordered]@{
                Odd    = @($_ | Where-Object { $_.am -notin 0, 1 -or $_.cyl -notin 4, 6, 8 -or $_.hp -le 0 }).Count
                Manual = ($_ | Where-Object am -EQ 1 | Measure-Object mpg -Average).Average
            }
        }
        $results[0].Replicates | Sort-Object -Unique | Should -Be 0
        $results[1].Replicates | Where-Object { [double]::IsNaN($_) } | Should -BeNullOrEmpty
    }

    It 'has its rows piped to it, if it has <Kind>' -ForEach @(
        @{ Kind = 'three parts'; Script = { begin { $sum = 0 } process { $sum += $_ } end { $sum } } }
        @{ Kind = 'begin and end'; Script = { begin { $sum = 0 } end { $args[0].ForEach{ $sum += $_ }; $sum } } }
        @{
            Kind   = 'a pipeline parameter'
            Script = { param([Parameter(ValueFromPipeline)] $x) begin { $sum = 0 } process { $sum += $x } end { $sum } }
        }
    ) {
        (1..9 | Invoke-KernelBoot $Script -Replicates 9).Estimate | Should -Be 45
    }

    It 'gets the same samples as columns, on one object or by its parameters'' names' {
        $options = @{ Path = $Mtcars; Seed = 1; Replicates = 20; Kernel = 'Gaussian' }
        $rows = Invoke-KernelBoot { $_[3].mpg / $_[5].wt * $_.Count } @options
        foreach ($script in { $_.mpg[3] / $_.wt[5] * $_.Count }, { param($wt, $mpg, $n = 32) $mpg[3] / $wt[5] * $n }) {
            (Invoke-KernelBoot $script -AsColumns @options).Replicates | Should -Be $rows.Replicates
        }
        Assert-Error { Invoke-KernelBoot { param($mpg, $wtt) 1 } -AsColumns @options } UnknownColumn "*'wtt'*'wt'*"
    }

    It 'gets typed columns, with their gaps' {
        $rows = 'Size,Kind,Day,Gap', '1,a,2024-01-05,2024-01-05', ',b,2024-03-09,', '4,,2024-02-01,' | ConvertFrom-Csv
        $seen = [Collections.Generic.List[object]]::new()
        $null = $rows | Invoke-KernelBoot { $seen.Add($_); 1 } -AsColumns -Replicates 2 3> $null
        $types = 'Size', 'Kind', 'Day', 'Gap' | ForEach-Object { $seen[0].$_.GetType().Name }
        $types | Should -Be 'Double[]', 'String[]', 'DateTime[]', 'Object[]'
        [double]::IsNaN($seen[0].Size[1]) | Should -BeTrue
    }
}

Describe 'A script block on several threads' {
    BeforeAll {
        $common = @{ Path = $Mtcars; Property = 'mpg', 'am'; Seed = 1; Replicates = 40; Kernel = 'None' }

        # The pause leaves work for the second thread, however late it starts.
        function Wait-Briefly { Start-Sleep -Milliseconds 8 }
        $tools = New-Module {
            $script:factor = 3
            function Get-Scaled($Value) { $Value * $script:factor }
            function Get-Tripled($Value) { Get-Scaled $Value }
            Export-ModuleMember Get-Tripled
        } | Import-Module -PassThru
    }

    AfterAll { Remove-Module $tools }

    It 'takes the caller''s variables, functions, aliases, blocks and modules along' {
        $offsets = @{ Low = 1, 2 }
        $square = { param($x) $x * $x }
        filter Add-Offset { $_ + $offsets.Low[1] }
        Set-Alias triple Get-Tripled
        $statistic = { param($rows) Wait-Briefly; triple (& $square ($rows[0].mpg | Add-Offset)) }

        $one = Invoke-KernelBoot $statistic @common -ThrottleLimit 1
        $messages, $several = (Invoke-KernelBoot $statistic @common -ThrottleLimit 2 -Verbose *>&1).Where(
            { $_ -is [Management.Automation.InformationalRecord] }, 'Split')
        "$messages" | Should -BeLike '*Another thread runs a copy*'
        "$messages" | Should -Not -BeLike '*one thread*'
        $several.Estimate | Should -Be (3 * 23 * 23)
        $several.Replicates | Should -Be $one.Replicates
    }

    It 'keeps the effect of <Statistic>, by staying on one thread' -ForEach @(
        @{ Statistic = { $script:calls++ }; Count = { $script:calls } }
        @{ Statistic = { $tally.Calls += 1 }; Count = { $tally.Calls } }
        @{ Statistic = { $other = $tally; $other['Calls']++ }; Count = { $tally.Calls } }
        @{ Statistic = { $kept.Add($_[0]) }; Count = { [Collections.Generic.HashSet[psobject]]::new($kept).Count } }
        @{ Statistic = { Add-Call }; Count = { $tally.Calls } }
        @{ Statistic = { Add-Content $log 1 }; Count = { (Get-Content $log).Count } }
    ) {
        $script:calls = 0
        $tally = @{ Calls = 0 }
        $kept = [Collections.Generic.List[psobject]]::new()
        $log = "$TestDrive/calls.txt"
        function Add-Call { $tally.Calls++ }

        $withResult = [scriptblock]::Create("$Statistic; `$_[0].mpg")
        $null = Invoke-KernelBoot $withResult @common -ThrottleLimit 2 -WarningVariable warned 3> $null
        & $Count | Should -Be 41
        "$warned" | Should -BeLike '*runs on one thread, because*'
    }

    It 'gives the error that one thread gives, also under strict mode' {
        Set-StrictMode -Version 2
        $statistic = { Wait-Briefly; $_[0].mpg -gt 30 ? $_[0].NoSuchColumn : 1 }
        $messages = foreach ($threads in 1, 2) {
            try { Invoke-KernelBoot $statistic @common -ThrottleLimit $threads } catch { "$_" }
        }
        $messages[0] | Should -BeLike '*replicate*NoSuchColumn*'
        $messages[1] | Should -Be $messages[0]
    }

    It 'does not trust a copy that lacks the caller''s type extensions' {
        Update-TypeData -TypeName System.Double -MemberName Halved -MemberType ScriptProperty -Value { $this / 2 }
        try {
            $statistic = { Wait-Briefly; $_[0].mpg.Halved }
            $one = Invoke-KernelBoot $statistic @common -ThrottleLimit 1
            (Invoke-KernelBoot $statistic @common -ThrottleLimit 2).Replicates | Should -Be $one.Replicates
        }
        finally { Remove-TypeData System.Double }
    }

    It 'stops every thread in the midst of <_>' -ForEach 'while ($true) { }', 'Start-Sleep 600' {
        $statistic = "{ if ((`$_ -join '') -ne '123456789') { $_ }; 1 }"
        Assert-Stops "1..9 | Invoke-KernelBoot $statistic -ThrottleLimit 3" -AfterMilliseconds 1500
    }
}
