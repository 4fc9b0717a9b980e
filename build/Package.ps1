# Gathers the built module's files, and packs them into out/ or installs them for the current user.
param([switch] $Install)

. $PSScriptRoot/Common.ps1

[hashtable] $manifest = Import-PowerShellDataFile -LiteralPath $RepositoryRoot/Simulation.psd1
[string] $version = $manifest.ModuleVersion

function Copy-Module([string] $Destination) {
    Remove-Folder $Destination
    $null = New-Item -ItemType Directory $Destination
    foreach ($part in 'Simulation.psd1', 'README.md', 'module', 'en-US', 'docs') {
        Copy-Item -LiteralPath $RepositoryRoot/$part -Destination $Destination -Recurse
    }
}

if ($Install) {
    [string] $modules = if ($IsWindows) { Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell/Modules }
    else { [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES') }

    # An installed copy gives way only to a whole new one.
    [string] $target = Join-Path $modules Simulation/$version
    Copy-Module "$target-new"
    Remove-Folder $target
    Move-Item -LiteralPath "$target-new" -Destination $target
    "Installed Simulation $version in $target. In a new session, try: Get-Help about_Simulation"
    return
}

# dotnet pack works under every PowerShell; Compress-PSResource came after 7.4. The tags are how repositories find commands.
[string] $stage = "$RepositoryRoot/artifacts/stage"
[string[]] $tags = $manifest.PrivateData.PSData.Tags + 'PSModule', 'PSIncludes_Cmdlet' + $manifest.CmdletsToExport.ForEach{ "PSCmdlet_$_", "PSCommand_$_" }
Copy-Module $stage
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
Invoke-Dotnet pack $stage/Simulation.nuspec --output $RepositoryRoot/out 2>&1 | Where-Object { "$_" -notmatch "'lib' folder|Successfully" }
"Wrote $(Join-Path $RepositoryRoot out/Simulation.$version.nupkg)"
