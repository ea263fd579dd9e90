package cli

import (
	"fmt"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/group"
	"ledtui/internal/base/text"
	"ledtui/model"
)

const (
	// mostUnfoldedNotes is how many notes a reader can take in. With more, like notes share a line.
	mostUnfoldedNotes = 10
	// mostNamedPlaces keeps that line short.
	mostNamedPlaces = 5
)

// groupNotes puts like notes together: those of one kind, or with no kind and the same words.
// If the notes are many, each group is folded into one note, unless all are wanted.
func groupNotes(notes []chips.Finding, all bool) []chips.Finding {
	var alike group.By[string, chips.Finding]
	for _, note := range notes {
		key := string(note.Kind)
		if key == "" {
			key = note.Message
		}
		alike.Add(key, note)
	}
	folding := !all && len(notes) > mostUnfoldedNotes
	var grouped []chips.Finding
	for _, key := range alike.Keys {
		members := alike.Values[key]
		if folding && len(members) > 2 {
			grouped = append(grouped, fold(members))
		} else {
			grouped = append(grouped, members...)
		}
	}
	return grouped
}

// fold is the first of some notes, followed by a count of the rest and where they are.
func fold(notes []chips.Finding) chips.Finding {
	first, rest := notes[0], notes[1:]
	var places []string
	for _, note := range rest {
		name := placeName(note.Place)
		if !slices.Contains(places, name) {
			places = append(places, name)
		}
	}
	if len(places) > mostNamedPlaces {
		const named = mostNamedPlaces - 1
		places = append(places[:named], text.Count(len(places)-named, "other"))
	}
	first.Message += fmt.Sprintf(" (and %d more like it, in %s; --all-notes lists them)", len(rest), text.List(places, "and"))
	return first
}

func placeName(place model.Place) string {
	switch {
	case place.Pattern != "":
		return text.Quote(place.Pattern)
	case place.Color != "":
		return text.Quote(place.Color)
	case place == model.Place{}:
		return "the design"
	}
	return place.String()
}
