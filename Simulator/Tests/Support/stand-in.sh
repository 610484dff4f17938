#!/usr/bin/env bash
# What nanoff.sh and esptool.sh share. The board is the files beside them:
#   flash    its flash              chip     such as "ESP32 ESP32-D0WD-V3"       crystal  in MHz
#   broken   what goes wrong        pressed  BOOT is down                        log      gets each call
cd "$(dirname "$0")" || exit
arguments=("$@")
echo "$*" >>log

has() { [[ " ${arguments[*]} " == *" $1 "* ]]; }
is_broken() { grep -qx "$1" broken 2>/dev/null; }
family() { cut -d' ' -f1 chip; }
package() { cut -d' ' -f2 chip; }
megabytes() { echo $(($(wc -c <flash) >> 20)); }

value() {
    for i in "${!arguments[@]}"; do
        if [ "${arguments[i]}" = "$1" ]; then echo "${arguments[i + ${2:-1}]}"; fi
    done
}

wait_for_boot() {
    for _ in $(seq 600); do
        [ -f pressed ] || sleep 0.1
    done
}

# A pulled cable, or one too poor for the speed, leaves the first blocks written.
write() {
    if is_broken cable || { is_broken speed && [ "$(value --baud)" != 115200 ]; }; then
        dd if="$2" of=flash bs=4096 seek=$(($1 / 4096)) count=20 conv=notrunc 2>/dev/null
        return 1
    fi
    dd if="$2" of=flash bs=4096 seek=$(($1 / 4096)) conv=notrunc 2>/dev/null
}
