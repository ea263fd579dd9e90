package gallery

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/story"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

func recordAction(s *ui.Scene) ui.Action {
	action := ui.Action{
		Keys: "r", Name: "Record what you do as a story, or end the recording",
		Disabled: cmp.Or(s.NoPattern(), ui.If(len(s.StoryLeft()) > 0, "a story is playing; x ends it")),
		Do:       func() ui.Intent { return ui.Record(true) },
	}
	if s.Recording != nil {
		action.Do = func() ui.Intent { return EndRecording(s) }
	}
	return action
}

func playAction(s *ui.Scene) ui.Action {
	return ui.Action{
		Keys: "y", Name: "Play a story",
		Disabled: cmp.Or(ui.If(s.Recording != nil, "r ends the recording first"), noStory(s)),
		Do:       func() ui.Intent { return pickStory(s, "Play a story", play) },
	}
}

func deleteStoryAction(s *ui.Scene) ui.Action {
	return ui.Action{Name: "Delete a story", Disabled: noStory(s), Do: func() ui.Intent { return pickStory(s, "Delete a story", deleteStory) }}
}

func noStory(s *ui.Scene) string {
	return ui.If(len(s.Design.Stories) == 0, "there is no story yet; r records one")
}

// pickStory starts at the story that was played last.
func pickStory(s *ui.Scene, title string, choose func(s *ui.Scene, index int) ui.Intent) ui.Intent {
	picker := dialog.Picker{Title: title, Start: s.Design.StoryIndex(s.Story.Name)}
	for i, told := range s.Design.Stories {
		events := strings.ReplaceAll(strings.TrimSpace(told.Events), "\n", "; ")
		picker.Items = append(picker.Items, dialog.Item{Name: told.Name, Detail: events, Choose: func() ui.Intent { return choose(s, i) }})
	}
	return picker.Open()
}

func play(s *ui.Scene, index int) ui.Intent {
	told := s.Design.Stories[index]
	events, err := story.Parse(told.Events, s.Design)
	return ui.Steps{ui.Fail(err), ui.Story{Name: told.Name, Events: events}}
}

func deleteStory(s *ui.Scene, index int) ui.Intent {
	design := s.Design
	design.Stories = edit.Without(design.Stories, index, index)
	return ui.Steps{ui.Edit{What: "delete a story", Design: design}, ui.Sayf("Deleted the story %s; u undoes it.", text.Quote(s.Design.Stories[index].Name))}
}

// EndRecording asks for a name under which to keep the recording, if one runs.
func EndRecording(s *ui.Scene) ui.Intent {
	if s.Recording == nil {
		return nil
	}
	events := s.Recording.Events
	if len(events) == 0 {
		return ui.Steps{ui.Record(false), ui.Say("Nothing was recorded.")}
	}
	help := fmt.Sprintf("It has %s in %s. Esc throws it away.", text.Count(len(events), "event"), units.Duration(events[len(events)-1].At))
	return ui.Steps{ui.Record(false), dialog.Prompt("Name the story", help, edit.FreeName("story", s.Design.StoryIndex), func(name string) ui.Intent {
		return addStory(s, name, events)
	})}
}

// KeepRecording keeps a running recording under a free name, for a user who is leaving the design.
func KeepRecording(s *ui.Scene) ui.Intent {
	if s.Recording == nil || len(s.Recording.Events) == 0 {
		return nil
	}
	return ui.Steps{ui.Record(false), addStory(s, edit.FreeName("story", s.Design.StoryIndex), s.Recording.Events)}
}

func addStory(s *ui.Scene, name string, events []story.Event) ui.Intent {
	design := s.Design
	if design.StoryIndex(name) >= 0 {
		return ui.Failf("there is a story %s already; type another name", text.Quote(name))
	}
	// An undo during the recording may have taken away what an event names.
	isGone := func(e story.Event) bool {
		_, err := story.ParseEvent(e.String(), design)
		return err != nil
	}
	kept := slices.DeleteFunc(slices.Clone(events), isGone)
	design.Stories = append(slices.Clip(design.Stories), model.Story{Name: name, Events: story.Format(kept)})
	said := "The design has the story " + text.Quote(name) + "; y in the gallery plays it."
	if len(kept) < len(events) {
		said += " It lacks " + text.Count(len(events)-len(kept), "event") + " that the design has no state or colour for."
	}
	return ui.Steps{ui.Edit{What: "record a story", Design: design}, ui.Say(said)}
}
