#!/usr/bin/env bash
# Stands in for nanoff 2.5.162, with the words, exit codes and habits that it showed on an emulated ESP32.
# shellcheck source-path=SCRIPTDIR source=stand-in.sh
. "$(dirname "$0")/stand-in.sh"

fail() {
    echo "Error E$1: $2"
    exit $(($1 % 256))
}

write_part() {
    printf '\rWriting at 0x%08X [=======>     ]  46.0%% 16384/35600 bytes...' "$1"
    write "$1" "$2" || fail 4000 "Error executing esptool command. (The operation has timed out.)"
    printf '\rWriting at 0x%08X [=============] 100.0%% 35600/35600 bytes...\r    \rHash of data verified.\n' "$1"
}

if is_broken dotnet; then
    echo "You must install or update .NET to run this application." >&2
    exit 150
fi
if is_broken version; then
    echo ".NET nanoFramework Firmware Flasher v3.0.0-preview.1"
    exit 1
fi
echo ".NET nanoFramework Firmware Flasher v2.5.162"
is_broken port && fail 4005 "Failed to open specified COM port."
printf 'Reading details from chip...'
if is_broken boot || is_broken silent; then
    echo "*** Hold down the BOOT/FLASH button in ESP32 board ***"
    is_broken silent && fail 4000 "Error executing esptool command. (Failed to connect to ESP32 bootloader.)"
    wait_for_boot
fi
printf 'OK\n\nConnected to:\n%s (%s (revision v3.0))\nFeatures Wi-Fi, BT\n' "$(family)" "$(package)"
printf 'Flash size %sMB unknown from WINBOND_NEX\nPSRAM: undetermined\nCrystal %sMHz\n' "$(megabytes)" "$(cat crystal)"

if has --update; then
    has --nobackupconfig || fail 4000 "The real one reads the drive for up to an hour here."
    archive=$(value --target)-$(value --fwversion).zip
    [ -f "$(value --archivepath)/$archive" ] || fail 9015 "Can't find the target in the firmware archive."
    [ -f "cached-$archive" ] || cp "$(value --archivepath)/$archive" "cached-$archive"
    unzip -qo "cached-$archive" -d parts
    write_part 0 parts/bootloader.bin
    write_part $((0x8000)) "parts/partitions_$(value --partitiontablesize)mb.bin"
    write_part $((0x10000)) "$(value --clrfile)"
    echo "Flash write complete."
    # It moves the cursor, which a pipe does not have.
    fail 4000 "Error executing esptool command."
elif has --deploy; then
    address=$(($(value --address)))
    write_part $((address == 0 ? 0x1B0000 : address)) "$(value --image)"
    printf 'Flash write complete.\nOK\n'
fi
