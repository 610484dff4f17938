# A status screen, once a second, for the display in VFD_SIZE; the default is 20x4. The argument limits the number of frames.
#
#   examples/dashboard.ps1 | vfd send --port COM5
#   $env:VFD_SIZE = '16x2'; examples/dashboard.ps1 | vfd sim --module HD44780-16x2
#
# It needs PowerShell 7: Windows PowerShell 5 holds a pipe back until the script has ended.
param([int]$Frames = -1)

$size = if ($env:VFD_SIZE) { $env:VFD_SIZE } else { '20x4' }
if ($size -notmatch '^([1-9][0-9]?)x([1-9])$') { throw 'VFD_SIZE must be COLUMNSxROWS, such as 20x4' }
$columns, $rows = [int]$Matches[1], [int]$Matches[2]

function Show-Gauge([int]$Row, [string]$Name, [int]$Percent) {
    '@row {0} {1} {2,3}%' -f $Row, $Name, $Percent
    if ($columns -gt 10) { "@bar $Row 11 $($columns - 10) $Percent" }
}

$drive = [System.IO.DriveInfo]::new([System.IO.Path]::GetPathRoot($PWD.ProviderPath))
while ($true) {
    $disk = [int](100 - 100 * $drive.TotalFreeSpace / $drive.TotalSize)
    $processes = '{0} processes' -f [System.Diagnostics.Process]::GetProcesses().Count
    '@begin'
    if ($rows -eq 1) {
        Show-Gauge 1 Disk $disk
    } elseif ($rows -lt 4) {
        "@scroll 1 $processes"
        Show-Gauge 2 Disk $disk
    } else {
        $format = if ($columns -lt 19) { 'ddd HH:mm:ss' } else { 'ddd dd MMM HH:mm:ss' }
        "@center 1 $([DateTime]::Now.ToString($format))"
        "@scroll 2 $processes"
        Show-Gauge 3 Disk $disk
        "@scroll 4 $([Environment]::MachineName): $([Environment]::OSVersion)" -replace '\p{Cc}'
    }
    '@end'

    if (--$Frames -eq 0) { break }
    Start-Sleep -Seconds 1
}
