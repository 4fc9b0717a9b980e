# Fails if a line of C# or PowerShell is longer than .editorconfig allows, which dotnet format does not check.
param([string] $Root = (Split-Path $PSScriptRoot))

[string[]] $extensions = '.cs', '.ps1', '.psm1'
[string[]] $outputFolders = 'artifacts', 'out'

# Hidden folders, such as .git, and what the build makes are passed over.
function Get-SourceFile {
    Get-ChildItem -LiteralPath $Root -File
    Get-ChildItem -LiteralPath $Root -Directory |
        Where-Object Name -NotIn $outputFolders |
        Get-ChildItem -Recurse -File
}

function Find-LongLine([IO.FileInfo] $File, [int] $Limit) {
    [string] $name = [IO.Path]::GetRelativePath($Root, $File.FullName)
    [int] $number = 0
    foreach ($line in [IO.File]::ReadAllLines($File.FullName)) {
        $number++
        if ($line.Length -gt $Limit) { "${name}:${number}: $($line.Length) characters" }
    }
}

$setting = Select-String -LiteralPath $Root/.editorconfig -Pattern '^max_line_length\s*=\s*(\d+)'
if (@($setting).Count -ne 1) { throw '.editorconfig must set max_line_length once.' }
[int] $limit = $setting.Matches[0].Groups[1].Value

[string[]] $longLines = Get-SourceFile |
    Where-Object Extension -In $extensions |
    ForEach-Object { Find-LongLine $_ $limit }
if ($longLines) {
    $longLines | Write-Host
    throw "Lines over $limit characters: $($longLines.Count)."
}
