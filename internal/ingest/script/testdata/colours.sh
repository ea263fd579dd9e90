#!/usr/bin/env bash
# patterns: boot error
set -euo pipefail
declare -A COLOURS=([red]=ff0000 [dark-green]="#008000" [amber]=FFBF00)
declare -ri MAX=192
declare -a BASE=(0x03 0x06 0x09 0x0c)
scale() { echo $(( $1 * MAX / 255 )); }
set_led() {
	local led=$1 hex=${COLOURS[$2]#\#}
	local -i r=16#${hex:0:2} g=0x${hex:2:2}
	local b; b=$((16#${hex: -2}))
	i2ctransfer -y 1 w4@0x74 "${BASE[led - 1]}" $(printf '0x%02X ' "$(scale $r)" "$(scale $g)" "$(scale $b)")
}
main() {
	local mode="${1:-boot}"
	i2cset -y 1 0x74 2 $((2#10 << 6 | 3))
	case "${mode,,}" in
	boot) for led in {1..4}; do set_led "$led" amber; sleep .1; done; set_led 2 dark-green ;;
	err*r | error) for ((i = ${#BASE[@]}; i > 0; i--)); do set_led $i red; done ;;
	esac
}
main "$@"
