package script_test

import (
	"fmt"
	"go/build"
	"slices"
	"strings"
	"testing"

	"ledtui/internal/ingest/script"
	. "ledtui/internal/testkit/chiptest"
)

func spell(steps []script.Step) string {
	var words []string
	for _, step := range steps {
		if step.Sleep > 0 {
			words = append(words, step.Sleep.String())
		} else {
			words = append(words, fmt.Sprintf("%x", step.Bytes))
		}
	}
	return strings.Join(words, " ")
}

func told(notes []script.Note) (out string) {
	for _, note := range notes {
		out += fmt.Sprintf("%d: %s\n", note.Line, note)
	}
	return out
}

// helper is on line 1 with the start of each script.
const helper = `w() { i2cset -y 1 0x74 3 "$1"; }; `

var cases = []struct{ source, sent, told string }{
	// What is not known is skipped and told.
	{"w $LEVEL; w 1", "0301", "1: skipped: it uses a value that only running"},
	{"v=$(i2cget -y 1 0x74 3)\ni2cset -y 1 0x74 3 $((v | 1))\nw 1", "0301", "2: skipped: it uses a value"},
	{"v=$(cat f); w ${#v}; w ${v:0:1}; w ${v#*}1; w ${v:+5}; w $((RANDOM % 2)); w $(printf %d $v); w $(<f); w 1", "0301", "skipped"},
	{"a=($(ls)); w ${#a[@]}; w ${a[1]}1; t=(1 2); w ${t[$$]}; t[$$]=5; w ${t[0]}; w 1", "0301", "skipped"},
	{"i2cset -y 1 0x74 3 $1 0 0 i; w 1", "0301", "skipped: it uses a value"},
	{"w 1\nif [ -f /night ]; then w 2; else w 3; fi; w 4", "0301 0304", "2: skipped: what depends on this condition"},
	{"a=1 b=2; grep -q x f && a=3 b=2; w $a; w $b", "0302", "skipped"},
	{"f() { [ -f x ] && return 0; return 1; }; f && w 1; f || w 2; w 3", "0303", "depends on this condition"},
	{"f() { [ -f x ] || return 1; return 0; }; if f; then w 1; fi; w 3", "0303", "depends on this condition"},
	{"f() { [ -f x ] && f; }; f; w 3", "0303", "depends on this condition"},
	{"for i in 1 2 3; do w $i; [ -f stop ] && break; done; w $i; w 9", "0301 0309", "depends on this condition"},
	{"for i in 1 2; do [ -f x ] && continue; w 5; done; w $i", "0302", "depends on this condition"},
	{"n=0; while [ -e /run/blink ]; do w 1; n=$((n + 1)); done; w $n; w 2", "0302", "depends on this condition"},
	{"for f in /sys/*; do w 1; done; for f in $(ls); do w 1; done; w 2", "0302", "depends on this condition"},
	{"while read v; do w $v; done < levels; w 2", "0302", "skipped"},
	{"case $(hostname) in a) w 1 ;; *) w 2 ;; esac; w 3", "0303", "depends on this condition"},
	{". ./pins.sh; w $((base + 1)); base=1; w $base", "0301", `"./pins.sh" is not read`},
	{"w 1; sleep $(echo 1/2 | bc -l); w 2", "0301 0302", "skipped: it uses a value"},
	{"w 1; w $((1 / 0)); w 2", "0301", "skipped: all that follows, since bash cannot work out 1 / 0"},
	{"for i in 07 08; do w $((i)); w 1; done", "0307 0301", `"08" is not a number to bash`},
	{"rm -rf x > y; w 1", "0301", `"rm -rf x" is not i2cset, i2ctransfer or sleep, and is not run`},
	{"seq 3 | xargs -n1 i2cset -y 1 0x74 3; sh -c 'i2cset -y 1 0x74 3 1' || exit; w 1", "0301", `"sh -c i2cset`},
	{"(while :; do w 1; sleep 1; done) &\nsleep 5; w 2", "[0301 1s]", "2: skipped: this runs beside the background job of line 1"},
	{"(while :; do sleep 1; done) & w 1; w 2", "0301 0302", ""},
	{"for i in 1; do [ -f x ] && break; while :; do w 5; done; done; w 1", "0301", "depends on this condition"},
	{"w 1; while :; do echo; done | head -1; w 2", "0301", "what an endless loop prints"},
	{"./setup.sh || true; w 1", "0301", `"./setup.sh" is not i2cset`},
	{"sleep 3 & w 1; sleep 1; wait; w 2", "0301 1s 2s 0302", ""},
	{"both() { w $1; w 2; }\nw 1\nboth $(date)", "0301 0302", "3: skipped: line 1, as called from here, since it uses a value"},
	{"main() {\nw 1\nw $LEVEL\n}\nmain \"$@\"", "0301", "3: skipped: line 1, as called from here"},
	{"case $1 in a) w 1 ;; level) w $2 ;; esac", "a: 0301", `"level" gets no pattern`},
	{"i2cset -y $FORCE 1 0x74 3 1 2 i; w 1", "0301", "it uses a value"},
	{"w 1; sleep 1m 1e-3; sleep 5ms; sleep .0333333333", "0301 1m0.001s 33.333ms", "rounded to the microsecond"},
	{`v=40; w ${v/#/0x}; w ${v/%0/1}; v=#7; w ${v/\#/}; w ${v//#/1}`, "0307 0311", "skipped: it uses a value"},
	{"f() { echo 1 >&2; }; w 2$(f); w 3$(f 2>/dev/null); w 4$(f 2>&1); w 5$(f |& cat)", "0302 0303", "skipped: it uses a value"},
	{"f() { echo 1; }; w 2$(f 2>&1); w 4$(date 2>&1 >/dev/null)", "0315", "skipped: it uses a value"},
	{"shopt -s nullglob; w 1", "0301", ""},
	{"shopt -s nullglob lastpipe; w 1", "0301", `does not follow the option "lastpipe"`},
	{"f() { echo $#; }; w $(f 1 $EXTRA); w $(f 1 \"$EXTRA\"); g() { w $2; }; g $EXTRA 5; w 1", "0302 0301", "skipped"},
	{"put() { i2cset -y $1 0x74 $2 $3; }; put $I2C_BUS 3 1; w 2", "0301 0302", ""},
	{"x=1; let \"x = $LEVEL + 1\"; w $x; w 2", "0302", "skipped: it uses a value"},
	{"for i in 1 2; do echo $i; sleep 1; done | while read v; do w $v; done; w 3", "1s 1s 0303", "beside the other side of its pipe"},
	{"x=$(./leds.sh); w 1", "0301", `"./leds.sh" is not i2cset`},

	// The reading ends where the rest could not be trusted.
	{"trap 'w 0' ERR; w 1; false; w 2", "0301", "does not follow a trap on ERR"},
	{"trap 'w 0' ERR; w 1; false || w 2", "0301 0302", ""},
	{"w 1; trap 'w 0' DEBUG; w 2", "0301", "does not follow a trap on DEBUG"},
	{"w 1; declare -u x=ff; w 2", "0301", `does not follow declare "-u"`},
	{"w 1; t=(1 2); unset 't[0]'; w 2", "0301", "does not follow this unset"},
	{"readonly x=1; w $x; x=2; w 3", "0301", `when "x" is set here`},
	{"f() { getopts r: o; w 2; }; w 1; f -r 5", "0301", "the options that getopts is given"},
	{"w 1; [ -f x ] && set -e; false; w 2", "0301", "an option of set depends on a condition"},
	{"w 1; sleep 3 & sleep 1 & wait $!; w 2", "0301", "a wait for several jobs"},
	{"declare -A m; k=; w 1; m[$k]=1; w 2", "0301", "bash refuses an empty key"},
	{"w 1; echo $((1 / 0)) $(echo); w 2", "0301", "bash cannot work out 1 / 0"},
	{"w $(declare -l x=1; echo 1); w 2", "0302", "does not follow declare"},

	// Where bash is easy to get wrong.
	{"IFS=, read r g b <<< 0x40,,0x20; i2cset -y 1 0x74 3 ${r:-0} ${g:-0} ${b:-0} i; w 1", "03400020 0301", ""},
	{"v=1,,2; IFS=,; set -- $v; w $#", "0303", ""},
	{"i=1 x=5; w ${x:-$((i++))}; w $i", "0305 0301", ""},
	{"w 1; shift || exit 1; w 2", "0301", "as if run without arguments"},
	{"trap 'w $x' EXIT; x=1; main() { local x=$1; exit; }; main 2", "0302", ""},
	{"i=8; while [[ $i < 9 ]]; do time w $i; declare \"v$i=1\"; i=$((i + 1)); done; w $v8; [[ 10 < 9 ]] && w 2", "0308 0301 0302", ""},
	{"declare -i n=1; f() { w ${#n}; }; n=0x10 f; z=$(printf %#x 0); w ${#z}", "0304 0301; f: 0301", ""},
	{"false; case a in a) w $? ;; esac", "0301", ""},

	// A guard is passed, and a default is taken.
	{"[ $(id -u) = 0 ] || { echo no; exit 1; }; w 1", "0301", "it is read as going on"},
	{"if [ -e /dev/i2c-1 ]; then w 1; else exit 1; fi; w 2", "0301 0302", "it is read as going on"},
	{"f() { [ -e /dev/i2c-1 ] || return 1; w $1; }; f 1", "0301", "it is read as going on"},
	{"n=0; until [ -e /dev/i2c-1 ]; do ((++n > 9)) && exit 1; sleep 1; done; w 1", "0301", "skipped"},
	{"w ${LEVEL:-7}", "0307", "$LEVEL is taken to be unset"},
	{"w ${1:-7}", "0307", "as if run without arguments"},
	{"i2cset -y $(find_bus) 0x74 3 1; w 2", "0301 0302", ""},
	{"set -e; w 1; w 256; w 2", "0301", "fails under set -e"},
	{"set -u; w 1; w $x; x=1; w 2", "0301", `"x" is not set`},

	// Patterns.
	{"case $1 in a) w 1 ;; b) w $2 ;; [0-9][0-9]) w 2 ;; *) w 3 ;; esac", "a: 0301; default: 0303", "is not a single word"},
	{"case $1 in 8 | 0x20) w $1 ;; on | up) w 1 ;; esac", "8: 0308; 0x20: 0320; on: 0301", ""},
	{"case $1 in max | [1-9]) w 1 ;; [ab]) w 2 ;; esac", "max: 0301", `"[1-9]" is not a single word`},
	{"case $1 in left | l) r=3 ;; esac; case $2 in on) w $r ;; off) w 0 ;; esac", "left_on: 0303; left_off: 0300", ""},
	{"case ${1:-a} in a) w 1 ;; --bb) w 2 ;; esac", "a: 0301; bb: 0302", ""},
	{"w 9; case $2 in a) i2cset -y $1 0x74 3 1 ;; *) echo usage ;; esac", "a: 0309 0301", ""},
	{"red() { w 1; }; spin() { while :; do w 2; sleep 1; done; }; red; w 3", "0301 0303; red: 0301; spin: [0302 1s]", ""},
	{"main() { w 1; }; main", "0301", ""},
	{"", "", `the function "w" needs arguments`},
	{"w 1; while :; do w 2; w 3; sleep 1; x=1; done; w 4", "0301 [0302 0303 1s]", ""},
	{"i=0; while :; do w $((i++ % 2)); done", "[0300 0301]", "it is taken to repeat"},
	{"i=0; while :; do ((++i < 3000)) || break; done; w 1", "0301", ""},
	{"w 1; while :; do sleep 9; done", "0301 [9s]", ""},

	// Pastes.
	{"w 1\nThat's it (I think).\nw 2", "0301 0302", "2: skipped: \"That's it (I think).\" is not shell"},
}

func TestWhatIsSentAndTold(t *testing.T) {
	for _, c := range cases {
		runs, notes, err := script.Read(helper + c.source)
		var all []string
		for _, run := range runs {
			all = append(all, strings.TrimSuffix(strings.TrimLeft(fmt.Sprintf("%s: %s", run.Name, strings.TrimSpace(spell(run.Once)+" ["+spell(run.Again)+"]")), ": "), " []"))
		}
		if got := strings.Join(all, "; "); err != nil || got != c.sent || !strings.Contains(told(notes), c.told) || c.told == "" && notes != nil {
			t.Errorf("%s\nsent %q, want %q; %v; told:\n%s", c.source, got, c.sent, err, told(notes))
		}
	}
}

func TestOptionsOnTheFirstLineCount(t *testing.T) {
	runs, notes, _ := script.Read("#!/bin/sh -e\n" + helper + "w 1; false; w 2")
	WantText(t, spell(runs[0].Once)+"|"+told(notes), "0301|2: the script stops here")
}

func TestBrokenStructureIsAnError(t *testing.T) {
	_, _, err := script.Read("x=1\nfor i in 1 2; do\ni2cset -y 1 0x74 3 $i\n")
	WantError(t, err, "line 2: bash would stop here")
}

var greedy = []string{
	"f() { f; f; }; f",
	"f() { f | f & }; f",
	"x=x; echo $((x))",
	`while [[ 9 ]]; do program$((++i)); done`,
	"e='eval $e'; eval $e",
	"while [ $((++i)) != 0 ]; do :; done",
	"a=x; while [ 1$a ]; do a=$a$a; b+=($a); declare v$((++i))=$a; done",
	"a=$(seq 30000); b=${a//?/$a}; c=$a$a$a$a$a$a$a$a; printf %999999999d 1; seq 1e18",
	"echo {1..9999}{1..9999}{1..9999}; a[999999999]=1; echo ${a[@]}",
	"for ((;;)); do i2ctransfer -y 1 w8000@0x74 $((++i % 251))+; [ $i = 0 ] && break; done",
	strings.Repeat("(", 100_000),
	"echo $((" + strings.Repeat("1+", 100_000) + "1))",
	strings.Repeat("a;", 2_000_000),
}

func TestALongLoopOfSumsIsFollowed(t *testing.T) {
	runs, notes, err := script.Read(helper + "for ((i=0;i<100000;i++)); do x=$((i*3%200+1)); done; w $x")
	if err != nil || notes != nil {
		t.Fatalf("%v; told:\n%s", err, told(notes))
	}
	WantText(t, spell(runs[0].Once), "03c6") // 99999 × 3 % 200 + 1
}

// TestGreedyScriptsEnd fails by never ending, or by running out of memory or stack.
func TestGreedyScriptsEnd(t *testing.T) {
	for _, source := range greedy {
		runs, _, err := script.Read(helper + source)
		if runs != nil || err != nil && !strings.Contains(err.Error(), "cut it down") {
			t.Errorf("%.60s: %d runs, %v", source, len(runs), err)
		}
	}
}

func TestNothingHereCanReachTheSystem(t *testing.T) {
	p, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"os", "os/exec", "net", "syscall", "mvdan.cc/sh/v3/interp"} {
		if slices.Contains(p.Imports, name) {
			t.Errorf("the package imports %s", name)
		}
	}
}

func BenchmarkGreedy(b *testing.B) {
	for i, source := range greedy {
		b.Run(fmt.Sprint(i), func(b *testing.B) {
			for b.Loop() {
				_, _, _ = script.Read(helper + source)
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(helper + c.source)
	}
	for _, source := range samples(f) {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		runs, _, _ := script.Read(source)
		for _, run := range runs {
			for _, step := range slices.Concat(run.Once, run.Again) {
				if step.Sleep < 0 || step.Address > 0x7f || step.Line < 1 {
					t.Fatalf("%+v", step)
				}
			}
		}
	})
}
