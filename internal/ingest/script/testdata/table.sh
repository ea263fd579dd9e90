#!/bin/bash
while read -r reg value comment; do
	[[ -z $reg || $reg == \#* ]] && continue
	if [[ $reg == wait ]]; then sleep "$(printf '%d.%03d' $((value / 1000)) $((value % 1000)))"; continue; fi
	sudo i2cset -y 1 0x74 "0x$reg" "0x$value" b
done <<-END
	# reg value
	03 40 red
	wait 1250

	02 83 on
END
for pair in 4:10 5:0x20; do i2cset -y 1 0x74 "${pair%%:*}" "${pair#*:}"; done
IFS=, read -r r g b <<<"1,2,3"
i2cset -y 1 0x74 6 $r $g $b i
echo "7 8" | while read a b; do i2cset -y 1 0x74 $a $b; lost=1; done
i2cset -y 1 0x74 7 ${lost:-0}
mapfile -t levels < <(seq 10 -4 0)
i2cset -y 1 0x74 9 "${levels[@]}" i
rgb="9;8;7"; old=$IFS; IFS=';'; set -- $rgb; IFS=$old
i2cset -y 1 0x74 3 $3 $2 $1 $# i
declare -A regs=([0x03]=1 [0x04]=2 [0x0f]=3 [2]=0x80)
for r in "${!regs[@]}"; do total=$((total + r * ${regs[$r]})); done
i2cset -y 1 0x74 3 $((total & 255))
[[ "led12" =~ ^led([0-9]+)$ ]] && i2cset -y 1 0x74 3 "${BASH_REMATCH[1]}"
