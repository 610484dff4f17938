#!/bin/sh
# The weather at a place, from wttr.in, as one frame. If there is no report, it prints no frame and exits with 1.
#
#   examples/weather.sh 'New York' | vfd send
#   examples/weather.sh 'New York' | vfd send --page weather --expires 7200
place=${1:?name a place, such as: weather.sh London}

# %t is the temperature, %C the sky, %w the wind and %h the humidity. For Fahrenheit and miles, make the m a u.
url="https://wttr.in/$(printf %s "$place" | tr ' ' +)?m&format=%t+%C|Wind+%w|Humidity+%h"
report=$(curl --fail --silent --show-error --globoff --max-time 30 "$url") || exit 1
case $report in
    [+-][0-9]*) printf '%s\n' "$report" "$place" | tr '|' '\n' | "$(dirname "$0")/fit.sh" ;;
    *) echo "wttr.in has no report for $place" >&2; exit 1 ;;
esac
