package export

import (
	"maps"
	"slices"

	"ledtui/chips"
	"ledtui/internal/base/hidden"
	"ledtui/internal/effect"
	"ledtui/internal/story"
	"ledtui/model"
)

// state writes what a pattern's writes cannot say: how it stands among the others, and what firmware may change in it.
func (j *jsonWriter) state(r routine) {
	source, _ := r.Source()
	j.text("description", source.Description)
	zone := source.Zone
	if len(zone) == 0 {
		for i := range r.program.LEDs {
			zone = append(zone, i+1)
		}
	}
	j.numbers("zone", zone)
	j.text("hidden", source.Hidden.String())
	j.plain("finish", source.Finish)
	j.plain("turns", source.Turns)
	j.plain("min_brightness", source.MinBrightness)
	j.texts("firmware_colors", slices.DeleteFunc(slices.Clone(hidden.Of(r.program).Design.FirmwareColors), func(name string) bool {
		return !namesColor(source, name)
	}))
	if source.Effect.Name != "" {
		j.object("effect", func() { j.effect(source.Effect) })
	}
}

func namesColor(p model.Pattern, name string) bool {
	inEffect := slices.Contains(p.Effect.Colors, name) || p.Effect.Background == name || p.Effect.Empty == name
	return inEffect || slices.ContainsFunc(p.Slots, func(s model.Slot) bool { return slices.Contains(s.LEDs, name) })
}

func (j *jsonWriter) texts(key string, values []string) {
	j.array(key, func() {
		for _, value := range values {
			j.text("", value)
		}
	})
}

// effect writes an effect as it was drawn, with the keys that a design file has for it.
func (j *jsonWriter) effect(drawn model.Effect) {
	j.text("name", drawn.Name)
	j.texts("colors", drawn.Colors)
	j.text("background", drawn.Background)
	if drawn.Empty != "" {
		j.text(effect.Empty, drawn.Empty)
	}
	if len(drawn.Thresholds) > 0 {
		j.numbers(effect.Thresholds, drawn.Thresholds)
	}
	for _, name := range slices.Sorted(maps.Keys(drawn.Params)) {
		if name != effect.Period { // the pattern's cycle_us has it as it really plays
			j.plain(name, drawn.Params[name])
		}
	}
}

func (j *jsonWriter) firmwareColors(program *chips.Program) {
	design := hidden.Of(program).Design
	j.array("firmware_colors", func() {
		for _, name := range design.FirmwareColors {
			color := design.Palette[design.ColorIndex(name)]
			j.object("", func() {
				j.text("name", name)
				if color.Hex != "" {
					j.text("hex", color.Hex)
				}
				j.numbers("ma", color.Currents(program.Board, program.Channels()))
			})
		}
	})
}

// stories writes those of the design's stories whose patterns are all in the export.
func (j *jsonWriter) stories(l *listing) {
	design := hidden.Of(l.program).Design
	leftOut := func(e story.Event) bool {
		return e.Pattern != "" && !slices.ContainsFunc(l.Routines, func(r routine) bool { return r.Name == e.Pattern })
	}
	j.array("stories", func() {
		for _, s := range design.Stories {
			events, _ := story.Parse(s.Events, design) // the compiler has checked it
			if !slices.ContainsFunc(events, leftOut) {
				j.object("", func() { j.story(s.Name, events) })
			}
		}
	})
}

func (j *jsonWriter) story(name string, events []story.Event) {
	j.text("name", name)
	j.array("events", func() {
		for _, e := range events {
			j.object("", func() { j.event(e) })
		}
	})
}

func (j *jsonWriter) event(e story.Event) {
	j.micros("at_us", e.At)
	j.text("verb", string(e.Verb))
	if e.Pattern != "" {
		j.text("pattern", e.Pattern)
	}
	switch e.Verb {
	case story.Level, story.Brightness:
		j.plain("value", e.Percent)
	case story.Color:
		j.text("color", e.Color)
		j.numbers("rgb", e.RGB)
	}
}
