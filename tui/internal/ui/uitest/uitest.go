// Package uitest stands in for the designer's root, so that a pane can be tested by itself.
package uitest

import (
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
)

// Root carries out intents on a scene. One that it has no method for panics.
type Root struct {
	ui.Root
	Scene ui.Scene
	// Said is the last message, and Dialog the last that was opened.
	Said   string
	Dialog ui.Dialog

	t *testing.T
}

// New shows the first pattern of a design file's text, with its first colour as the brush.
func New(t *testing.T, file string) *Root {
	t.Helper()
	design, _, err := catalog.Parse("test.toml", []byte(file))
	if err != nil {
		t.Fatal(err)
	}
	r := &Root{t: t, Scene: ui.Scene{Celsius: model.Reference, Exposure: 1}}
	r.Do(ui.Edit{Design: design})
	if len(design.Palette) > 0 {
		r.Scene.Brush = design.Palette[0].Name
	}
	return r
}

// Do carries out an intent, which must not fail.
func (r *Root) Do(intent ui.Intent) {
	r.t.Helper()
	if err := ui.CarryOut(r, intent); err != nil {
		r.t.Fatal(err)
	}
}

// Press runs the action that has a key.
func (r *Root) Press(actions []ui.Action, key string) {
	r.t.Helper()
	action, found := ui.Find(actions, key)
	if !found {
		r.t.Fatalf("no action has the key %s", key)
	}
	r.Do(action.Run(key))
}

// Edit takes a design that compiles.
func (r *Root) Edit(e ui.Edit) error {
	program, err := catalog.Compile(e.Design)
	if err == nil {
		r.Scene.Design, r.Scene.Program = e.Design, program
		r.Select(r.Scene.Index)
	}
	return err
}

// Select chooses a pattern.
func (r *Root) Select(index int) {
	s, pattern := &r.Scene, r.Scene.Program.Patterns[index]
	s.Index, s.Pattern, s.Played = index, pattern, pattern
	s.Player, s.Probe = chips.NewPlayer(s.Program, pattern), chips.NewPlayer(s.Program, pattern)
}

// Brush chooses the colour that paints.
func (r *Root) Brush(name string) { r.Scene.Brush = name }

// Cursor moves the timeline's cursor.
func (r *Root) Cursor(cell edit.Cell) { r.Scene.Cursor = cell }

// Seek moves the playhead.
func (r *Root) Seek(t time.Duration) { r.Scene.Now = t }

// Say keeps a message.
func (r *Root) Say(message string) { r.Said = message }

// Open keeps a dialog.
func (r *Root) Open(d ui.Dialog) { r.Dialog = d }
