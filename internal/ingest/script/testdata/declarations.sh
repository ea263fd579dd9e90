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

declare -i sum
unset sum
sum=1+2
w 6 ${#sum}

# A local hides the outer variable until its function returns, also once it is unset.
level=7
inner() {
  local level=8
  w 7 "$level"
  unset level
  w 7 "${level:-0}"
}
inner
w 7 $level
