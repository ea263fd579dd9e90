package settings

import (
	"fmt"
	"strconv"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/feature"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/adjust"
	"ledtui/tui/internal/ui/start"
)

func patternEntries(s *ui.Scene) []entry {
	p := s.Source()
	if len(s.Slots()) == 0 {
		return nil
	}
	change := func(what string, change func(*model.Pattern)) ui.Intent {
		return ui.Edit{What: what, Design: s.WithSource(change)}
	}
	all := []entry{
		{name: "repeat", help: "How many times the slots play", value: ui.If(p.Repeat > 0, strconv.Itoa(p.Repeat)), byDefault: "forever",
			set: func(typed string) ui.Intent { return adjust.Repeat(s, typed) }},
		{name: "end", help: "After the last repeat the LEDs fade off, or hold", value: ui.If(p.Hold, "hold"), byDefault: "off", choices: []string{"off", "hold"},
			set: func(typed string) ui.Intent {
				return change("end", func(p *model.Pattern) { p.Hold = typed == "hold" })
			}},
		{name: "engine", help: "Who plays it; auto takes the chip if it fits", value: string(p.Engine), byDefault: "auto", choices: []string{"auto", "host", "chip"},
			set: func(typed string) ui.Intent {
				return change("engine", func(p *model.Pattern) { p.Engine = model.Engine(ui.If(typed != "auto", typed)) })
			}},
		{name: "brightness", help: "Percent of its colours' currents", value: ui.If(p.Share() != 1, quantity(adjust.Brightness(s), "%")), byDefault: "100 %",
			set: func(typed string) ui.Intent { return adjust.SetBrightness(s, typed) }},
		{name: "priority", help: "Of the patterns that firmware turns on, the highest shows: " + adjust.Priorities.String(), value: ui.If(p.Priority != 0, strconv.Itoa(p.Priority)), byDefault: "0",
			set: func(typed string) ui.Intent { return adjust.SetPriority(s, typed) }},
	}
	inherited := edit.Values(s.Program.Part, s.Design.Settings)
	for _, setting := range s.Program.Part.Family.Settings() {
		if setting.PerPattern {
			setting.Default = inherited[setting.Name]
			all = append(all, familyEntry(setting, p.Settings, func(changed model.Settings) ui.Intent {
				return change(setting.Name, func(p *model.Pattern) { p.Settings = changed })
			}))
		}
	}
	return section("Pattern", all)
}

func chipEntries(s *ui.Scene) []entry {
	part, design := s.Program.Part, s.Design
	all := []entry{
		{name: "chip", help: "The part; choosing another converts the design", value: part.String(), pick: func() ui.Intent { return start.Convert(s) }},
		{
			name: "address", help: "The 7-bit address; a list joins chips into one row. This family has " + text.Addresses(s.Program.Spec.Addresses),
			value: join(design.Addresses, "0x%02x"), byDefault: fmt.Sprintf("0x%02x", part.Address),
			set: func(typed string) ui.Intent {
				var err error
				if design.Addresses, err = split(typed, units.ParseAddress); err != nil {
					return ui.Fail(err)
				}
				return s.Refit("address", design)
			},
		},
	}
	for _, setting := range part.Family.Settings() {
		all = append(all, familyEntry(setting, design.Settings, func(changed model.Settings) ui.Intent {
			design.Settings = changed
			return s.Refit(setting.Name, design)
		}))
	}
	return section("Chip", all)
}

func familyEntry(setting chips.Setting, now model.Settings, set func(model.Settings) ui.Intent) entry {
	value, _ := setting.Parse(now[setting.Name]) // not set, if that fails
	return entry{
		name: setting.Name, help: setting.Help + ": " + setting.Range(), choices: setting.Choices,
		value: ui.If(now[setting.Name] != "", value), byDefault: feature.DefaultInWords(setting),
		set: func(typed string) ui.Intent {
			value, err := setting.Parse(typed)
			if err != nil && typed != "" {
				return ui.Fail(err)
			}
			return set(edit.Set(now, setting.Name, ui.If(typed != "" && value != setting.Default, value)))
		},
	}
}

func section(name string, entries []entry) []entry {
	for i := range entries {
		entries[i].section = name
	}
	return entries
}

func join[T any](items []T, format string) string {
	var words []string
	for _, item := range items {
		words = append(words, fmt.Sprintf(format, item))
	}
	return strings.Join(words, " ")
}

func split[T any](typed string, parse func(string) (T, error)) (items []T, err error) {
	for _, field := range units.Fields(typed) {
		item, err := parse(field)
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}
