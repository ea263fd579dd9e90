package story

import (
	"strings"

	"ledtui/model"
)

// Rewrite passes each event of a story through change, which may also drop it.
// An event that stays the same, or cannot be read, stays as it was typed. If no event is left, the result is empty.
func Rewrite(story string, design model.Design, change func(Event) (changed Event, keep bool)) string {
	var out strings.Builder
	from, kept := 0, 0
	opening := "" // what comes before the first event, even if that is dropped
	for _, span := range oneEvent.FindAllStringIndex(story, -1) {
		typed := strings.TrimSpace(story[span[0]:span[1]])
		if typed == "" {
			continue
		}
		start := span[0] + strings.Index(story[span[0]:], typed)
		gap := story[from:start]
		if from == 0 {
			opening = gap
		}
		from = start + len(typed)
		spelled := rewriteOne(typed, design, change)
		if spelled == "" {
			continue
		}
		if kept == 0 {
			gap = opening
		}
		out.WriteString(gap + spelled)
		kept++
	}
	if kept == 0 {
		return ""
	}
	return out.String() + story[from:]
}

// rewriteOne is empty for an event that is dropped.
func rewriteOne(typed string, design model.Design, change func(Event) (Event, bool)) string {
	event, err := parseTimed(typed, design)
	if err != nil {
		return typed
	}
	changed, keep := change(event)
	switch {
	case !keep:
		return ""
	case changed == event:
		return typed
	}
	return spellTimed(changed)
}
