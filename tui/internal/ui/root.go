package ui

import (
	"time"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/design/edit"
	"ledtui/internal/program/states"
	"ledtui/internal/program/tweak"
)

// Root carries intents out. Each method does what the intent of its name asks.
type Root interface {
	Edit(Edit) error
	Try(Try) error
	Reopen() error
	Submit(then Intent) error
	Select(index int)
	Filter(text string)
	Brush(name string)
	Cursor(edit.Cell)
	Seek(time.Duration)
	Heat(celsius float64)
	Tell(states.Event)
	Story(Story)
	Record(on bool)
	Tweak([]tweak.Tweak) error
	Focus(pane string)
	Say(message string)
	Report(Report)
	Open(Dialog)
	Close()
	Later(Later)
	Run(tea.Cmd)
}

// CarryOut has a root do what an intent asks, up to the first step that fails.
func CarryOut(root Root, intent Intent) error {
	if intent == nil {
		return nil
	}
	return intent.carryOut(root)
}

func (steps Steps) carryOut(r Root) error {
	for _, step := range steps {
		if err := CarryOut(r, step); err != nil {
			return err
		}
	}
	return nil
}

func (i Attempt) carryOut(r Root) error {
	if err := CarryOut(r, i.Intent); err != nil {
		i.Failed(err)
	}
	return nil
}

func (i Then) carryOut(r Root) error   { return CarryOut(r, i()) }
func (i failure) carryOut(Root) error  { return i.err }
func (i Edit) carryOut(r Root) error   { return r.Edit(i) }
func (i Try) carryOut(r Root) error    { return r.Try(i) }
func (Reopened) carryOut(r Root) error { return r.Reopen() }
func (i Tweak) carryOut(r Root) error  { return r.Tweak(i) }
func (i Submit) carryOut(r Root) error { return r.Submit(i.Then) }
func (i Select) carryOut(r Root) error { r.Select(int(i)); return nil }
func (i Filter) carryOut(r Root) error { r.Filter(string(i)); return nil }
func (i Brush) carryOut(r Root) error  { r.Brush(string(i)); return nil }
func (i Cursor) carryOut(r Root) error { r.Cursor(edit.Cell(i)); return nil }
func (i Seek) carryOut(r Root) error   { r.Seek(time.Duration(i)); return nil }
func (i Heat) carryOut(r Root) error   { r.Heat(float64(i)); return nil }
func (i Tell) carryOut(r Root) error   { r.Tell(states.Event(i)); return nil }
func (i Story) carryOut(r Root) error  { r.Story(i); return nil }
func (i Record) carryOut(r Root) error { r.Record(bool(i)); return nil }
func (i Focus) carryOut(r Root) error  { r.Focus(string(i)); return nil }
func (i Say) carryOut(r Root) error    { r.Say(string(i)); return nil }
func (i Report) carryOut(r Root) error { r.Report(i); return nil }
func (i Open) carryOut(r Root) error   { r.Open(i.Dialog); return nil }
func (Close) carryOut(r Root) error    { r.Close(); return nil }
func (i Later) carryOut(r Root) error  { r.Later(i); return nil }
func (i Run) carryOut(r Root) error    { r.Run(tea.Cmd(i)); return nil }
