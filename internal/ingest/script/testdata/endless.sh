#!/bin/bash
# patterns: blink chase breathe nested
w() { i2cset -y 1 0x74 "$@"; }
w 2 0x80
case $1 in
blink) while true; do level=$((level ^ 64)); w 3 $level; sleep 0.5; done ;;
chase) for ((i = 0; ; i++)); do w $((3 + i % 4 * 3)) 64; sleep 0.1; w $((3 + i % 4 * 3)) 0; done ;;
breathe) while :; do for v in $(seq 0 32 96) $(seq 64 -32 32); do w 3 $v; sleep 0.05; done; done ;;
nested) until false; do w 4 1; while sleep 1; do w 3 1; w 3 2; done; done ;;
esac
w 2 0
