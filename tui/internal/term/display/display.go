// Package display runs a full-screen model that draws on a canvas.
//
// Bubble Tea has the keys, the mouse and the terminal's modes. The cells are sent from here, since
// its renderer parses the whole screen again for every frame, and a canvas knows what changed.
package display

import (
	"os"

	tea "charm.land/bubbletea/v2"

	"ledtui/tui/internal/term/canvas"
)

// Model is a Bubble Tea model that has a canvas in place of a view.
type Model interface {
	Init() tea.Cmd
	Update(tea.Msg) tea.Cmd
	Draw() *canvas.Canvas
}

type (
	wiped   struct{}
	drained struct{}
	// resized hides a new size from Bubble Tea, which would wipe the screen for it.
	resized tea.WindowSizeMsg
)

// Display is a Model on a terminal.
type Display struct {
	*tea.Program
	model   Model
	output  *output
	changes []byte
	// waiting is true until the terminal has taken the last frame, and lost while its screen is empty.
	waiting, lost bool
}

// New prepares a program.
func New(model Model, terminal *os.File, options ...tea.ProgramOption) *Display {
	d := &Display{model: model}
	d.output = &output{file: terminal, wiped: func() { go d.Send(wiped{}) }}
	d.Program = tea.NewProgram(d, append(options, tea.WithOutput(d.output), tea.WithFilter(d.filter))...)
	return d
}

// Run returns once the terminal has been restored.
func (d *Display) Run() (tea.Model, error) {
	defer d.output.flush()
	return d.Program.Run()
}

func (d *Display) filter(_ tea.Model, msg tea.Msg) tea.Msg {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		return resized(msg)
	case tea.SuspendMsg:
		d.output.wait.Store(true) // or the process would stop with the terminal still raw
	case tea.ResumeMsg:
		d.output.wait.Store(false)
	}
	return msg
}

// Init starts the model.
func (d *Display) Init() tea.Cmd { return d.model.Init() }

// Update passes a message on, and paints unless the terminal is behind: then only the latest picture will be sent.
func (d *Display) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	var cmd tea.Cmd
	switch msg := msg.(type) {
	case wiped:
		d.lost = true
	case drained:
		d.waiting = false
	case resized:
		cmd = d.model.Update(tea.WindowSizeMsg(msg))
	default:
		cmd = d.model.Update(msg)
	}
	if d.waiting {
		return d, cmd
	} else if busy := d.output.busy(); busy != nil {
		d.waiting = true
		return d, tea.Batch(cmd, func() tea.Msg {
			<-busy
			return drained{}
		})
	}
	picture := d.model.Draw()
	if d.lost {
		picture.Forget()
	}
	d.changes, d.lost = picture.AppendChanges(d.changes[:0]), false
	d.output.paint(d.changes)
	return d, cmd
}

// View only asks for the modes.
func (*Display) View() tea.View {
	return tea.View{Content: " ", AltScreen: true, MouseMode: tea.MouseModeCellMotion}
}
