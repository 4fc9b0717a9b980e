BeforeAll { . $PSScriptRoot/Setup.ps1 }

Describe 'A signal that ends the process' -Skip:$IsWindows {
    It 'leaves the older file and no temporary one, after SIG<_>' -ForEach 'TERM', 'HUP' {
        if (sh -c "kill -$_ `$`$; echo alive") { Set-ItResult -Skipped -Because 'it is ignored, as under nohup' }
        $folder = New-Item -ItemType Directory $TestDrive/$_
        Set-Content $folder/out.csv.gz older
        $commands = "Import-Module '$RepositoryRoot/Simulation.psd1'; " +
        "New-CorrelatedNormal 0.4 -Count 1e12 -ThrottleLimit 1 -OutFile '$folder/out.csv.gz'"
        $program, $options = Get-PowerShellCommand
        $writer = [Diagnostics.Process]::Start($program, [string[]] (@($options) + '-Command' + $commands))
        try {
            # The waits only guard against a hang.
            $deadline = [datetime]::UtcNow.AddMinutes(2)
            do {
                Start-Sleep -Milliseconds 50
                $begun = Get-ChildItem $folder -Force -Filter *.tmp -ErrorAction Ignore | Where-Object Length -GT 0
            } until ($begun -or $writer.HasExited -or [datetime]::UtcNow -gt $deadline)
            $begun | Should -Not -BeNullOrEmpty

            sh -c "kill -$_ $($writer.Id)"
            $writer.WaitForExit(60000) | Should -BeTrue
        }
        finally { $writer.Kill() }
        (Get-ChildItem $folder -Force).Name | Should -Be out.csv.gz
        Get-Content $folder/out.csv.gz | Should -Be older
    }
}
