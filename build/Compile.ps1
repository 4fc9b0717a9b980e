# Compiles the module into module/bin, and writes its help into en-US.
. $PSScriptRoot/Common.ps1

Invoke-Dotnet build $RepositoryRoot/src/Simulation.Cmdlets --configuration Release --verbosity quiet

[string] $compiled = "$RepositoryRoot/artifacts/bin/Simulation.Cmdlets/release"
[string] $binaries = (New-Item -ItemType Directory -Force $RepositoryRoot/module/bin).FullName
foreach ($file in Get-ChildItem -LiteralPath $compiled -Filter *.dll) {
    [IO.FileInfo] $target = Join-Path $binaries $file.Name
    if ($target.LastWriteTimeUtc -ne $file.LastWriteTimeUtc) {
        # Overwriting in place would corrupt a session that has the older file loaded.
        $target.Delete()
        $null = $file.CopyTo($target.FullName)
    }
}

[IO.FileInfo] $help = "$RepositoryRoot/en-US/Simulation.Cmdlets.dll-Help.xml"
[string[]] $helpSources = "$compiled/Simulation.Cmdlets.xml", "$PSScriptRoot/Help.ps1", "$RepositoryRoot/module/about_Simulation.help.txt"
if (Get-Item -LiteralPath $helpSources | Where-Object LastWriteTimeUtc -GT $help.LastWriteTimeUtc) {
    Invoke-PowerShell $PSScriptRoot/Help.ps1 -Comments $helpSources[0] -Destination $help.DirectoryName
}
