#!/bin/sh
# patterns: on off default
if [ -z "$1" ]; then echo "usage: $0 on|off"; exit 1; fi
i2cset -y 1 0x74 3 0x40
if [ "$1" = on ]; then i2cset -y 1 0x74 2 0x83
elif [ "off" = "$1" ]; then i2cset -y 1 0x74 2 0
else i2cset -y 1 0x74 2 0x43
fi
