// Package display runs a model that draws on a canvas.
//
// It uses only Bubble Tea's loop of messages and commands, since Bubble Tea's renderer parses the whole screen
// again for every frame. Ultraviolet handles the terminal's modes and keys, and renders the cells that changed.
package display

import (
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/base/crash"
	"ledtui/tui/internal/term/canvas"
)

// Model is a Bubble Tea model that has a canvas in place of a view.
type Model interface {
	Init() tea.Cmd
	Update(tea.Msg) tea.Cmd
	Draw() *canvas.Canvas
}

type (
	repaint   struct{}
	suspend   struct{}
	clipboard string
	// wake says that the link may now have room for the rest of the picture.
	wake struct{}
)

// RepaintKey repaints everything, whatever the model is doing.
const RepaintKey = "ctrl+l"

// Repaint is a command that does what RepaintKey does.
func Repaint() tea.Msg { return repaint{} }

// Copy is a command that sends text to the terminal's clipboard.
func Copy(text string) tea.Cmd { return func() tea.Msg { return clipboard(text) } }

// display is a Model on a terminal, as Bubble Tea sees it.
type display struct {
	model      Model
	terminal   *terminal
	interrupts *interrupts
	// owed says that the terminal may lack some of the picture.
	owed  bool
	alarm *time.Timer
	err   error
}

func (d *display) Init() tea.Cmd { return guarded(d.model.Init()) }

func (*display) View() tea.View { return tea.View{} }

func (d *display) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	t := d.terminal
	t.hear()
	switch msg := msg.(type) {
	case wake, tea.WindowSizeMsg: // Bubble Tea has no window, and makes up a size
	case resized:
		t.repaint()
		cmd, t.sized, d.owed = d.model.Update(tea.WindowSizeMsg(msg)), true, true
	case repaint:
		t.repaint()
		d.owed = true
	case suspend:
		d.err = t.suspend()
		if d.err != nil {
			return d, tea.Quit
		}
	case loan:
		d.err = d.lend(msg)
		if d.err != nil {
			return d, tea.Quit
		}
	case clipboard:
		t.copy(string(msg))
	case identity:
		t.identify(msg)
	case tea.KeyPressMsg, tea.MouseMsg, tea.PasteMsg:
		t.link.Typed(time.Now())
		t.painter.WordsFirst()
		cmd, d.owed = d.model.Update(msg), true
	default:
		cmd, d.owed = d.model.Update(msg), true
	}
	if d.owed && t.sized {
		d.paint()
	}
	t.out.send()
	return d, guarded(cmd)
}

// paint sends as much of the latest picture as the link has room for, and comes back for the rest.
func (d *display) paint() {
	const soonest = 5 * time.Millisecond
	t, now := d.terminal, time.Now()
	wait := 4 * soonest
	if t.out.busy() == nil {
		var room int
		t.ask(t.link.Ask(now))
		room, wait = t.link.Room(now)
		if room > 0 {
			d.owed = !t.paint(d.model.Draw(), room)
			t.ask(t.link.Ask(now))
		}
	}
	if d.owed {
		d.alarm.Reset(max(wait, soonest))
	}
}

// ownSuspend redirects tea.Suspend to the display, since the display and not Bubble Tea owns the terminal.
func ownSuspend(_ tea.Model, msg tea.Msg) tea.Msg {
	_, ok := msg.(tea.SuspendMsg)
	if ok {
		return suspend{}
	}
	return msg
}

// guarded wraps a command, so that a panic in it is reported like any other panic.
func guarded(cmd tea.Cmd) tea.Cmd {
	if cmd == nil {
		return nil
	}
	return func() tea.Msg {
		defer crash.Catch()
		msg := cmd()
		batch, ok := msg.(tea.BatchMsg)
		if ok {
			for i := range batch {
				batch[i] = guarded(batch[i])
			}
		}
		return msg
	}
}
