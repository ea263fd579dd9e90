# shellcheck shell=sh
# Plays functions of an exported script for a while on a pretend clock, and prints the traffic.
window=$1 script=$2
shift 2
functions=$*
now=0

i2cset() {
    [ "$1" != --help ] || { echo 'Usage: i2cset' && return; }
    shift 2
    printf '%d' "$now"
    for byte; do case $byte in (0x*) printf ' %02x' "$byte" ;; esac done
    echo
}
sleep() {
    fraction=000000
    case $1 in (*.*) fraction=$(printf '%.6s' "${1#*.}000000") ;; esac
    now=$((now + ${1%.*} * 1000000 + 1$fraction - 1000000))
    [ "$now" -le "$window" ] || exit 0
}

set -- 1 off
# shellcheck disable=SC1090
. "$script" >/dev/null
for name in $functions; do
    (now=0 && "$name")
    echo next
done
