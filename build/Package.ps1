# Gathers the built module's files, and packs them into out/ or installs them for the current user.
param(
    [switch] $Install,

    # The folder of modules to install into, in place of the current user's.
    [string] $Modules
)

$ErrorActionPreference = 'Stop'
. $PSScriptRoot/Common.ps1
. $PSScriptRoot/Folders.ps1

[hashtable] $manifest = Import-PowerShellDataFile -LiteralPath $RepositoryRoot/Simulation.psd1
[string] $version = $manifest.ModuleVersion

function Copy-Module([string] $Destination) {
    foreach ($part in 'Simulation.psd1', 'README.md', 'module', 'en-US', 'docs') {
        Copy-Item -LiteralPath $RepositoryRoot/$part -Destination $Destination -Recurse
    }
}

function Get-UserModuleFolder {
    if ($IsWindows) { Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules }
    else { [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES') }
}

if ($Install) {
    if (-not $Modules) { $Modules = Get-UserModuleFolder }
    [string] $target = Join-Path $Modules Simulation $version
    Update-WholeFolder $target ${function:Copy-Module}
    "Installed Simulation $version in $target. In a new session, try: Get-Help about_Simulation"
    return
}

# dotnet pack works under every PowerShell; Compress-PSResource came after 7.4. Repositories find commands by the tags.
[string] $stage = Join-Path $RepositoryRoot artifacts stage
[string[]] $commandTags = $manifest.CmdletsToExport.ForEach{ "PSCmdlet_$_", "PSCommand_$_" }
[string[]] $tags = $manifest.PrivateData.PSData.Tags + 'PSModule', 'PSIncludes_Cmdlet' + $commandTags
Update-WholeFolder $stage ${function:Copy-Module}
Set-Content -LiteralPath $stage/Simulation.nuspec -Value @"
<package xmlns="http://schemas.microsoft.com/packaging/2013/05/nuspec.xsd">
  <metadata>
    <id>Simulation</id>
    <version>$version</version>
    <authors>$($manifest.Author)</authors>
    <copyright>$($manifest.Copyright)</copyright>
    <description>$([Security.SecurityElement]::Escape($manifest.Description))</description>
    <readme>README.md</readme>
    <tags>$tags</tags>
  </metadata>
</package>
"@

# Its advice about a lib folder is for .NET libraries.
Invoke-Dotnet pack $stage/Simulation.nuspec --output $RepositoryRoot/out 2>&1 |
    Where-Object { "$_" -notmatch "'lib' folder|Successfully" }
"Wrote $(Join-Path $RepositoryRoot out/Simulation.$version.nupkg)"
