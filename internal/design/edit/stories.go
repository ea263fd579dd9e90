package edit

import (
	"fmt"
	"slices"

	"ledtui/internal/base/text"
	"ledtui/internal/story"
	"ledtui/model"
)

// RenamePattern renames pattern i, in the stories too.
func RenamePattern(d model.Design, i int, name string) model.Design {
	p := d.Patterns[i]
	d, _ = rewriteStories(d, func(e story.Event) (story.Event, bool) {
		if e.Pattern == p.Name && name != "" { // an empty name is refused, and needs no second error
			e.Pattern = name
		}
		return e, true
	})
	p.Name = name
	return SetPattern(d, i, p)
}

// DeletePattern deletes pattern i, and its events from the stories. It has a note on each story that this changes.
func DeletePattern(d model.Design, i int) (without model.Design, notes []string) {
	name := d.Patterns[i].Name
	d, changed := rewriteStories(d, func(e story.Event) (story.Event, bool) { return e, e.Pattern != name })
	for _, title := range changed {
		at := model.Place{Story: title}
		if d.StoryIndex(title) < 0 {
			notes = append(notes, fmt.Sprintf("%s is lost, since all its events were for %s", at, text.Quote(name)))
		} else {
			notes = append(notes, fmt.Sprintf("%s loses its events for %s", at, text.Quote(name)))
		}
	}
	d.Patterns = Without(d.Patterns, i, i)
	return d, notes
}

// rewriteStories changes or drops each event of each story, and deletes a story that has none left.
// It also returns the names of the stories that it changed.
func rewriteStories(d model.Design, change func(story.Event) (changed story.Event, keep bool)) (model.Design, []string) {
	var kept []model.Story
	var changed []string
	for _, s := range d.Stories {
		events := story.Rewrite(s.Events, d, change)
		if events != s.Events {
			changed = append(changed, s.Name)
		}
		s.Events = events
		if events != "" {
			kept = append(kept, s)
		}
	}
	d.Stories = kept
	return d, changed
}

// SetFirmwareColor sets whether firmware may change a colour of the palette.
// It refuses to make a colour fixed while a story changes it.
func SetFirmwareColor(d model.Design, name string, may bool) (model.Design, error) {
	i := slices.Index(d.FirmwareColors, name)
	if may && i < 0 {
		d.FirmwareColors = append(slices.Clip(d.FirmwareColors), name)
	}
	if may || i < 0 {
		return d, nil
	}
	_, users := rewriteStories(d, func(e story.Event) (story.Event, bool) { return e, e.Color != name })
	if users != nil {
		return d, fmt.Errorf("story %s changes %s; take that out of the story first", text.Quote(users[0]), text.Quote(name))
	}
	d.FirmwareColors = Without(d.FirmwareColors, i, i)
	return d, nil
}
