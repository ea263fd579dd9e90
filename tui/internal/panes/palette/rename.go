package palette

import (
	"cmp"

	"ledtui/internal/base/text"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/term/canvas"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// usage words which patterns change with a colour.
func usage(s *ui.Scene, color string) string {
	const mostNames = 6
	return usedBy(edit.Users(s.Design, color), mostNames)
}

// usedBy names some of the users, and counts the rest.
func usedBy(users []string, named int) string {
	switch {
	case len(users) == 0:
		return "No pattern uses it."
	case named == 0:
		return "Used by " + text.Count(len(users), "pattern") + "."
	case len(users) > named:
		users = append(users[:named:named], text.Count(len(users)-named, "other"))
	}
	return "Used by " + text.List(users, "and") + "."
}

// drawUsage names as many of a colour's users as a row has room for.
func drawUsage(row canvas.Area, s *ui.Scene, color string) {
	users := edit.Users(s.Design, color)
	named := min(len(users), row.W)
	for named > 0 && row.Width(usedBy(users, named)) >= row.W {
		named--
	}
	row.Text(0, 0, canvas.Dim, usedBy(users, named))
}

// truerName is a free name for a colour whose own no longer describes it, or else empty.
func truerName(s *ui.Scene, color model.Color) string {
	name := colors.TruerName(s.Program.Board, color)
	if name != "" {
		return edit.FreeName(name, s.Design.ColorIndex)
	}
	return ""
}

func renameAction(s *ui.Scene) ui.Action {
	return ui.Action{Keys: "r", Name: "Rename the colour everywhere", Hint: "rename", Do: func() ui.Intent { return askName(s) }}
}

func askName(s *ui.Scene) ui.Intent {
	color, _ := brush(s)
	return dialog.Prompt("Rename the colour", "Every pattern that has it follows.", cmp.Or(truerName(s, color), color.Name), func(typed string) ui.Intent {
		return rename(s, typed)
	})
}

func rename(s *ui.Scene, name string) ui.Intent {
	color, i := brush(s)
	color.Name = name
	return ui.Steps{ui.Edit{What: "rename", Design: edit.SetColor(s.Design, i, color)}, ui.Brush(name)}
}

// offerName asks to rename the brush's colour if a change from an earlier value has made its name false.
func offerName(s *ui.Scene, earlier model.Color) ui.Then {
	return func() ui.Intent {
		color, _ := brush(s)
		truer := truerName(s, color)
		if truer == "" || earlier.Name != color.Name || colors.Alike(s.Program.Board, earlier, color) && truerName(s, earlier) != "" {
			return nil
		}
		return dialog.Ask("Rename the colour?", "It is still called "+text.Quote(color.Name)+", which it no longer is.",
			dialog.Choice{Keys: "y", Name: "Call it " + truer, Do: func() ui.Intent { return rename(s, truer) }},
			dialog.Choice{Keys: "r", Name: "Type another name", Do: func() ui.Intent { return askName(s) }},
			dialog.Choice{Keys: "esc n ctrl+c", Name: "Keep " + color.Name})
	}
}
