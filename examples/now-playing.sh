#!/bin/sh
# The song that plays on a Linux desktop, as one frame. If none plays, it prints no frame and exits with 1.
# The arguments go to playerctl, such as --player=spotify.
#
#   while sleep 2; do examples/now-playing.sh || echo @clear; done | vfd send
#   while sleep 2; do examples/now-playing.sh | vfd send --page music --expires 10; done
command -v playerctl >/dev/null || { echo 'playerctl is not installed' >&2; exit 2; }
[ "$(playerctl "$@" status 2>/dev/null)" = Playing ] || exit 1

playerctl "$@" metadata --format '{{title}}
{{artist}}
{{album}}' | "$(dirname "$0")/fit.sh"
