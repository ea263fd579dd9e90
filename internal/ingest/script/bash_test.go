package script_test

import (
	"cmp"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ledtui/internal/ingest/script"
	"ledtui/internal/testkit"
)

// stubs log each command, and end an endless script after so many.
const stubs = `
exec 9>&1 >/dev/null
logged() { echo "$*" >&9; ((++logged_count < logged_most)) || { trap - EXIT; exit; }; }
i2cset() { logged i2cset "$@"; }
i2ctransfer() { logged i2ctransfer "$@"; }
sleep() { logged sleep "$@"; }
usleep() { logged usleep "$@"; }
sudo() { "$@"; }
`

// inBash is what bash sends, read back from a log that has only plain commands.
func inBash(t *testing.T, source string, most int, arguments ...string) []script.Step {
	t.Helper()
	bash := exec.Command(testkit.Need(t, "bash"), slices.Concat([]string{"-c", stubs + source, "script"}, arguments)...)
	bash.Dir, bash.Env = t.TempDir(), []string{"PATH=/usr/bin:/bin", "logged_count=0", "logged_most=" + strconv.Itoa(most)}
	log, _ := bash.Output() // a script may end in failure
	runs, notes, err := script.Read(string(log))
	if err != nil || notes != nil || len(runs) != 1 {
		t.Fatalf("%v %v in:\n%s", err, notes, log)
	}
	return runs[0].Once
}

var patternsLine = regexp.MustCompile(`# patterns: (.*)`)

func samples(t testing.TB) map[string]string {
	paths, _ := filepath.Glob("testdata/*.sh")
	if len(paths) == 0 {
		t.Fatal("no scripts")
	}
	sources := map[string]string{}
	for _, path := range paths {
		sources[filepath.Base(path)] = testkit.ReadFile(t, path)
	}
	return sources
}

func TestScriptsSendWhatBashSends(t *testing.T) {
	const most = 200
	for name, source := range samples(t) {
		t.Run(name, func(t *testing.T) {
			runs, notes, err := script.Read(source)
			if err != nil || len(runs) == 0 || strings.Contains(told(notes), "skipped") {
				t.Fatal(err, told(notes))
			}
			var names []string
			want := patternsLine.FindStringSubmatch(source)
			if want == nil {
				runs, want = runs[:1], []string{"", ""}
			}
			for _, run := range runs {
				names = append(names, run.Name)
				steps := run.Once
				for len(run.Again) > 0 && len(steps) < most {
					steps = slices.Concat(steps, run.Again)
				}
				got, sent := spell(steps[:min(len(steps), most)]), spell(inBash(t, source, most, strings.FieldsFunc(run.Name, func(r rune) bool { return r == '_' })...))
				if got != sent {
					t.Errorf("%s\nledtui: %s\nbash:   %s\n%s", cmp.Or(run.Name, "alone"), got, sent, told(notes))
				}
			}
			if got := strings.Join(names, " "); got != want[1] {
				t.Errorf("patterns %q, want %q", got, want[1])
			}
		})
	}
}

// TestRandomSumsAreBashs holds the parser's precedence as well as the operators.
func TestRandomSumsAreBashs(t *testing.T) {
	random := rand.New(rand.NewPCG(2052, 0))
	pick := func(words string) string {
		all := strings.Split(words, " ")
		return all[random.IntN(len(all))]
	}
	var sum func(depth int) string
	sum = func(depth int) string {
		switch kind := random.IntN(10); {
		case depth == 0:
			return pick("0 1 2 7 0x40 010 255 a b $a t[1] ${t[2]} a++ --b")
		case kind == 0:
			return "(" + sum(depth-1) + ")"
		case kind == 1:
			return pick("- ! ~") + " " + sum(depth-1)
		case kind == 2:
			return sum(depth-1) + " ? " + sum(depth-1) + " : " + sum(depth-1)
		case kind == 3:
			return "(" + sum(depth-1) + " " + pick("/ % << >>") + " 3)"
		}
		return sum(depth-1) + " " + pick("+ - * & | ^ && || < <= > >= == !=") + " " + sum(depth-1)
	}
	var lines []string
	for range 500 {
		lines = append(lines, "a=5 b=9 t=(1 2 3); i2cset -y 1 0x74 3 $(( ("+sum(3)+") & 255 )) $b i")
	}
	source := strings.Join(lines, "\n")
	runs, notes, err := script.Read(source)
	if err != nil || notes != nil {
		t.Fatal(err, told(notes))
	}
	for i, want := range inBash(t, source, len(lines)) {
		if got := runs[0].Once[i]; got.Bytes != want.Bytes {
			t.Errorf("%s: % x, and in bash % x", lines[i], got.Bytes, want.Bytes)
		}
	}
}
