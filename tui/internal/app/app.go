// Package app is the designer's root. It routes messages to the components, and carries out their intents.
package app

import (
	"context"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/tui/internal/app/workspace"
	"ledtui/tui/internal/panes/exporter"
	"ledtui/tui/internal/state/deck"
	"ledtui/tui/internal/state/files"
	"ledtui/tui/internal/state/live"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/term/pace"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/theme"
)

// Config is what the designer starts with.
type Config struct {
	// File and Bus may be empty.
	File, Bus string
	Force     bool
	System    live.System

	Width, Height int
	Look          canvas.Look
	Frames        pace.Frames
}

// App is the designer, as a display.Model.
type App struct {
	deck     *deck.Deck
	files    *files.Files
	link     *live.Link
	panes    *workspace.Workspace
	exporter exporter.Dialog
	reviewer reviewer
	frames   pace.Frames
	screen   screen

	dialogs []ui.Dialog
	waiting []ui.Later
	// trial is set while a dialog previews a design that is not the user's. It is the place to go back to.
	trial *bookmark
	// editing is true from an edit until its intent ends. A pattern that is chosen meanwhile belongs to the edit's undo step.
	editing bool
	// drag takes the mouse until its button is released.
	drag ui.Presser

	posted   chan ui.Then
	running  context.Context
	stop     func()
	commands []tea.Cmd
	// darken turns the LEDs off on the way out.
	darken bool
}

// New opens a file. It starts a new design if the file does not exist, and the demo if no file is named.
func New(config Config) (*App, error) {
	doc, isNew, err := open(config.File)
	if err != nil {
		return nil, err
	}
	program, err := catalog.Compile(doc.Design())
	if err != nil {
		return nil, err
	}
	a := &App{deck: deck.New(), frames: config.Frames, posted: make(chan ui.Then)}
	a.running, a.stop = context.WithCancel(context.Background())
	config.Look.Theme = theme.Default
	a.screen.resize(config.Width, config.Height, config.Look)
	a.files = files.New(doc, a.post, a.keepRecording)
	a.link = live.New(config.System, a.deck, a.post)
	a.panes, a.deck.LEDs = workspace.New(&a.deck.Scene, a.link.Log), a.link
	a.panes.Registers.Read = a.link.Readings
	a.reviewer = reviewer{s: &a.deck.Scene, post: a.post}
	a.load(program)
	a.handle(a.welcome(config, isNew))
	return a, nil
}

func (a *App) post(step ui.Then) {
	select {
	case a.posted <- step:
	case <-a.running.Done():
	}
}

func (a *App) listen() tea.Msg {
	select {
	case step := <-a.posted:
		return step
	case <-a.running.Done():
		return nil
	}
}

// Init starts the frames.
func (a *App) Init() tea.Cmd {
	return tea.Batch(a.listen, a.frames.Next(a.deck.Moving))
}

// Update takes one message.
func (a *App) Update(msg tea.Msg) tea.Cmd {
	if a.frames.Due(msg) {
		before := a.summarizeStates()
		a.deck.Advance()
		a.screen.nextFrame(time.Now())
		// All is redrawn when the pattern ends or the states change, since the footer, the status line and the gallery depend on them.
		a.screen.stale = a.screen.stale || !a.deck.Moving || a.summarizeStates() != before
	}
	switch msg := msg.(type) {
	case ui.Then:
		a.commands = append(a.commands, a.listen)
		a.receive(msg)
	case tea.KeyPressMsg:
		a.key(msg)
	case tea.PasteMsg:
		a.handle(a.typed(msg))
	case tea.MouseMsg:
		a.mouse(msg)
	default:
		a.screen.take(msg)
	}
	cmd := tea.Batch(append(a.commands, a.frames.Next(a.deck.Moving))...)
	a.commands = nil
	return cmd
}

// stateSummary is compared between frames. If it changes, the whole screen is redrawn.
type stateSummary struct {
	showing            *chips.Pattern
	owners, eventsLeft int
	sleeps             bool
}

func (a *App) summarizeStates() stateSummary {
	d := a.deck
	return stateSummary{showing: d.Showing(), owners: len(d.Owned()), eventsLeft: len(d.StoryLeft()), sleeps: d.Switchboard && d.States.Sleeps()}
}

// receive handles news from the background. A drag goes on, unless the news changes what is being dragged.
func (a *App) receive(news ui.Then) {
	drag, top, program := a.drag, a.top(), a.deck.Program
	a.handle(news)
	if a.top() == top && a.deck.Program == program {
		a.drag = drag
	}
}

// Finish is called when the program has ended, however it ended. It returns what the user should know.
func (a *App) Finish() []string {
	a.stop()
	darken := a.darken || a.trial != nil
	var said []string
	if err := a.apply(a.keepRecording()); err != nil {
		said = append(said, "The recording could not be kept: "+ui.Explain(err))
	}
	said = append(said, a.files.Close(), a.link.Finish(darken))
	return slices.DeleteFunc(said, func(line string) bool { return line == "" })
}
