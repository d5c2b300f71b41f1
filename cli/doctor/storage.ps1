# This text goes on the command line, which no execution policy governs. A double quote would not survive there.
if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') { exit 77 }
$ProgressPreference = 'SilentlyContinue'

function Get-Instances($Cmdlet, $Namespace, $ClassName) {
    if ($Cmdlet) {
        try { return & $Cmdlet -ErrorAction Stop } catch [System.Management.Automation.CommandNotFoundException] { }
    }
    Get-CimInstance -Namespace $Namespace -ClassName $ClassName -ErrorAction Stop
}

# Prints a line of JSON, with the rows or the error. It is ASCII, as Windows PowerShell writes in the console's code page.
function Send-Rows($Query, $Cmdlet, $Namespace, $ClassName, $Names) {
    $reply = @{ query = $Query }
    try {
        $reply.rows = @(foreach ($instance in Get-Instances $Cmdlet $Namespace $ClassName) {
            $row = @{}
            # As CIM holds them: PowerShell would turn numbers such as BusType into words.
            foreach ($name in $Names) { $row[$name] = $instance.CimInstanceProperties[$name].Value }
            $row
        })
    } catch {
        $reply.error = $_.Exception.Message
    }
    $json = ConvertTo-Json -InputObject $reply -Depth 4 -Compress
    [Console]::Out.WriteLine([regex]::Replace($json, '[^ -~]', { '\u{0:x4}' -f [int][char]$args[0].Value }))
}
