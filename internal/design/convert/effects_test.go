package convert_test

import (
	"strings"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/internal/design/convert"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	. "ledtui/internal/testkit/chiptest"
)

func TestEveryEffectStaysOneOnEveryPart(t *testing.T) {
	ring, _ := catalog.Find("ktd2061")
	design, err := edit.NewDesign(ring, effect.Names()...)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range Families {
		part, _ := catalog.Find(name)
		converted, notes, err := convert.To(design, Compile(t, design), part)
		if err != nil || len(converted.Patterns) != len(design.Patterns) || strings.Contains(strings.Join(notes, "\n"), "LEDs are merged") {
			t.Fatalf("%s: %v %q", name, err, notes)
		}
		for _, p := range converted.Patterns {
			if p.Effect.Name != p.Name || p.Slots != nil {
				t.Errorf("%s: %+v", name, p)
			}
		}
	}
}

func TestLengthsAndPlacesFollowTheCountOfLEDs(t *testing.T) {
	design := Design(t, "ktd2061", "[pattern.p]\neffect = 'spinner'\ncount = 2 # arcs\nwidth = 3 # each\nstart = 7\n")
	program := Compile(t, design)
	part, _ := catalog.Find("ktd2052a")
	converted, notes, err := convert.To(design, program, part)
	if err != nil {
		t.Fatal(err)
	}
	WantText(t, string(converted.Marshal()), "effect = 'spinner'\ncount = 2 # arcs\nwidth = 1 # each\nstart = 3\n")
	WantText(t, strings.Join(notes, "\n"), `pattern "p": its width of 3 is now 1, for 4 LEDs`)

	design.Board.Order = []int{8, 7, 6, 5, 4, 3, 2, 1}
	if converted, _, err = convert.Refit(design, program); err != nil {
		t.Fatal(err)
	}
	WantText(t, string(converted.Marshal()), "effect = 'spinner'\ncount = 2 # arcs\nwidth = 2 # each\nstart = 5\n")
}
