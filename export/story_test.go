package export_test

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/export"
	"ledtui/internal/base/hidden"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/states"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// everything has each kind of state, for any part.
const everything = `
[palette]
a = { r = 8, g = 0.5 }
b = { g = 3, b = 5 }
[pattern.breath]
slots = [{ time = "1s", fade = "500ms", leds = "a" }, { time = "1s", fade = "500ms", leds = "off" }]
[pattern.lingering]
priority = 2
repeat = 3
end = "hold"
slots = [{ time = "83.333ms", fade = "300ms", leds = "a" }, { time = "0.21s", fade = "1s", leds = "b" }]
[pattern.flash]
priority = 5
repeat = 1
slots = [{ time = "750ms", fade = "125ms", leds = "b" }]
[pattern.long]
priority = 1
repeat = 70
slots = [{ time = "500ms", leds = "b" }, { time = "500ms", leds = "off" }]
[pattern.volume]
priority = 5
effect = "gauge"
colors = ["a", "b"]
[pattern.raw]
priority = 3
writes = ["04=15", "wait 50ms", "06=21 22", "02=80"]
[pattern.odd]
engine = "host"
priority = 2
slots = [{ time = "330ms", fade = "125ms", leds = "a" }, { time = "15ms", leds = "off" }, { time = "0.7s", fade = "0.7s", leds = "b" }]
`

// helpedTimers has each way in which the host only starts a KTD202x's timers, and a ramp to change to.
const helpedTimers = `
[palette]
a = { r = 8, g = 0.5 }
b = { g = 3, b = 5 }
[pattern.late]
slots = [{ time = "1024ms", fade = "512ms", leds = "off" }, { time = "1024ms", fade = "512ms", leds = "b" }]
[pattern.thrice]
repeat = 3
slots = [{ time = "768ms", fade = "512ms", leds = "b" }, { time = "1280ms", fade = "512ms", leds = "off" }]
[pattern.turns]
slots = [
  { time = "512ms", fade = "256ms", leds = "a" }, { time = "1s", fade = "256ms", leds = "off" },
  { time = "512ms", fade = "256ms", leds = "b" }, { time = "1s", fade = "256ms", leds = "off" },
]
[pattern.dawn]
slots = [{ fade = "1s", leds = "a" }]
`

// blends has more shades than a KTD206x holds: moving, still, held, and by level.
const blends = `
settings.blend = true
[palette]
a = { r = 8, g = 0.5 }
b = { g = 3, b = 5 }
c = { r = 2, g = 9 }
[pattern.wheel]
effect = "wheel"
[pattern.still]
effect = "gradient"
colors = ["a", "b", "c"]
[pattern.held]
repeat = 2
end = "hold"
slots = [{ time = "300ms", fade = "250ms", leds = "a" }, { time = "300ms", fade = "250ms", leds = "a b c a b c a b c a b c" }]
[pattern.volume]
effect = "gauge"
colors = ["a", "b"]
background = "c"
`

// products are fixed and random designs for each family and for rows of chips, with every key that a state may have.
func products(t *testing.T) (all []*chips.Program) {
	for i, part := range Families {
		extra := map[string]string{"ktd2027": `settings = { ramp = "s-curve" }`, "lds8160": "settings = { global_dimming = -6 }"}[part]
		random := rapid.Custom(func(t *rapid.T) model.Design { return RandomDesign(t, part) }).Example(i)
		all = append(all, Program(t, part, everything+extra), Compile(t, random))
	}
	for part, addresses := range map[string]string{"ktd2061": "[0x68, 0x69, 0x6a, 0x6b]", "ktd2052a": "[0x74, 0x75]", "ktd2026": "[0x30, 0x31]", "lds8160": "[0x11, 0x15]"} {
		if Program(t, part, "").Spec.MaxChips > 1 {
			all = append(all, Program(t, part, "address = "+addresses+everything))
		}
	}
	all = append(all, Program(t, "ktd2052a", "settings.watchdog = 3"+everything), Program(t, "ktd2052b", "address = [0x74, 0x75]\nsettings.watchdog = 10"+everything))
	for _, design := range []string{helpedTimers, "address = [0x30, 0x31]" + strings.ReplaceAll(helpedTimers, `leds = "b"`, `leds = "off b"`)} {
		program := Program(t, "ktd2026", design)
		for _, name := range []string{"late", "thrice"} {
			if pattern := Pattern(t, program, name); !explain.HostStarted(pattern) {
				t.Fatalf("%s: %s", name, explain.Engine(pattern))
			}
		}
		all = append(all, program)
	}
	all = append(all, Program(t, "ktd2061", blends))
	for i, draw := range Paths {
		all = append(all, Compile(t, rapid.Custom(draw).Example(i)))
	}
	all = append(all, Program(t, "lds8160", `settings = { mode = "wled", pwm = "linear" }`+strings.ReplaceAll(strings.ReplaceAll(everything, "r = 8, g = 0.5", "w = 8"), "g = 3, b = 5", "w = 3")))
	zones := strings.NewReplacer("r = 8, g = 0.5", "w = 8", "g = 3, b = 5", "w = 3", `leds = "b"`, `leds = "a a b b off off b b off b a a"`)
	all = append(all, Program(t, "lds8160", "address = [0x11, 0x15]\nsettings.mode = \"zones\""+zones.Replace(everything)))
	all = append(all, Program(t, "ktd2052a", narrowLEDs+userColor), Program(t, "lds8160", narrowLEDs+userColor))
	for i, board := range Boards {
		for n, mixes := range []bool{true, true, false} {
			all = append(all, Compile(t, rapid.Custom(func(t *rapid.T) model.Design { return RandomProduct(t, board, mixes) }).Example(3*i+n)))
		}
	}
	slices.SortStableFunc(all, func(a, b *chips.Program) int { return strings.Compare(a.Part.Name, b.Part.Name) })
	return all
}

// buildStories makes c0, c1 and so on, and one Go program that is given the number.
func buildStories(t *testing.T, all []*chips.Program) (dir string) {
	dir = t.TempDir()
	var imports, stories strings.Builder
	for i, program := range all {
		name := fmt.Sprint("p", i)
		write(t, dir, "leds.h", source(t, program, export.Options{Format: export.C}))
		write(t, dir, "story.c", read(t, "testdata/story.c"))
		run(t, dir, fmt.Sprint(gcc, "-fsanitize=bounds,undefined -fno-sanitize-recover=all story.c -o c", i))
		write(t, dir, name+"/leds.go", source(t, program, export.Options{Format: export.Go}))
		write(t, dir, name+"/story.go", read(t, "testdata/story.go.txt"))
		fmt.Fprintf(&imports, "import %s \"harness/%[1]s\"\n", name)
		fmt.Fprintf(&stories, "\"%d\": %s.Story,\n", i, name)
	}
	write(t, dir, "go.mod", "module harness\ngo 1.18\n")
	write(t, dir, "main/main.go", "package main\nimport \"os\"\n"+imports.String()+"func main() { map[string]func(){\n"+stories.String()+"}[os.Args[1]]() }\n")
	run(t, dir, "go build -o in-go ./main")
	return dir
}

// firmware runs the preview's machine as firmware would. It notes the script for the exported code, and what that must print.
type firmware struct {
	*states.Machine
	sim              *chips.Simulator
	script, printed  strings.Builder
	clock            int64 // µs at time 0
	now, next        time.Duration
	passes, refusals int
	longest          int // the most bytes on the bus in one call
}

func (f *firmware) say(verb string, a, b int64) { fmt.Fprintln(&f.script, verb, a, b) }

func (f *firmware) id(name string) int64 {
	return int64(slices.IndexFunc(append(slices.Clip(f.Program().Patterns), f.Program().Off), func(p *chips.Pattern) bool { return p.Name == name }))
}

func (f *firmware) event(e states.Event) {
	f.Apply(e)
	switch e.Verb {
	case states.On, states.Off:
		f.say("s", f.id(e.Pattern), map[states.Verb]int64{states.On: 1}[e.Verb])
	case states.Stop:
		f.say("x", 0, 0)
	case states.Color:
		color := slices.Index(hidden.Of(f.Program()).Design.FirmwareColors, e.Color)
		f.say("k", int64(color), int64(e.RGB[0])<<16|int64(e.RGB[1])<<8|int64(e.RGB[2]))
	default:
		f.say(string(e.Verb[:1]), f.id(e.Pattern), int64(e.Percent))
	}
}

func (f *firmware) wait(until time.Duration) {
	f.sim.Advance(until - f.now)
	f.now = until
}

func (f *firmware) update(at time.Duration) {
	f.wait(at)
	f.say("u", f.clock, at.Microseconds())
	bytes := 0
	f.next = f.Update(at, func(w chips.Write) bool {
		fmt.Fprintf(&f.printed, "%02x % x\n", w.Address, w.Bytes())
		bytes += 2 + len(w.Data)
		if f.passes--; f.passes < 0 && f.refusals > 0 {
			f.refusals--
			return false
		}
		f.sim.Apply(w)
		return true
	})
	wait := (f.next - at).Microseconds()
	if f.longest = max(f.longest, bytes); f.next == chips.Endless {
		wait = -1
	}
	bit := map[bool]int{true: 1}
	fmt.Fprintf(&f.printed, "wait %d showing %d failing %d active", wait, f.id(f.Showing().Name), bit[f.Failing()])
	for id := range f.Program().Patterns {
		fmt.Fprint(&f.printed, " ", bit[f.Busy(id)])
	}
	fmt.Fprintln(&f.printed)
}

// runUntil makes the updates that are due before a time, each of them late by so much.
func (f *firmware) runUntil(end, late time.Duration) {
	for f.next < end-late {
		f.update(max(f.next+late, f.now))
	}
	f.wait(max(end, f.now))
}

func (f *firmware) trouble(t *rapid.T) {
	switch rapid.IntRange(0, 5).Draw(t, "trouble") {
	case 0, 1:
		f.passes, f.refusals = rapid.IntRange(0, 8).Draw(t, "passes"), rapid.SampledFrom([]int{1, 1, 2, 4, 7, 30}).Draw(t, "refusals")
		f.say("f", int64(f.passes), int64(f.refusals))
	case 2:
		f.Refresh()
		f.say("r", 0, 0)
	case 3:
		f.wait(f.now + time.Duration(rapid.Int64Range(1, 80_000_000).Draw(t, "stall"))*time.Microsecond)
	}
}

func TestCAndGoAndThePreviewTellTheSameStory(t *testing.T) {
	t.Parallel()
	all := products(t)
	dir := buildStories(t, all)
	testkit.Property(t, func(t *rapid.T) {
		index := int(rapid.Uint64().Draw(t, "design") * 0x9e3779b97f4a7c15 >> 32 % uint64(len(all)))
		program, troubled := all[index], rapid.IntRange(0, 3).Draw(t, "troubled") > 0
		story := RandomStory(t, program)
		f := &firmware{Machine: states.New(program), sim: chips.NewSimulator(program), clock: 1<<32 - rapid.Int64Range(0, 9_000_000).Draw(t, "wraps after")}
		preview, zero := states.NewPlayer(program, story), time.Second
		if troubled {
			zero = 0
		}
		for i, e := range story {
			late := time.Duration(0)
			if troubled {
				late = rapid.SampledFrom([]time.Duration{0, 0, 137 * time.Microsecond, 50 * time.Millisecond}).Draw(t, "late")
			}
			f.runUntil(zero+e.At, late)
			if f.event(e); troubled {
				f.trouble(t)
			}
			if i+1 == len(story) || story[i+1].At > e.At {
				f.update(f.now)
			}
		}
		for range 8 {
			f.runUntil(f.now+Ms(777.7), 0)
			if preview.Seek(f.now - zero - 1); !troubled {
				sameLight(t, preview.Light(nil), f.sim.Light(nil))
			}
		}
		if f.longest > 64 {
			t.Fatalf("one call sent %d bytes", f.longest)
		}
		for _, command := range []*exec.Cmd{exec.Command(filepath.Join(dir, fmt.Sprint("c", index))), exec.Command(filepath.Join(dir, "in-go"), fmt.Sprint(index))} {
			command.Stdin = strings.NewReader(f.script.String())
			got, err := command.CombinedOutput()
			if difference := firstDifference(f.printed.String(), string(got)); err != nil || difference != "" {
				t.Fatalf("%s on the %s: %v, %s", filepath.Base(command.Path), program.Part, err, difference)
			}
		}
	})
}

func sameLight(t *rapid.T, want, got []model.Currents) {
	for led := range want {
		for channel := range want[led] {
			if math.Abs(got[led][channel]-want[led][channel]) > 0.01 {
				t.Fatalf("LED %d is %v, and %v in the preview", led+1, got[led], want[led])
			}
		}
	}
}

func firstDifference(want, got string) string {
	a, b := strings.Split(want, "\n"), strings.Split(got, "\n")
	for i := range max(len(a), len(b)) {
		if i >= min(len(a), len(b)) || a[i] != b[i] {
			return fmt.Sprintf("after %q\nwant %q\n got %q", a[max(i-6, 0):i], a[i:min(i+3, len(a))], b[i:min(i+3, len(b))])
		}
	}
	return ""
}
