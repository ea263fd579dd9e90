package script_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ledtui/internal/ingest/script"
	"ledtui/internal/testkit"
)

var (
	randomScripts = flag.Int("scripts", 300, "how many random scripts to run in bash")
	randomSeed    = flag.Uint64("seed", 2052, "the seed of the random scripts")
)

// grammar has the constructs that the manual claims, with a form on each line. <name> stands for
// one of that name's forms. The first form of each name leads to an end.
var grammar = map[string]string{
	"commands": `<command>
		<command>; <command>
		<command>; <send>`,
	"send": `w <word>
		w <word> <word>
		w <list>
		w $?
		w $a $b ${#t[@]}
		sleep <digit>`,
	"command": `<send>
		<send>
		<send>
		<name>=<word>
		<name>+=<digit>
		t=(<list>)
		t+=(<word>)
		t[<sum>]=<word>
		m[<key>]=<word>
		<declare> <name>=<word>
		unset <name>
		((<sum>))
		let "<name> = <sum>"
		if <test>; then <commands>; fi
		if <test>; then <commands>; elif <test>; then <command>; else <commands>; fi
		<test> && { <commands>; }
		<test> || { <commands>; }
		<test> && <leave>
		! { <command>; }
		case <word> in <glob>) <commands> ;; <glob>|<glob>) <command> ;; *) <send> ;; esac
		case <text> in <glob>) <send> ;& <glob>) ;; esac
		for <name> in <list>; do <commands>; <test> && <skip>; <send>; done
		loop() { local i; for ((i = 0; i < <digit>; i++)); do <commands>; <test> || <skip>; done; }; loop
		loop() { local n=0; while [ $((n += 1)) -lt 3 ]; do <send>; <test> && <skip>; b=$n; done; }; loop
		k=3; until ((k-- <= 1)); do w $k; done
		f <list>
		g <word> <word>
		<name>=<word> f <word>
		( <commands> )
		<name>=$( <commands>; echo <word>)
		echo <list> | { read <name> <name>; <send>; }
		{ <commands>; } | cat >/dev/null
		IFS=<separators> read -r a b c <<< <text>; w ${#a} ${#b} ${#c}
		IFS=<separators> read -ra t <<< <text>
		while read a b; do <send>; done <<< <text>
		mapfile -t t < <(seq <digit>)
		s=<text>; IFS=<separators>; count $s x$s "$s"$s; unset IFS
		count <list> <text>
		printf -v <name> <format> <word>
		eval '<send>'
		set -- <list>
		shift
		shift <digit>
		set <option>
		trap '<send>' <event>
		sleep <digit> & wait $!
		false`,
	"leave": `exit <digit>
		return <digit>
		return
		false`,
	"skip": `continue
		break
		break 2`,
	"declare": `local
		declare
		declare -i
		export
		readonly`,
	"option": `-e
		+e
		-u
		-o pipefail`,
	"event": `EXIT
		ERR
		INT`,
	"test": `[ <word> <compare> <word> ]
		[ "$<name>" = <word> ]
		[ -z "$<name>" -o ! <word> != <word> -a <digit> -lt <digit> ]
		[ -n $<name> ]
		[ $# -eq <digit> ]
		[[ <word> <compare> <word> <join> ! <text> == <glob> <join> -n <word> ]]
		[[ <text> =~ ^([0-9]+), ]]
		((<sum>))
		f <word>
		true
		ask`,
	"join": `&&
		||`,
	"compare": `-eq
		-ne
		-lt
		-ge`,
	"word": `<digit>
		<digit>
		0x<digit>f
		$<name>
		"$<name>"
		${<name>:-<word>}
		"${<name>:+<digit>}"
		${<name>-<digit>}
		${<name>:=<digit>}
		${#<name>}
		${t[<sum>]}
		${m[<key>]:-9}
		${h:<digit>:1}
		${h: -<digit>:2}
		0x${h#<glob>}
		1${<name>%%<glob>}
		${<name>/<digit>/<digit>}
		$(((<sum>) & 127))
		$(echo <word>)
		$(printf <format> <word>)
		$(expr <digit> + <digit> \* 2)
		$(g <word>)
		$<digit>
		$#
		<outside>`,
	"outside": `$EXTRA
		"$EXTRA"
		$(ask)
		${EXTRA:-4}`,
	"list": `<word>
		<word> <word>
		<word> <word> <word>
		"$@"
		$*
		"${@:2}"
		"${t[@]}"
		${!t[@]}
		"${t[@]:1:2}"
		{1..3}
		$(seq <digit> 2 6)
		$(printf '%d ' <word> <word>)`,
	"sum": `<digit>
		<name>
		$<name>
		t[1]
		<name>++
		<name> += <digit>
		<sum> <operator> <digit>
		(<sum>) <operator> (<sum>)
		<name> ? <digit> : (<sum>)`,
	"operator": "+\n-\n*\n/\n%\n<<\n|\n^\n==\n>\n&&\n||",
	"text": `1,2
		"1,,2"
		" 1 , 2,"
		",1 2  3 "
		$'1 2\n3'
		"$a $b"
		1\ 2
		''`,
	"separators": ",\n', '\n' '\n''",
	"glob":       "1\n2*\n?\n[0-3]\n*,*\n\"*\"\n$a",
	"format":     "%d\n%s\n0x%02X\n%#x\n%o",
	"key":        "red\ndark-red\n$a",
	"name":       "a\nb\nc",
	"digit":      "1\n2\n3\n0",
	"script": `w() { i2cset -y 1 0x74 3 "$@" i; }; count() { w $#; }; declare -A m=([red]=5); a=1 b=2 c= h=2f3; t=(4 5 6); set -- 3 1 2; count` +
		`<newline>g() { echo <digit>; <test> && return 1; <send>; }<newline>f() { <commands>; }` +
		`<newline>x=$(g 1); ( f 2 ) || :<newline><commands><newline><commands><newline><commands><newline>w 9`,
}

var placeholder = regexp.MustCompile(`<[a-z]+>`)

// generate fills in a form. A function's body calls no function but w, so that every script ends.
func generate(random *rand.Rand, form string, depth int, inFunction bool) string {
	var lines []string
	for line := range strings.SplitSeq(form, "<newline>") {
		inBody := inFunction || strings.HasPrefix(line, "f() ") || strings.HasPrefix(line, "g() ")
		lines = append(lines, placeholder.ReplaceAllStringFunc(line, func(name string) string {
			forms := strings.Split(grammar[strings.Trim(name, "<>")], "\n")
			chosen := strings.TrimSpace(forms[random.IntN(len(forms))])
			if depth <= 0 || inBody && callsFunction.MatchString(chosen) {
				chosen = forms[0]
			}
			return generate(random, chosen, depth-1, inBody)
		}))
	}
	return strings.Join(lines, "\n")
}

var callsFunction = regexp.MustCompile(`\b[fg] <`)

// byteStubs print what is sent, in the form of spell. Like the real i2cset, the stub refuses what is no byte.
// The program ask is one that the reader cannot see into.
const byteStubs = `exec 9>&1 >/dev/null 2>&1 </dev/null
i2cset() {
	local stub_word stub_all=''
	for stub_word in "${@:4:$#-4}"; do
		case $stub_word in '' | *[!0-9a-fxA-F]* | [a-fxA-F]* | 0x | ????????????*) false ;; esac &&
		printf -v stub_word %02x "$stub_word" && [ ${#stub_word} = 2 ] || { echo refused >&9; return 1; }
		stub_all+=$stub_word
	done
	echo "$stub_all" >&9
}
sleep() { [ "$1" = 0 ] || echo "$1s" >&9; }
ask() { echo "$ANSWER"; return "$ANSWER"; }
`

// isAmong reports whether all of some words are among others, in the same order.
func isAmong(some, all []string) bool {
	for _, word := range all {
		if len(some) > 0 && some[0] == word {
			some = some[1:]
		}
	}
	return len(some) == 0
}

// TestRandomScriptsSendWhatBashSendsOrTell wants the same bytes as bash, or a note. If the
// notes only tell of skipping, every byte that is kept must still be one that bash sends.
func TestRandomScriptsSendWhatBashSendsOrTell(t *testing.T) {
	t.Parallel()
	path, random := testkit.Need(t, "bash"), rand.New(rand.NewPCG(*randomSeed, 0))
	followed := 0
	for range *randomScripts {
		source := generate(random, grammar["script"], 3+random.IntN(4), false)
		bash := exec.Command(path, "-c", byteStubs+source, "script")
		bash.Env = []string{"PATH=/usr/bin:/bin", fmt.Sprint("ANSWER=", random.IntN(2)), []string{"NO_EXTRA=", "EXTRA=7", "EXTRA=7 8"}[random.IntN(3)]}
		runs, notes, err := script.Read(source)
		if err != nil {
			t.Fatalf("%v in:\n%s", err, source)
		}
		has := func(kind script.Kind) bool {
			return slices.ContainsFunc(notes, func(n script.Note) bool { return n.Kind == kind })
		}
		isChoice := len(runs) > 0 && !slices.Contains([]string{"", "f", "g", "loop"}, runs[0].Name)
		if has(script.Assumed) || isChoice {
			continue
		}
		var got []string
		if len(runs) > 0 && runs[0].Name == "" {
			got = strings.Fields(spell(runs[0].Once))
		}
		log, _ := bash.Output() // a script may end in failure
		want := strings.Fields(strings.ReplaceAll(string(log), "refused", ""))
		switch {
		case slices.Equal(got, want):
			followed++
		case has(script.Skipped) && strings.Contains(string(log), "refused"): // the reader takes a skipped write to succeed
		case !has(script.Skipped) || !isAmong(got, want):
			t.Errorf("%s\n%s\nledtui: %s\nbash:   %s\n%s", source, bash.Env[1:], got, want, told(notes))
		}
	}
	t.Logf("%d of %d scripts were followed to the byte", followed, *randomScripts)
	if followed < *randomScripts/2 {
		t.Error("too few scripts are followed for the comparison to mean much")
	}
}
