#!/usr/bin/env bash
# Stands in for esptool 5.1.0, with the words and exit codes that it showed on an emulated ESP32.
# shellcheck source-path=SCRIPTDIR source=stand-in.sh
. "$(dirname "$0")/stand-in.sh"

fail() {
    printf '\e[1;31m\nA fatal error occurred: %s\e[0m\n' "$1" >&2
    exit 2
}

if is_broken version; then
    echo "usage: esptool [-h] [--chip {auto,esp8266,esp32}]" >&2
    exit 2
fi
printf 'esptool v5.1.0\nSerial port %s:\n' "$(value --port)"
is_broken port && fail "Could not open $(value --port), the port is busy or doesn't exist."
printf 'Connecting...'
if is_broken boot || is_broken silent; then
    printf '....................'
    is_broken silent && fail "Failed to connect to Espressif device: No serial data received."
    wait_for_boot
fi
printf '\n\e[1A\e[2KConnected to %s on %s:\nChip type:          %s (revision v3.0)\n' "$(family)" "$(value --port)" "$(package)"
printf 'Crystal frequency:  %sMHz\n' "$(cat crystal)"

if has read-flash; then
    has detect && echo "Auto-detected flash size: $(megabytes)MB"
    dd if=flash of="$(value detect 3)" bs=1024 skip=$(($(value detect 1) / 1024)) count=$(($(value detect 2) / 1024)) 2>/dev/null
    printf '\e[1A\e[2KRead %d bytes from 0x%08x in 0.3 seconds\n' "$(value detect 2)" "$(value detect 1)"
elif has write-flash; then
    printf '\r\e[KWriting at 0x00018932 [=======>     ]  46.0%% 16384/35600 bytes... '
    write $(($(value write-flash))) "$(value write-flash 2)" || fail "The chip stopped responding."
    printf '\r\e[KWriting at 0x00019c40 [=============] 100.0%% 35600/35600 bytes... \nHash of data verified.\n'
fi
echo "Hard resetting via RTS pin..."
