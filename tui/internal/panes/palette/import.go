package palette

import (
	"path/filepath"

	"ledtui/internal/base/text"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/edit"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Extensions are those of palette files.
var Extensions = []string{".gpl", ".hex", ".pal"}

// Import offers a palette file's colours, to add one by one or all at once.
func Import(s *ui.Scene, path string) ui.Intent {
	file, err := colors.Load(path)
	if err != nil {
		return ui.Fail(err)
	}
	picker := dialog.Picker{Title: "Add colours from " + filepath.Base(path), Stay: true}
	for _, color := range file.Colors {
		picker.Items = append(picker.Items, dialog.ColorItem(s, color, color.Hex, func(c model.Color) ui.Intent {
			// The brush has the name that it was given, which is another if its own was taken.
			return ui.Steps{addNamed(s, c), ui.Then(func() ui.Intent { return ui.Sayf("%s is in the palette.", s.Brush) })}
		}, nil))
	}
	picker.Items = append(picker.Items, dialog.Item{Name: "all " + text.Count(len(file.Colors), "colour"), Choose: func() ui.Intent {
		design := s.Design
		for _, color := range file.Colors {
			design, _ = edit.AddColor(design, color)
		}
		return ui.Submit{Then: ui.Edit{What: "import colours", Design: design}}
	}})
	if len(file.Notes) > 0 {
		return ui.Steps{picker.Open(), ui.Report{Title: "Skipped or guessed", Lines: file.Notes}}
	}
	return picker.Open()
}
