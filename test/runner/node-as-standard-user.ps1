# Runs Node in the current folder as a new user who is no administrator, and passes on its output and exit status.
# For Windows PowerShell 5.1, as an administrator, on a machine that is thrown away: the user is left behind.
param([Parameter(Mandatory)] [string] $Arguments)
$ErrorActionPreference = 'Stop'

$name = "standard$(Get-Random -Maximum 1000000000)"
$usersGroup = 'S-1-5-32-545'
$password = ConvertTo-SecureString "Aa1-$([guid]::NewGuid())" -AsPlainText -Force
$null = New-LocalUser -Name $name -Password $password
Add-LocalGroupMember -SID $usersGroup -Member $name

# This gives an interactive logon, without which the storage cmdlets refuse a standard user.
# Start-Process would also hand on the administrator's environment, with folders that this user cannot open.
$start = New-Object System.Diagnostics.ProcessStartInfo -Property @{
  FileName               = @(Get-Command node.exe)[0].Source
  Arguments              = $Arguments
  WorkingDirectory       = (Get-Location).Path
  Domain                 = $env:COMPUTERNAME
  UserName               = $name
  Password               = $password
  LoadUserProfile        = $true
  UseShellExecute        = $false
  RedirectStandardOutput = $true
  RedirectStandardError  = $true
  StandardOutputEncoding = [System.Text.Encoding]::UTF8
  StandardErrorEncoding  = [System.Text.Encoding]::UTF8
}
$process = [System.Diagnostics.Process]::Start($start)
$errors = $process.StandardError.ReadToEndAsync()
$process.StandardOutput.ReadToEnd()
$errors.Result
$process.WaitForExit()
exit $process.ExitCode
