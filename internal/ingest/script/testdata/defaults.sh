#!/bin/bash
verbose=0
while getopts v option; do case $option in v) verbose=1 ;; esac; done
shift $((OPTIND - 1))
while [ $# -gt 0 ]; do case $1 in --bus) bus=$2; shift ;; esac; shift; done
level=${1:-0x30}
for try in 1 2 3; do i2cset -y "${bus:-1}" 0x74 3 "$level" && break; sleep 1; done
((verbose)) && echo done
if [ -z "$COUNT" ]; then COUNT=2; fi
for _ in $(seq $COUNT); do i2cset -y 1 0x74 2 0x80; usleep 1500; done
