# Starts and stops a real PostgreSQL server on the loopback address, in a temporary folder.

# The folder with initdb, pg_ctl and psql, or nothing.
function Find-PostgresPrograms {
    if ($IsWindows) { return }
    [string[]] $found = @(
        (Get-Item /usr/lib/postgresql/*/bin/initdb -ErrorAction Ignore).FullName | Sort-Object -Descending
        (Get-Command initdb -CommandType Application -ErrorAction Ignore).Source
    ) -ne $null
    if ($found) { Split-Path $found[0] }
}

# The server refuses to run as root.
function Invoke-PostgresProgram([string] $Name, [string[]] $Arguments) {
    [string[]] $asUser = if ([Environment]::IsPrivilegedProcess) { '/usr/sbin/runuser', '-u', 'nobody', '--' }
    $program, $rest = @($asUser; Join-Path (Find-PostgresPrograms) $Name; $Arguments) -ne $null
    $output = & $program @rest 2>&1
    if ($LASTEXITCODE -ne 0) { throw "$Name failed: $output" }
}

# The user postgres needs no password. Any other does.
function Start-PostgresServer {
    [string] $folder = Join-Path ([IO.Path]::GetTempPath()) "simulation-$([guid]::NewGuid().ToString('N'))"
    Invoke-PostgresProgram initdb '-D', $folder, '-U', postgres, '-A', trust, '-E', UTF8, '--no-locale', '--no-sync'
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    [int] $port = $listener.LocalEndpoint.Port
    $listener.Stop()
    Set-Content $folder/pg_hba.conf 'host all postgres 127.0.0.1/32 trust', 'host all all 127.0.0.1/32 md5'
    Add-Content $folder/postgresql.conf "port = $port", "listen_addresses = '127.0.0.1'", "unix_socket_directories = ''"
    Invoke-PostgresProgram pg_ctl start, '-w', '-D', $folder, '-l', "$folder/log"
    [pscustomobject]@{ Folder = $folder; Url = "postgresql://postgres@127.0.0.1:$port" }
}

function Stop-PostgresServer([pscustomobject] $Server) {
    Invoke-PostgresProgram pg_ctl stop, '-D', $Server.Folder, '-m', immediate
    Remove-Item -LiteralPath $Server.Folder -Recurse -Force
}

# Runs the script, and returns its rows with a bar between the values.
function Invoke-Psql([string] $Url, [string] $Script, [switch] $IgnoreErrors) {
    [string] $psql = Join-Path (Find-PostgresPrograms) psql
    [string] $stop = "--set=ON_ERROR_STOP=$(-not $IgnoreErrors)"
    $output = $Script | & $psql --no-psqlrc --quiet --no-align --tuples-only $stop $Url 2>&1
    if ($LASTEXITCODE -ne 0) { throw "psql failed: $output" }
    $output | Where-Object { $_ -is [string] }
}
