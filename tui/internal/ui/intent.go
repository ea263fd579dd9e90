package ui

import (
	"fmt"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/design/convert"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/states"
	"ledtui/internal/program/tweak"
	"ledtui/model"
)

// Intent is what an action asks the root to do: nil for nothing, or one of the types below.
// No other package can add one, and the root has a method for each.
type Intent interface{ carryOut(Root) error }

type (
	// Edit replaces the design, unless the new one does not compile.
	Edit struct {
		// What names it for undo, such as "paint".
		What   string
		Design model.Design
		// Merge makes one undo step of edits in a row that have the same value here.
		Merge string
	}
	// Try shows a pattern of a design that is not yet the user's, until the dialog closes.
	Try struct {
		Design model.Design
		Index  int
	}
	// Say shows a message.
	Say string
	// Report shows lines that may be too many for a message.
	Report struct {
		Title string
		Lines []string
	}
	// Open puts a dialog on top.
	Open struct{ Dialog Dialog }
	// Run has Bubble Tea run a command.
	Run tea.Cmd
	// Close closes the top dialog.
	Close struct{}
	// Submit closes the top dialog and carries on with an intent. If that fails, the dialog stays.
	Submit struct{ Then Intent }
	// Select chooses a pattern.
	Select int
	// Filter lists only the patterns whose names have some text. An empty filter lists all.
	Filter string
	// Brush chooses the colour that paints.
	Brush string
	// Cursor moves the timeline's cursor.
	Cursor edit.Cell
	// Seek pauses at a time.
	Seek time.Duration
	// Heat sets the LEDs' temperature in °C.
	Heat float64
	// Tell gives the gallery's switchboard an event of the states, as firmware would.
	Tell states.Event
	// Tweak replaces the registers' tweaks.
	Tweak []tweak.Tweak
	// Focus gives the keyboard focus to the pane of that name.
	Focus string
	// Steps are intents in order, up to the first that fails.
	Steps []Intent
	// Attempt carries out an intent, and gives its error to Failed in place of showing it.
	Attempt struct {
		Intent Intent
		Failed func(error)
	}
	// Then is a step that is worked out only when its turn comes.
	Then func() Intent
	// Later is a step that waits until no dialog is open, so that its dialog gets no key that was meant for another.
	Later func() Intent
	// Reopened says that another document is being edited.
	Reopened struct{}

	failure struct{ err error }
)

// Fail shows an error, and ends the steps that it is one of. A nil error does neither.
func Fail(err error) Intent { return failure{err} }

// Failf is Fail with formatting.
func Failf(format string, args ...any) Intent { return Fail(fmt.Errorf(format, args...)) }

// Post hands a step to the root from any goroutine.
type Post func(Then)

// Sayf is Say with formatting.
func Sayf(format string, args ...any) Say { return Say(fmt.Sprintf(format, args...)) }

// Do is a step that changes only the pane's own state.
func Do(change func()) Then {
	return func() Intent {
		change()
		return nil
	}
}

// Converted is the edit to a design that a conversion made, with its notes.
func Converted(what string, design model.Design, notes []string, err error) Intent {
	if err != nil {
		return Fail(err)
	} else if len(notes) > 0 {
		return Steps{Edit{What: what, Design: design}, Report{Title: "What changed (u undoes it)", Lines: notes}}
	}
	return Edit{What: what, Design: design}
}

// Refit is an edit that may change the number or the kind of the LEDs.
func (s *Scene) Refit(what string, design model.Design) Intent {
	design, notes, err := convert.Refit(design, s.Program)
	return Converted(what, design, notes, err)
}

// PaintWith adds a colour to the palette if none has its value, and makes it the brush.
func (s *Scene) PaintWith(color model.Color) Intent {
	design, name := edit.UseColor(s.Design, color)
	if len(design.Palette) == len(s.Design.Palette) {
		return Brush(name)
	}
	return Steps{Edit{What: "add " + strings.TrimSpace(name), Design: design}, Brush(name)}
}
