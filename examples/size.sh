#!/bin/sh
# Asks the board for its display's size, and prints it as COLUMNSxROWS. The arguments go to vfd send.
# Run it before the other scripts, not inside them: the vfd send at the end of their pipe has the port.
#
#   VFD_SIZE=$(examples/size.sh --port /dev/ttyUSB0) && export VFD_SIZE
export LC_ALL=C

# Each row comes as "@info ROW". Without UTF-8's continuation bytes, a cell is one byte.
vfd send "$@" @get | tr -d '\r\200-\277' | awk '
    /^@info / { columns = length($0) - 6; rows++ }
    END { if (!rows) exit 1; print columns "x" rows }'
