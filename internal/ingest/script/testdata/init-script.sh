#!/bin/sh
# patterns: start stop restart
set -eu
PATH=/usr/local/sbin:$PATH
BUS=${I2C_BUS:-1}
readonly ADDR=0x74 CONTROL=2
I2CSET=$(command -v i2cset) || { echo "install i2c-tools" >&2; exit 1; }
log() { printf '%s\n' "$*" >&2; }
die() { log "$@"; exit 1; }
put() { "$I2CSET" -f -y "$BUS" "$ADDR" "$@" || die "write failed: $*"; }
start() {
	log starting
	n=0
	until [ $n -ge 12 ]; do
		put $((3 + n)) $((n % 3 == 1 ? 0x40 : 0))
		n=`expr $n + 1`
	done
	put $CONTROL 0x83
}
stop() { put $CONTROL 0; }
[ $# -ge 1 ] || die "usage: $0 start|stop|restart"
case "$1" in
start | up) start ;;
stop) stop ;;
restart)
	stop
	sleep 0.25
	start
	;;
-h | --help) echo "LEDs" ;;
*) die "unknown: $1" ;;
esac
exit 0
