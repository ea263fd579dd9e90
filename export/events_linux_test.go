package export_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/story"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const forEvents = `
[palette]
red = { r = 8 }
green = { g = 4 }
"My Own" = "#0000ff"
[firmware]
colors = ["My Own"]
[board]
full_scale = { r = 10, g = 10, b = 10 }
[pattern.idle]
slots = [{ leds = "My Own" }]
[pattern."low battery"]
slots = [{ leds = "red" }]
[pattern.'État "2"; a\b']
slots = [{ leds = "green" }]
[pattern.'"quoted"']
slots = [{ leds = "red" }]
[pattern.volume]
effect = "gauge"
color = "green"
level = 0
[pattern.code]
effect = "blink-code"
color = "red"
level = 2
[pattern.thrice]
repeat = 3
slots = [{ time = "1s", leds = "red" }, { time = "1s", leds = "off" }]
[pattern.blip]
repeat = 1
engine = "host"
slots = [{ time = "300ms", leds = "green" }]
`

const (
	redOn   = "74:03=40"
	greenOn = "74:04=20"
	asleep  = "74:02=00"
)

func (p *player) say(lines string) {
	p.Helper()
	_, err := io.WriteString(p.input, lines)
	p.must(err)
}

// hears gives a program the whole of its input, and returns its writes.
func (p *player) hears(lines string) []string {
	p.Helper()
	p.say(lines)
	p.must(p.input.Close())
	return p.ends(0)
}

// lightAfter is the first LED's, some time after some writes.
func lightAfter(t *testing.T, program *chips.Program, lines []string, wait time.Duration) model.Currents {
	var writes []chips.Write
	for _, line := range lines {
		w := chips.Write{Data: []byte{0}}
		if _, err := fmt.Sscanf(line, "%x:%x=%x", &w.Address, &w.Register, &w.Data[0]); err != nil {
			t.Fatal(err)
		}
		writes = append(writes, w)
	}
	return after(program, writes, wait).Light(nil)[0]
}

func TestProgramsForLinuxTakeEvents(t *testing.T) {
	t.Parallel()
	program := Program(t, "ktd2052a", forEvents)
	commands := linuxPrograms(t, program)
	for _, name := range []string{"c", "go"} {
		t.Run(name, func(t *testing.T) {
			for title, test := range map[string]func(*testing.T, *chips.Program, []string){
				"each verb": testEachVerb, "bad lines": testBadLines, "an open input": testAnOpenInput, "the lock": testTheLock,
			} {
				t.Run(title, func(t *testing.T) { test(t, program, commands[name]) })
			}
		})
	}
}

func testEachVerb(t *testing.T, program *chips.Program, command []string) {
	for lines, want := range map[string]model.Currents{
		"":                                  {},
		"\ufeffon idle":                     {0, 0, 10},
		"on idle\r\n\n  ON\tLow Battery \n": {8, 0, 0},
		"on idle\non low battery\noff low battery":  {0, 0, 10},
		"on idle\non volume\ncancel volume":         {0, 0, 10},
		"on idle\non low battery\nstop":             {},
		"on idle\ntrigger blip":                     {0, 0, 10},
		`on "\u00e9tat \"2\"; a\\b"`:                {0, 4, 0},
		`on état "2"; a\b`:                          {0, 4, 0},
		`on "quoted"`:                               {8, 0, 0},
		"on volume\nlevel \"volume\" 50%":           {0, 4, 0},
		"on low battery\nbrightness 25\nrefresh":    {2, 0, 0},
		"on idle\ncolor \"my own\" #FF0000":         {10, 0, 0},
		"on idle\ncolour My Own 0f0":                {0, 10, 0},
		strings.Repeat("x", 1<<20) + "\non idle":    {0, 0, 10},
		strings.Repeat(" ", 4089) + "on idle\n":     {0, 0, 10},
		strings.Repeat(" ", 4090) + "on idle\n":     {},
		strings.Repeat("x", 4097*2) + "on idle\n\n": {},
	} {
		got := lightAfter(t, program, play(t, command, "", "-").hears(lines), time.Minute)
		if fmt.Sprintf("%.2f", got) != fmt.Sprintf("%.2f", want) {
			t.Errorf("after %.60q, LED 1 is %.2f mA, want %.2f", lines, got, want)
		}
	}
	if writes := play(t, command, "", "-").hears("trigger blip"); !slices.Contains(writes, greenOn) || writes[len(writes)-1] != asleep {
		t.Errorf("a trigger at the end of the input gives %v", writes)
	}

	if light := lightAfter(t, program, play(t, command, "", "thrice").ends(0), 2900*time.Millisecond); light[0] < 7.9 {
		t.Errorf("the chip was not left to count by itself: its second flash is %.2f mA", light)
	}
}

// testBadLines holds the program to the lines that ledtui itself refuses.
func testBadLines(t *testing.T, program *chips.Program, command []string) {
	lines := strings.Split(`on|on off|on nothing|on "idle|on "idle" x|on ""|on "idle\|on "\u00"|0s on idle|glow|on idle; off idle|`+
		`level|level 40|level volume|level idle 40|level volume 101|level volume -1|level volume +7|level volume 4.5|level volume 40 %|`+
		`level code 300|level code 3%|level code -1|brightness|brightness 100%|brightness 101|brightness 0x10|brightness 99999999999999999999|`+
		`color|color #fff|color red #fff|color my own #ff|color my own #gg0000|color my own +12345|color my own ##fff|color my own ABCDEF|`+
		"stop it|refresh 1|on idle\x00|\x1b[2J\xff|Stop", "|")
	var want []string
	for i, line := range lines {
		if _, err := story.ParseEvent(line, hidden.Of(program).Design); err != nil {
			want = append(want, fmt.Sprintf("line %d is skipped", i+1))
		}
	}
	p := play(t, command, "", "-")
	p.hears(strings.Join(lines, "\n"))
	same(t, "the lines that were told", want, regexp.MustCompile(`line \d+ is skipped`).FindAllString(p.stderr.String(), -1))
	if len(want) != len(lines)-5 || strings.Contains(p.stderr.String(), "\x1b") {
		t.Errorf("of %d lines, %d are bad: %q", len(lines), len(want), &p.stderr)
	}
}

func testAnOpenInput(t *testing.T, program *chips.Program, command []string) {
	p := play(t, command, "", "-")
	p.say("on low battery\n")
	p.await(redOn)
	p.say("refresh\n")
	p.await(redOn)

	p.must(os.Remove(p.device))
	p.say("on volume\nlevel volume 100\n")
	time.Sleep(600 * time.Millisecond)
	testkit.WriteFile(t, p.device, "")
	p.await(greenOn)

	p.must(p.cmd.Process.Signal(syscall.SIGTERM))
	if writes := p.ends(0); !slices.Contains(writes, asleep) || lightAfter(t, program, writes, time.Minute) != (model.Currents{}) {
		t.Errorf("a signal gives %v", writes)
	}
	play(t, command, "absent", "-").ends(1)
}

func testTheLock(t *testing.T, _ *chips.Program, command []string) {
	bus := 50000 + os.Getpid()%40000 // the locks in /tmp are shared with every other program
	device := filepath.Join(t.TempDir(), fmt.Sprint("i2c-", bus))
	testkit.WriteFile(t, device, "")
	wantRefused := func(device string) {
		t.Helper()
		p := playOn(t, device, command, "", "idle")
		same(t, "a second program", nil, p.ends(1))
		WantText(t, p.stderr.String(), "another ledtui is driving the chip")
	}

	first := playOn(t, device, command, "", "-")
	first.say("on low battery\n")
	first.await(redOn)
	link := filepath.Join(t.TempDir(), "leds")
	first.must(os.Symlink(device, link))
	wantRefused(link)
	file, err := os.Open(device)
	first.must(err)
	held := unix.Flock_t{Type: unix.F_WRLCK}
	first.must(unix.FcntlFlock(file.Fd(), unix.F_OFD_GETLK, &held))
	first.must(file.Close())
	if held.Start != int64(bus*128+0x74) || held.Len != 1 {
		t.Errorf("the lock is %+v", held)
	}
	first.hears("")

	stat := testkit.ReadFile(t, "/proc/self/stat")
	started := strings.Fields(stat[strings.LastIndex(stat, ")")+1:])[19]
	overSSH := fmt.Sprintf("/tmp/ledtui-lock-%d-74-%d-%s", bus, os.Getpid(), started)
	stale := overSSH + "1"
	t.Cleanup(func() { _ = os.Remove(stale) })
	testkit.WriteFile(t, overSSH, "")
	wantRefused(device)
	first.must(os.Rename(overSSH, stale))
	playOn(t, device, command, "", "idle").ends(0)
}
