#!/bin/sh
# Makes the board a clock whenever its picture is blank, saves that, and blanks the picture.
# The arguments, such as --port and --baud, go to vfd time and vfd send.
#
#   examples/clock.sh --port /dev/ttyUSB0
vfd time "$@" && vfd send "$@" '@set stale-show clock' @save @clear
