package tui

import (
	"cmp"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/program/states"
	"ledtui/model"
	"ledtui/preview"
	"ledtui/tui/internal/panes/chrome"
	"ledtui/tui/internal/panes/stage"
	"ledtui/tui/internal/state/deck"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/term/display"
	"ledtui/tui/internal/term/pace"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/theme"
)

// Preview plays one of a design's patterns under the prompt, until it ends or the user quits.
// Of the options, it uses only Color, Background and FPS.
func Preview(design model.Design, program *chips.Program, pattern *chips.Pattern, look preview.GIFOptions, options Options) error {
	t, err := openTerminal(options, "preview without -o")
	if err != nil {
		return err
	}
	t.look.Theme = theme.Default
	p := &inline{deck: deck.New(), frames: t.frames, length: cmp.Or(look.For, chips.Endless), look: t.look}
	p.deck.Exposure = cmp.Or(look.Exposure, 1)
	if look.Celsius != nil {
		p.deck.Celsius = *look.Celsius
	}
	pattern, err = states.Solo(program, pattern, states.FullBrightness)
	if err != nil {
		return err
	}
	program = new(*program)
	if pattern == program.Off {
		design.Patterns, program.Patterns = nil, nil
	} else if !slices.Contains(program.Patterns, pattern) { // a recording of the engine, or a pattern at another level
		design.Patterns, program.Patterns = []model.Pattern{{Name: pattern.Name}}, []*chips.Pattern{pattern}
		hidden.Of(program).Mixes = false // its writes are final
	}
	p.deck.Load(design, program, slices.Index(program.Patterns, pattern))
	p.layOut(t.width, t.height)
	return display.Run(p, display.Options{Inline: true}, func() {})
}

// inline is the preview, as a display.Model.
type inline struct {
	deck   *deck.Deck
	frames pace.Frames
	length time.Duration
	look   canvas.Look
	canvas *canvas.Canvas
	stage  stage.Stage
	// The window's size.
	width, height int
}

func (p *inline) actions() []ui.Action {
	pause, _ := ui.Find(p.deck.Actions(), "space")
	return []ui.Action{
		pause,
		{Keys: "q esc ctrl+c", Hint: "quit", Do: func() ui.Intent { return ui.Run(tea.Quit) }},
		{Keys: "ctrl+z", Do: func() ui.Intent { return ui.Run(tea.Suspend) }},
	}
}

func (p *inline) layOut(width, height int) {
	const barRows, ringWidth, ringRows, widest = 6, 36, 18, 120
	s, rows, stageWidth := &p.deck.Scene, barRows, widest
	ring := s.Program.Board.Ring && height > ringRows+2 && stage.RingFits(min(ringWidth, width), ringRows, len(s.Program.LEDs))
	if ring {
		rows, stageWidth = ringRows, ringWidth
	}
	p.width, p.height = width, height
	p.canvas = canvas.New(width, min(rows+2, height), p.look)
	whole := p.canvas.Whole()
	p.stage.Draw(whole.Sub(0, 0, stageWidth, rows), s, ring)
	chrome.Status(whole.Row(rows), s)
	chrome.Footer(whole.Row(rows+1), nil, p.actions())
	p.canvas.Keep()
}

func (p *inline) Init() tea.Cmd { return p.frames.Next(true) }

func (p *inline) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		p.layOut(msg.Width, msg.Height)
	case tea.BackgroundColorMsg:
		p.look.Background = cmp.Or(p.look.Background, canvas.BackgroundOf(msg.IsDark()))
		p.layOut(p.width, p.height)
	case tea.KeyPressMsg:
		action, ok := ui.Find(p.actions(), msg.String())
		if ok {
			run, ok := action.Do().(ui.Run)
			if ok {
				return tea.Cmd(run)
			}
			p.layOut(p.width, p.height)
		}
	}
	if p.frames.Due(msg) {
		p.deck.Advance()
		if p.deck.Now >= p.length || p.deck.Playing && !p.deck.Moving {
			return tea.Quit
		}
	}
	return p.frames.Next(p.deck.Playing)
}

func (p *inline) Draw() *canvas.Canvas {
	p.canvas.Restore()
	p.stage.Animate(&p.deck.Scene)
	return p.canvas
}
