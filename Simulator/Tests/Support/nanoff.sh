#!/usr/bin/env bash
# Stands in for nanoff 2.5.162, with its words and exit codes. The board is the files beside this one:
#   chip, flash   what the ROM loader reports        clr      the checksum of the nanoCLR's mscorlib, if there is one
#   usb           the application holds the port     broken   what fails: port, dotnet, files or image
cd "$(dirname "$0")" || exit
echo "$*" >>log
call=" $* "
value() { sed -E "s/.* $1 ([^ ]+) .*/\1/" <<<"$call"; }
is_broken() { grep -qx "$1" broken 2>/dev/null; }
fail() {
    echo "Error E$1: $2"
    exit $(($1 % 256))
}

if is_broken dotnet; then
    echo "You must install or update .NET to run this application." >&2
    exit 150
fi
is_broken port && fail 4005 "Failed to open specified COM port."

if [[ $call == *" --platform esp32 "* || $call == *" --target "* ]]; then
    [[ $call == *" --nanodevice "* ]] && fail 9000 "Invalid or missing arguments."
    printf '\nConnected to:\n%s\nFeatures Wi-Fi\nFlash size %s unknown from GIGADEVICE\nPSRAM: not available\nCrystal 40MHz\n' "$(cat chip)" "$(cat flash)"
    if [[ $call == *" --update "* ]]; then
        echo 1549C856 >clr
        echo "Flashing firmware...OK"
    elif [[ $call == *" --deploy "* ]]; then
        [[ $(value --address) == 0x1E0000 ]] && rm -f usb application
        echo "Flashing deployment partition...OK"
    fi
    exit 0
fi

[[ -f clr && ! -f usb ]] || fail 2001 "Error occurred with listing nano devices. (Couldn't connect to specified nano device.)"
if [[ $call == *" --devicedetails "* ]]; then
    printf 'Assemblies:\n\nNative Assemblies:\n  mscorlib v100.5.0.24, checksum 0x%s\n' "$(cat clr)"
elif [[ $call == *" --filedeployment "* ]]; then
    source=$(sed -E 's/.*"SourceFilePath":"([^"]+)".*/\1/' "$(value --filedeployment)")
    grep -qF '"DestinationFilePath":"I:\\vfd.set"' "$(value --filedeployment)" || exit 1
    printf 'Deploying file %s to I:\\vfd.set...' "$source"
    if is_broken files; then
        printf '\nError deploying content file %s to I:\\vfd.set\n' "$source"
    else
        cp "$source" vfd.set && echo OK
    fi
else
    printf 'Getting details from nano device...OK\nDeploying managed application...'
    is_broken image && echo "FAILED!" && fail 2002 "Error executing operation with nano device."
    cp "$(value --image)" application && echo OK
fi
