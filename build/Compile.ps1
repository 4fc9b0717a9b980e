# Compiles the module into module/bin, and writes its help into en-US.
$ErrorActionPreference = 'Stop'
. $PSScriptRoot/Common.ps1
. $PSScriptRoot/Folders.ps1

# One line for each DLL, with its time.
function Get-Contents([string] $Folder) {
    Get-ChildItem -LiteralPath $Folder -Filter *.dll -ErrorAction Ignore |
        ForEach-Object { "$($_.Name) $($_.LastWriteTimeUtc.Ticks)" }
}

Invoke-Dotnet build $RepositoryRoot/src/Simulation.Cmdlets --configuration Release --verbosity quiet

[string] $compiled = "$RepositoryRoot/artifacts/bin/Simulation.Cmdlets/release"
[string] $binaries = Join-Path $RepositoryRoot module bin
if ("$(Get-Contents $compiled)" -ne "$(Get-Contents $binaries)") {
    Update-WholeFolder $binaries {
        param([string] $Staged)
        Get-ChildItem -LiteralPath $compiled -Filter *.dll | Copy-Item -Destination $Staged
    }
}

[IO.FileInfo] $help = "$RepositoryRoot/en-US/Simulation.Cmdlets.dll-Help.xml"
[string[]] $helpSources = @(
    "$compiled/Simulation.Cmdlets.xml"
    "$PSScriptRoot/Help.ps1"
    "$RepositoryRoot/module/about_Simulation.help.txt"
)
if (Get-Item -LiteralPath $helpSources | Where-Object LastWriteTimeUtc -GT $help.LastWriteTimeUtc) {
    Invoke-PowerShell $PSScriptRoot/Help.ps1 -Comments $helpSources[0] -Destination $help.DirectoryName
}
