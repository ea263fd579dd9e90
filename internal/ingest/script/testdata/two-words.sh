#!/bin/sh
# patterns: left_on left_off right_on right_off
test $# -eq 2 || exit 2
case $1 in left) reg=3 ;; right) reg=6 ;; *) exit 2 ;; esac
shift
case $1 in [oO]n) level=64 ;; off*) level=0 ;; *) exit 2 ;; esac
i2cset -y 1 0x74 $reg $level
