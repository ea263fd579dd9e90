package dialog

import (
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

// Choice is an answer to a question.
type Choice struct {
	// Keys are separated by spaces; the first is shown.
	Keys, Name string
	Do         func() ui.Intent
}

// Cancel is the answer that changes nothing.
var Cancel = Choice{Keys: "esc ctrl+c", Name: "Cancel"}

type ask struct {
	title, question string
	choices         []Choice
	list            ui.List
}

// Ask puts a question. Enter gives the first answer unless the cursor is moved.
func Ask(title, question string, choices ...Choice) ui.Intent {
	return ui.Open{Dialog: &ask{title: title, question: question, choices: choices}}
}

func (a *ask) answer(i int) ui.Intent {
	do := a.choices[i].Do
	if do != nil {
		return ui.Steps{ui.Close{}, ui.Then(do)}
	}
	return ui.Close{}
}

func (a *ask) Actions() (actions []ui.Action) {
	for i, choice := range a.choices {
		actions = append(actions, ui.Action{Keys: choice.Keys, Name: choice.Name, Do: func() ui.Intent { return a.answer(i) }})
	}
	move := ui.Vertical("Move", func(by int) ui.Intent { return a.list.Move(by, len(a.choices)) })
	move.Hint = "move"
	return append(actions, move, ui.Action{Keys: "enter", Name: "Answer", Hint: "answer", Do: func() ui.Intent { return a.answer(a.list.Cursor) }})
}

func (a *ask) Draw(room ui.Room) {
	area := open(room, a.title, len(wrap(room, a.question))+1+len(a.choices))
	answers := area.From(0, area.H-len(a.choices))
	area.Sub(0, 0, area.W, area.H-answers.H-1).Paragraph(0, canvas.Plain, a.question)
	a.list.Draw(answers, ui.Rows{Total: len(a.choices), Focused: true, Draw: func(row canvas.Area, i int) {
		row.Text(1, 0, canvas.Key, ui.Action{Keys: a.choices[i].Keys}.Shown())
		row.Text(6, 0, canvas.Plain, a.choices[i].Name)
	}})
	for i := range a.choices {
		ui.OnClick(answers.Row(i), func() ui.Intent { return a.answer(i) })
	}
}
