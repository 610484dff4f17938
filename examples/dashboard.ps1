# A status screen for a 20x4 display, once a second. The argument limits the number of frames.
#
#   examples/dashboard.ps1 | vfd send --port COM5
#   examples/dashboard.ps1 | vfd sim
#
# It needs PowerShell 7: Windows PowerShell 5 holds a pipe back until the script has ended.
param([int]$Frames = -1)

$drive = [System.IO.DriveInfo]::new([System.IO.Path]::GetPathRoot($PWD.ProviderPath))
while ($true) {
    $disk = [int](100 - 100 * $drive.TotalFreeSpace / $drive.TotalSize)
    '@begin'
    '@center 1 {0:ddd dd MMM HH:mm:ss}' -f [DateTime]::Now
    '@row 2 {0} processes' -f [System.Diagnostics.Process]::GetProcesses().Count
    '@row 3 Disk {0,3}%' -f $disk
    "@bar 3 11 10 $disk"
    "@marquee 4 $([Environment]::MachineName): $([Environment]::OSVersion)"
    '@end'

    if (--$Frames -eq 0) { break }
    Start-Sleep -Seconds 1
}
