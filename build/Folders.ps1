# Replaces and removes folders that a running PowerShell may have loaded DLLs from. Windows locks those, so a folder is
# first renamed, which happens wholly or not at all.

# Renames the folder out of the way, and returns its new path; nothing if there is no such folder.
function Move-FolderAside([string] $Path) {
    if (-not (Test-Path -LiteralPath $Path)) { return }
    [string] $aside = "$Path-old-$([guid]::NewGuid().ToString('N'))"
    try { [IO.Directory]::Move($Path, $aside) }
    catch {
        throw "'$Path' is in use or protected, and was left as it is. Close every PowerShell that has loaded " +
        "Simulation, and try again. $($_.Exception.GetBaseException().Message)"
    }
    $aside
}

# What is still locked now goes with a later run.
function Remove-FoldersSetAside([string] $Path) {
    Get-ChildItem -LiteralPath (Split-Path $Path) -Filter "$(Split-Path -Leaf $Path)-old-*" -ErrorAction Ignore |
        Remove-Item -Recurse -Force -ErrorAction Ignore
}

function Remove-WholeFolder([string] $Path) {
    $null = Move-FolderAside $Path
    Remove-FoldersSetAside $Path
}

# Has the script fill a new folder, whose path it is given, and only then puts that in the old one's place.
function Update-WholeFolder([string] $Path, [scriptblock] $Fill) {
    [string] $staged = "$Path-new"
    Remove-WholeFolder $staged
    try {
        $null = [IO.Directory]::CreateDirectory($staged)
        & $Fill $staged
        [string] $aside = Move-FolderAside $Path
        try { [IO.Directory]::Move($staged, $Path) }
        catch {
            if ($aside) { [IO.Directory]::Move($aside, $Path) }
            throw
        }
        Remove-FoldersSetAside $Path
    }
    finally { Remove-WholeFolder $staged }
}
