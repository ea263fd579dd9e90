#!/bin/bash
w() { i2cset -y 1 0x74 3 $(($1 & 0xff)); }
let "a = 3 + 4" b=a*2 'c = b << 1'; w a; w b; w c
((a += 2, b--, ++c)); w a; w b; w c
sum='a + b'; w $((sum * 2)); w $(($sum * 2))
t=(5 6 7); ((t[1] += 10)); ((t[2]++)); t[5]=9; t+=(4)
for i in "${!t[@]}"; do w i; w "t[i]"; done; w ${#t[@]}; w ${t[-1]}
i=0; w ${t[++i]}; w i
w '-7 / 2'; w '-7 % 3'; w '2 ** 3 ** 2 / 4'; w '-2 ** 2'; w '~5'; w '!0 + 1'; w '1 | 2 ^ 3 & 4'; w '1 << 2 + 1'; w '1 < 2 == 1'
w $((1 || 0 && 0)); w $((0 && 1 || 1)); w $((0 ? 1 : 2 ? 3 : 4)); w $((10 - 3 - 2)); w $((010 + 10#010 + 0XF)); w $((1 << 40 >> 38)); w $[2*3]
declare -i n=5; n+=2; n=n*2; w n
s=1; s+=2; w s; w ${#s}
for v in $(seq -w 8 10); do w 10#$v; done
for t in $(seq 0.1 0.1 0.3); do sleep $t; done
for v in {10..0..5} 0x{1,2}f; do w $v; done
printf -v hex '%#x' 200; w hex; w $(printf '%.0f' 2.6); w $(printf '%o' 9)
w $(expr 3 \* \( 2 + 010 \))
RED=0x11; name=RED; w ${!name}; eval "led_$name=7"; w led_RED; eval w \$led_$name
list="1 2 3"; for v in ${list// /0 }; do w $v; done
for v in 1 2 3; do bytes="$bytes $v"; done; i2cset -y 1 0x74 3 $bytes i
