#!/bin/sh
# A status screen for a 20x4 display, once a second. The argument limits the number of frames.
#
#   examples/dashboard.sh | vfd send --port /dev/ttyUSB0
#   examples/dashboard.sh | vfd sim
frames=${1:--1}
cores=$(getconf _NPROCESSORS_ONLN)
export LC_ALL=C

while :; do
    load=$(uptime | sed 's/.*load averages*: *//' | awk -v cores="$cores" '{ p = $1 * 100 / cores; print int(p > 100 ? 100 : p) }')
    disk=$(df -P / | awk 'NR == 2 { print int($5) }')
    printf '@begin\n'
    printf '@center 1 %s\n' "$(date '+%a %d %b %H:%M:%S')"
    printf '@row 2 Load %3d%%\n@bar 2 11 10 %d\n' "$load" "$load"
    printf '@row 3 Disk %3d%%\n@bar 3 11 10 %d\n' "$disk" "$disk"
    printf '@marquee 4 %s\n' "$(uname -snr)"
    printf '@end\n' || exit

    frames=$((frames - 1))
    [ "$frames" -ne 0 ] || exit 0
    sleep 1
done
