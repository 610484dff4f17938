#!/bin/sh
# A status screen, once a second, for the display in VFD_SIZE; the default is 20x4. The argument limits the number of frames.
#
#   examples/dashboard.sh | vfd send --port /dev/ttyUSB0
#   VFD_SIZE=16x2 examples/dashboard.sh | vfd sim --module HD44780-16x2
frames=${1:--1}
size=${VFD_SIZE:-20x4}
case $size in
    [1-9]x[1-9] | [1-9][0-9]x[1-9]) ;;
    *) echo 'VFD_SIZE must be COLUMNSxROWS, such as 20x4' >&2; exit 2 ;;
esac
columns=${size%x*}
rows=${size#*x}
cores=$(getconf _NPROCESSORS_ONLN)
export LC_ALL=C

# gauge ROW NAME PERCENT
gauge() {
    printf '@row %d %s %3d%%\n' "$1" "$2" "$3"
    [ "$columns" -le 10 ] || printf '@bar %d 11 %d %d\n' "$1" $((columns - 10)) "$3"
}

while :; do
    load=$(uptime | sed 's/.*load averages*: *//' | awk -v cores="$cores" '{ p = $1 * 100 / cores; print int(p > 100 ? 100 : p) }')
    disk=$(df -P / | awk 'NR == 2 { print int($5) }')
    printf '@begin\n'
    if [ "$rows" -eq 1 ]; then
        printf '@scroll 1 Load %d%% Disk %d%%\n' "$load" "$disk"
    elif [ "$rows" -lt 4 ]; then
        gauge 1 Load "$load"
        gauge 2 Disk "$disk"
    else
        [ "$columns" -lt 19 ] && format='+%a %H:%M:%S' || format='+%a %d %b %H:%M:%S'
        printf '@center 1 %s\n' "$(date "$format")"
        gauge 2 Load "$load"
        gauge 3 Disk "$disk"
        printf '@scroll 4 %s\n' "$(uname -snr | tr -d '[:cntrl:]')"
    fi
    printf '@end\n' || exit

    frames=$((frames - 1))
    [ "$frames" -ne 0 ] || exit 0
    sleep 1
done
