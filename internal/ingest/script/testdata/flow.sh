#!/bin/bash
w() { i2cset -y 1 0x74 3 "$1"; }
trap 'w 99' EXIT
trap 'w 98' INT TERM
for a in 1 2 3; do for b in 1 2 3; do
	[ $b -eq 2 ] && continue 2
	[ $a = 3 -a $b != 9 ] && break 2
	w $a$b
done; done
odd() { return $(($1 % 2 == 0)); }
for n in 1 2; do if odd $n; then w 1; elif ! odd $n; then w 2; else w 3; fi; done
odd 2; w $?
down() { (($1 > 0)) || return 0; w $1; down $(($1 - 1)); }; down 3
x=1; (x=2; w $x; exit 3); w $?; w $x
inner() { x=5; }; outer() { local x=$x; w $x; inner $1; w $x; }; outer 1; w $x
show() { w $x$1; }; x=7 show 0; w $x
fill() { local -n to=$1; to=(4 5); }; fill got; w ${got[1]}
each() { for v; do w $v; done; w "${@:2:1}"; shift 2; w $#; }; each 7 8 9
for k in a b c d; do case $k in a) w 1 ;& b) w 2 ;; [a-c]) w 3 ;; *) w 4 ;; esac; done
[[ 1 -eq 2 && 1 -eq 1 || 0x10 -eq 16 ]] && w 20
[[ ! -n $x || abc == a* ]] && w 21
[[ ! a == b && ! c == c ]] || w 22
[ ! a = b -o 1 -gt 2 ] && w 23
sleep 0.5 & wait $!; w 24
w 25 > /dev/null 2>&1 \
	>&2
: ${level:=26}; w $level
set -e
false || w 27
if false; then :; fi
i=0; ((i++))
w 28
