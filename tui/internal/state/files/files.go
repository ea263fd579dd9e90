// Package files is the designer's dealings with the disk: opening, saving, recovering and reloading.
package files

import (
	"context"
	"fmt"

	tea "charm.land/bubbletea/v2"

	"ledtui/internal/base/crash"
	"ledtui/internal/base/keep"
	"ledtui/tui/internal/state/document"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Files is the document that is being edited, kept safe.
type Files struct {
	*document.Document
	post ui.Post
	// wrapUp turns any work that is under way into an edit, before the user leaves the document.
	wrapUp ui.Then

	recovery     *document.Recovery
	stopWatching func()
	// broken is what is wrong with the file on disk, and unkept why edits cannot be kept for recovery.
	broken, unkept error
}

// New takes the first document.
func New(doc *document.Document, post ui.Post, wrapUp ui.Then) *Files {
	f := &Files{Document: doc, post: post, wrapUp: wrapUp}
	f.attend()
	return f
}

// attend watches the document's path, and keeps its edits under that name.
func (f *Files) attend() {
	f.broken, f.unkept = nil, nil
	f.recovery = document.NewRecovery(f.Path, func(err error) { f.post(ui.Do(func() { f.unkept = err })) })
	ctx, cancel := context.WithCancel(context.Background())
	f.stopWatching = cancel
	if f.Path != "" {
		path := f.Path
		crash.Go(func() { document.Watch(ctx, path, func() { f.post(func() ui.Intent { return ui.Later(f.reload) }) }) })
	}
}

// Changed is told of each change to the design, so that it survives a lost connection.
func (f *Files) Changed() {
	if f.Dirty() {
		f.recovery.Keep(new(f.Design()))
	} else {
		f.recovery.Keep(nil)
	}
}

// Flush keeps the unsaved edits now.
func (f *Files) Flush() error { return f.recovery.Flush() }

// abandon forgets the unsaved edits of a document that is about to go.
func (f *Files) abandon() {
	f.Adopt(document.Version{})
	f.Changed()
}

// Close keeps any unsaved edits, and says so.
func (f *Files) Close() string {
	f.stopWatching()
	switch err := f.recovery.Close(); {
	case !f.Dirty():
		return ""
	case err != nil:
		return "The unsaved edits could not be kept in " + keep.Folder() + "."
	}
	return "The unsaved edits are kept. Start ledtui in the same way to recover them."
}

// Quit asks about any unsaved edits, takes a last step, and ends the program.
func (f *Files) Quit(last ui.Intent) ui.Intent {
	return f.Leaving(ui.Steps{ui.Do(f.abandon), last, ui.Run(tea.Quit)})
}

// Replace goes on to another document.
func (f *Files) Replace(doc *document.Document) ui.Intent {
	f.abandon()
	f.Close()
	f.Document = doc
	f.attend()
	return ui.Reopened{}
}

// Alarms say what stands between the design and the disk.
func (f *Files) Alarms() (alarms []string) {
	if f.broken != nil {
		alarms = append(alarms, fmt.Sprintf("The last good design is shown: %v", f.broken))
	}
	if f.unkept != nil && f.Dirty() {
		alarms = append(alarms, fmt.Sprintf("Save often, since edits cannot be kept for recovery: %v", f.unkept))
	}
	return alarms
}

// Actions save and open.
func (f *Files) Actions() []ui.Action {
	return []ui.Action{
		{Keys: "ctrl+s", Name: "Save", Hint: ui.If(f.Dirty(), "save"), Do: func() ui.Intent { return f.save(nil) }},
		{Keys: "S", Name: "Save under another name", Do: func() ui.Intent { return f.saveAs(f.Path, nil) }},
		{Keys: "o", Name: "Open a design", Do: func() ui.Intent { return dialog.PickFile("Open a design", f.Open, ".toml") }},
	}
}

// Open goes on to a file.
func (f *Files) Open(path string) ui.Intent {
	if _, err := document.Open(path); err != nil {
		return ui.Fail(ui.InFile(err))
	}
	return f.Leaving(ui.Then(func() ui.Intent {
		doc, err := document.Open(path) // again, since leaving may have saved to it
		if err != nil {
			return ui.Fail(ui.InFile(err))
		}
		return ui.Steps{f.Replace(doc), ui.Then(func() ui.Intent { return f.OfferRecovery(nil) })}
	}))
}
