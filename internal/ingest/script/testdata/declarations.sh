#!/bin/bash
w() { i2cset -y 1 0x74 "$1" "$2"; }

# An empty array has no elements, and not one empty one.
extra=()
for v in "${extra[@]}"; do w 3 1; done
mapfile -t none </dev/null
w 3 "${none[@]}" 2
i2cset -y 1 0x74 3 "${extra[@]}" 3

declare -A levels
w 4 ${#levels[@]}
levels=([red]=8 [green]=2 [blue]=0)
w 4 ${#levels[@]}

declare -l lower
declare -u upper=on
lower=RED
[ "$lower $upper" = "red ON" ] && w 5 1
upper=off
[ "$upper" = OFF ] && w 5 2

declare -i sum
unset sum
sum=1+2
w 6 ${#sum}

# A local starts empty, and unset in a function that it calls uncovers the outer variable.
list=(1 2) level=7
forget() { unset level; }
inner() {
  local list+=(3) level=8
  local list+=(4)
  w 7 "${list[0]}${#list[@]}"
  forget
  w 7 "$level"
  local level=9
  unset level
  w 7 "${level:-0}"
}
inner

behind() { local level=2; declare -g level=3; w 8 $level; }
behind
w 8 $level
