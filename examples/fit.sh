#!/bin/sh
# Turns lines of any text into one frame for the display in VFD_SIZE, such as 20x4. Without that, it uses the first row only.
# A long line scrolls, and lines that have no row join the last one. Without any text, it prints nothing and exits with 1.
#
#   uptime | examples/fit.sh | vfd send
size=${VFD_SIZE:-16x1}
case $size in
    [1-9]x[1-9] | [1-9][0-9]x[1-9]) ;;
    *) echo 'VFD_SIZE must be COLUMNSxROWS, such as 20x4' >&2; exit 2 ;;
esac
export LC_ALL=C

# Without its control bytes, the TEXT of a command is never run. A command may be 512 bytes long.
tr '\t' ' ' | tr -d '\000-\011\013-\037\177' | awk -v rows="${size#*x}" '
    NF && used < rows { text[++used] = $0; next }
    NF { text[used] = text[used] " - " $0 }
    END {
        if (!used) exit 1
        print "@begin"
        for (row = 1; row <= rows; row++) print "@scroll " row " " substr(text[row], 1, 480)
        print "@end"
    }'
