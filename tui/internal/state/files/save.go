package files

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Name is what the document is called on screen.
func (f *Files) Name() string {
	if f.Path == "" {
		return "untitled"
	}
	return filepath.Base(f.Path)
}

// Leaving asks what to do with any unsaved edits, and then goes on.
func (f *Files) Leaving(then ui.Intent) ui.Intent {
	return ui.Steps{f.wrapUp, ui.Then(func() ui.Intent { return f.askToSave(then) })}
}

func (f *Files) askToSave(then ui.Intent) ui.Intent {
	if !f.Unsaved() {
		return then
	}
	return dialog.Ask("Unsaved edits", "Save "+f.Name()+" first?",
		dialog.Choice{Keys: "s y", Name: "Save", Do: func() ui.Intent { return f.save(then) }},
		dialog.Choice{Keys: "d n", Name: "Discard the edits", Do: func() ui.Intent { return then }},
		dialog.Cancel)
}

func (f *Files) save(then ui.Intent) ui.Intent {
	if f.Path == "" {
		return f.saveAs("leds.toml", then)
	}
	_, foreign := f.Foreign()
	if foreign {
		return dialog.Ask("The file has changed", "Another program has written "+f.Name()+" since it was read.",
			dialog.Choice{Keys: "e", Name: "Save elsewhere", Do: func() ui.Intent { return f.saveAs(f.Path, then) }},
			dialog.Choice{Keys: "r", Name: "Replace it with this design", Do: func() ui.Intent { return f.writeOrMove(then) }},
			dialog.Cancel)
	}
	return f.writeOrMove(then)
}

// writeOrMove offers another place if the file cannot be written.
func (f *Files) writeOrMove(then ui.Intent) ui.Intent {
	saved, err := f.write(f.Path, then)
	if err == nil {
		return saved
	}
	folder, _ := os.UserHomeDir() // without one, the temporary folder serves
	here, _ := filepath.Abs(filepath.Dir(f.Path))
	if here == folder {
		folder = ""
	}
	return dialog.Ask("Not saved", fmt.Sprintf("%s. The file is as it was.", text.Sentence(ui.Explain(err))),
		dialog.Choice{Keys: "e", Name: "Save elsewhere", Do: func() ui.Intent { return f.saveAs(filepath.Join(cmp.Or(folder, os.TempDir()), f.Name()), then) }},
		dialog.Cancel)
}

func (f *Files) saveAs(suggestion string, then ui.Intent) ui.Intent {
	return dialog.Prompt("Save as", "The design file to write.", suggestion, func(typed string) ui.Intent {
		if typed == "" {
			return ui.Failf("type a name, such as leds.toml")
		}
		path := dialog.ExpandHome(typed)
		if filepath.Ext(path) == "" {
			path += ".toml"
		}
		return dialog.Replacing(path, func() ui.Intent {
			saved, err := f.write(path, then)
			if err != nil {
				return ui.Fail(err)
			}
			return saved
		})
	})
}

// write saves, and returns what follows a save.
func (f *Files) write(path string, then ui.Intent) (ui.Intent, error) {
	moved := path != f.Path
	saved, err := f.Save(path)
	if err != nil {
		return nil, err
	}
	f.broken = nil
	f.Changed()
	if moved {
		f.Close()
		f.attend()
	}
	kept := ui.If(saved.Copy != "", " The old file is kept as "+saved.Copy)
	next := ui.Steps{ui.Sayf("Saved %s.%s", path, kept), then}
	note := ui.If(saved.Rewritten, "Its layout could not hold the edit, so some of it is rewritten.") + kept
	// A message would not be seen if the designer quits or opens another file next.
	if saved.Rewritten || (kept != "" && then != nil) {
		goOn := dialog.Choice{Keys: "esc", Name: "Go on", Do: func() ui.Intent { return next }}
		return dialog.Ask("Saved "+f.Name(), strings.TrimSpace(note), goOn), nil
	}
	return next, nil
}
