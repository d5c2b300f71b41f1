# Saves what Windows' own storage cmdlets report, as JSON.
param([Parameter(Mandatory)] [string] $OutFile)
$ErrorActionPreference = 'Stop'

# The properties as CIM holds them: PowerShell would turn numbers such as PartitionStyle into words.
function Select-Raw([string[]] $Names) {
    process {
        $row = @{}
        foreach ($name in $Names) { $row[$name] = $_.CimInstanceProperties[$name].Value }
        $row
    }
}

$storage = @{
    disks      = @(Get-Disk | Select-Raw Number, Size, LogicalSectorSize, PhysicalSectorSize, PartitionStyle, Guid,
        Signature, IsOffline, IsReadOnly, IsBoot, IsSystem)
    partitions = @(Get-Partition | Select-Raw DiskNumber, PartitionNumber, Offset, Size, GptType, MbrType, Guid,
        IsActive, AccessPaths)
    volumes    = @(Get-Volume | Select-Raw Path, FileSystem, FileSystemLabel, Size, AllocationUnitSize)
}
[IO.File]::WriteAllText($OutFile, (ConvertTo-Json $storage -Depth 4))
