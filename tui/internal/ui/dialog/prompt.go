package dialog

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
)

type prompt struct {
	field
	title, help string
	accept      func(typed string) ui.Intent
}

// Prompt asks for a line of text. If accept's intent fails, the prompt stays open and says why.
func Prompt(title, help, initial string, accept func(typed string) ui.Intent) ui.Intent {
	return ui.Open{Dialog: &prompt{newField(initial), title, help, accept}}
}

func (p *prompt) Type(msg tea.Msg) ui.Intent {
	p.take(msg)
	return nil
}

func (p *prompt) Actions() []ui.Action {
	return []ui.Action{
		{Keys: "enter", Name: "Accept", Hint: "accept", Do: func() ui.Intent {
			return ui.Submit{Then: ui.Then(func() ui.Intent { return p.accept(strings.TrimSpace(p.input.Value())) })}
		}},
		cancel(),
	}
}

func (p *prompt) Draw(room ui.Room) {
	ink, note := canvas.Dim, p.help
	if p.err != nil {
		ink, note = canvas.Bad, ui.Explain(p.err)
	}
	area := open(room, p.title, 1+len(wrap(room, note)))
	p.draw(area.Row(0), "")
	area.Paragraph(1, ink, note)
}
