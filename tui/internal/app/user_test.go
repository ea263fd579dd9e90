package app

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/link"
	"ledtui/internal/link/buses"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	"ledtui/model"
	"ledtui/tui/internal/state/live"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/term/pace"
	"ledtui/tui/internal/ui"
)

// user sits at the designer in a folder of their own, where time passes only when they wait.
type user struct {
	*testing.T
	config Config
	app    *App
	bus    *bustest.Bus

	inbox chan tea.Msg
	left  chan struct{}
	// heard are the messages that the designer's commands made.
	heard []tea.Msg
}

// story runs a test in a folder that has the examples and the frozen samples.
func story(t *testing.T, name string, play func(u *user)) {
	t.Run(name, func(t *testing.T) {
		folder := t.TempDir()
		if err := os.CopyFS(folder, os.DirFS(testkit.Path("examples"))); err != nil {
			t.Fatal(err)
		}
		for _, sample := range []string{"speaker.toml", "phone.toml", "ring-chase.toml", "firmware-ktd2061.toml", "every-state-key.toml"} {
			testkit.WriteFile(t, filepath.Join(folder, sample), testkit.ReadFile(t, testkit.Path("testdata/format1/"+sample)))
		}
		for _, sample := range []string{"notifier.toml", "product.toml", "ring.toml", "status-bar.toml", "thirty-ring.toml", "thirty-lone.toml"} {
			testkit.WriteFile(t, filepath.Join(folder, sample), testkit.ReadFile(t, testkit.Path("tui/internal/app/testdata/"+sample)))
		}
		t.Chdir(folder)
		t.Setenv("XDG_STATE_HOME", t.TempDir())
		t.Setenv("HOME", t.TempDir())
		synctest.Test(t, func(t *testing.T) {
			u := &user{T: t}
			u.config = Config{
				Width: 120, Height: 36, Look: canvas.Look{Depth: canvas.TrueColor, Background: canvas.Dark}, Frames: pace.Frames{PerSecond: 30},
				System: live.System{Open: u.openBus, Adapters: func() ([]link.Adapter, error) {
					return []link.Adapter{{Number: 1, Path: "/dev/i2c-1", Name: "test adapter"}}, nil
				}},
			}
			defer time.Sleep(time.Minute) // for the timers that are still running
			defer u.leave()
			play(u)
		})
	})
}

func (u *user) openBus(_ context.Context, name string, _ buses.Options) (link.Bus, error) {
	if u.bus == nil {
		return nil, errors.New("there is no bus " + name)
	}
	return u.bus, nil
}

// plug puts a design's chips on bus 1, with which the designer will start.
func (u *user) plug(file string, faults bustest.Faults) {
	_, program := u.load(file)
	u.bus, u.config.Bus = bustest.New(program, faults), "1"
}

func (u *user) load(file string) (model.Design, *chips.Program) {
	u.Helper()
	design, program, err := catalog.Load(file)
	if err != nil {
		u.Fatal(err)
	}
	return design, program
}

func (u *user) start(file string) {
	u.Helper()
	u.leave()
	u.config.File = file
	app, err := New(u.config)
	if err != nil {
		u.Fatal(err)
	}
	u.app, u.inbox, u.left, u.heard = app, make(chan tea.Msg), make(chan struct{}), nil
	u.run(app.Init())
	u.wait(0)
}

// leave ends the program as a hang-up does, and returns its last words.
func (u *user) leave() string {
	if u.app == nil {
		return ""
	}
	close(u.left)
	said := u.app.Finish()
	u.app = nil
	return strings.Join(said, "\n")
}

func (u *user) run(cmd tea.Cmd) {
	if cmd == nil {
		return
	}
	inbox, left := u.inbox, u.left
	go func() {
		select {
		case inbox <- cmd():
		case <-left:
		}
	}()
}

func (u *user) take(msg tea.Msg) {
	if batch, ok := msg.(tea.BatchMsg); ok {
		for _, cmd := range batch {
			u.run(cmd)
		}
		return
	}
	u.run(u.app.Update(msg))
	u.app.Draw()
}

func (u *user) wait(d time.Duration) {
	for end := time.Now().Add(d); ; {
		synctest.Wait()
		var msg tea.Msg
		select {
		case msg = <-u.inbox:
		default:
			if !time.Now().Before(end) {
				return
			}
			select {
			case msg = <-u.inbox:
			case <-time.After(time.Until(end)):
				continue
			}
		}
		u.heard = append(u.heard, msg)
		u.take(msg)
	}
}

func (u *user) send(msg tea.Msg) {
	u.take(msg)
	u.wait(10 * time.Millisecond)
}

var namedKeys = map[string]rune{
	"enter": tea.KeyEnter, "esc": tea.KeyEscape, "tab": tea.KeyTab, "space": tea.KeySpace, "backspace": tea.KeyBackspace, "delete": tea.KeyDelete,
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight, "f1": tea.KeyF1,
	"home": tea.KeyHome, "end": tea.KeyEnd, "pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown,
}

func keyOf(name string) (key tea.KeyPressMsg) {
	if rest, ok := strings.CutPrefix(name, "ctrl+"); ok {
		name, key.Mod = rest, tea.ModCtrl
	} else if rest, ok := strings.CutPrefix(name, "shift+"); ok {
		name, key.Mod = rest, tea.ModShift
	}
	if key.Code = namedKeys[name]; key.Code == 0 {
		if key.Code = []rune(name)[0]; key.Mod == 0 {
			key.Text = name
		}
	}
	return key
}

// press presses keys whose names are separated by spaces.
func (u *user) press(keys string) {
	for name := range strings.FieldsSeq(keys) {
		u.send(keyOf(name))
	}
}

// answer presses some keys, types a text, and presses enter.
func (u *user) answer(keys, text string) {
	u.press(keys)
	for _, char := range text {
		u.send(tea.KeyPressMsg{Code: char, Text: string(char)})
	}
	u.press("enter")
}

// goTo chooses a pattern by its name, wherever the list has it.
func (u *user) goTo(pattern string) {
	u.Helper()
	index := u.app.deck.Design.PatternIndex(pattern)
	equal(u, index >= 0, true)
	u.app.handle(ui.Select(index))
	u.send(nil)
}

func (u *user) screen() string { return ansi.Strip(u.app.Draw().String()) }

func (u *user) see(texts ...string) {
	u.Helper()
	for _, text := range texts {
		if !strings.Contains(u.screen(), text) {
			u.Fatalf("%q is not on the screen:\n%s", text, u.screen())
		}
	}
}

func (u *user) miss(text string) {
	u.Helper()
	if strings.Contains(u.screen(), text) {
		u.Fatalf("%q is on the screen:\n%s", text, u.screen())
	}
}

// find is the place on the screen of a text's first character.
func (u *user) find(text string) (x, y int) {
	u.Helper()
	u.see(text)
	before, _, _ := strings.Cut(u.screen(), text)
	return ansi.StringWidth(before[strings.LastIndex(before, "\n")+1:]), strings.Count(before, "\n")
}

// drag presses the left button, moves by some cells, and lets go.
func (u *user) drag(x, y, dx, dy int) {
	u.send(tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft})
	if dx != 0 || dy != 0 {
		u.send(tea.MouseMotionMsg{X: x + dx, Y: y + dy, Button: tea.MouseLeft})
	}
	u.send(tea.MouseReleaseMsg{X: x + dx, Y: y + dy, Button: tea.MouseLeft})
}

func (u *user) click(text string) {
	u.Helper()
	x, y := u.find(text)
	u.drag(x, y, 0, 0)
}

// has checks what the design would be saved as.
func (u *user) has(texts ...string) {
	u.Helper()
	file := string(u.app.files.Design().Marshal())
	for _, text := range texts {
		if !strings.Contains(file, text) {
			u.Fatalf("%q is not in the design:\n%s\n%s", text, file, u.screen())
		}
	}
}

// slots checks the colours of the chosen pattern, a slot in each text.
func (u *user) slots(want ...string) {
	u.Helper()
	var got []string
	for _, slot := range u.app.deck.Slots() {
		got = append(got, strings.ReplaceAll(strings.Join(slot.LEDs, " "), model.Off, "."))
	}
	equal(u, strings.Join(got, " | "), strings.Join(want, " | "))
}

func equal[T comparable](u *user, got, want T) {
	u.Helper()
	if got != want {
		u.Fatalf("got %v, want %v", got, want)
	}
}

func (u *user) hasQuit() bool {
	for _, msg := range u.heard {
		if msg == (tea.QuitMsg{}) {
			return true
		}
	}
	return false
}
