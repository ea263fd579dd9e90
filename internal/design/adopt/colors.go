package adopt

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/design/colors"
	"ledtui/internal/design/edit"
	"ledtui/internal/program/tweak"
	"ledtui/model"
)

// colorChannel is one channel of the palette's colour at an index.
type colorChannel struct {
	color   int
	channel model.Channel
}

// colorEdits are new currents for the palette, in mA.
type colorEdits map[colorChannel]float64

// agreeWith reports whether two sets of edits give no channel two different currents.
func (e colorEdits) agreeWith(other colorEdits) bool {
	for key, mA := range other {
		own, edited := e[key]
		if edited && own != mA {
			return false
		}
	}
	return true
}

// takeAsColors changes the palette for the tweaks that are left, if they set currents. It measures their
// light as the user saw it: on the program that they were made on, with all the tweaked fields.
func (a *adopter) takeAsColors(original *chips.Program, fields []tweak.Tweak) {
	all := colorEdits{}
	var rest []tweak.Tweak
	for _, field := range a.Rest {
		edits := a.editsFor(original, fields, field)
		if len(edits) == 0 {
			rest = append(rest, field)
			continue
		}
		if !all.agreeWith(edits) {
			return // LEDs of one colour were tweaked apart
		}
		maps.Copy(all, edits)
	}
	design, changes := a.withColors(all)
	program, err := chips.Compile(a.Program.Part, design)
	if err == nil {
		a.Design, a.Program, a.Rest = design, program, rest
		a.Changes = append(a.Changes, changes...)
	}
}

// withColors gives the edited colours in mA, since a hex colour cannot say an exact current.
func (a *adopter) withColors(edits colorEdits) (design model.Design, changes []string) {
	design = a.Design
	for i, color := range a.Design.Palette {
		mA, _ := a.Program.Round(color)
		edited := false
		for channel := range mA {
			tweaked, ok := edits[colorChannel{i, model.Channel(channel)}]
			if ok {
				mA[channel], edited = tweaked, true
			}
			mA[channel] = math.Round(mA[channel]*10_000) / 10_000
		}
		if edited {
			color.Hex, color.MA = "", mA
			design = edit.SetColor(design, i, color)
			changes = append(changes, fmt.Sprintf("colour %s = %s", text.Quote(color.Name), colors.Spell(color, a.Program.Channels())))
		}
	}
	return design, changes
}

// comparison plays a pattern with all tweaks, and with all but one.
type comparison struct {
	with, without *chips.Player
	register      *chips.Register
	field         tweak.Tweak
}

// editsFor finds the colours that a tweak changes: in the slot at the playhead, or else in the next slot that it changes.
func (a *adopter) editsFor(original *chips.Program, fields []tweak.Tweak, field tweak.Tweak) colorEdits {
	pattern := original.Patterns[a.index]
	others := slices.DeleteFunc(slices.Clone(fields), func(t tweak.Tweak) bool { return t == field })
	c := comparison{
		with:     chips.NewPlayer(original, tweak.Apply(original, pattern, fields)),
		without:  chips.NewPlayer(original, tweak.Apply(original, pattern, others)),
		register: original.Spec.Register(field.Register),
		field:    field,
	}
	if len(a.Program.Tables) > 0 { // measure where nothing is corrected
		c.with.Celsius = model.Reference - a.Program.Tables[0].Offset
		c.without.Celsius = c.with.Celsius
	}
	source, _ := pattern.Source()
	if source.Share() == 0 || c.register.MA == nil && pattern.Cycle > 0 {
		return nil // in a pattern that moves, any other register may be what moves it
	}
	slots := source.SlotsOn(len(original.LEDs))
	ends, first := slotEnds(pattern, a.now)
	for n := range ends {
		i := (first + n) % len(ends)
		c.with.Seek(ends[i])
		c.without.Seek(ends[i])
		edits := a.editsIn(slots[i], source.Share(), c)
		if len(edits) > 0 {
			return edits
		}
	}
	return nil
}

// slotEnds are the last moments of a pattern's slots, and the slot that plays at a time.
func slotEnds(pattern *chips.Pattern, now time.Duration) (ends []time.Duration, playing int) {
	if pattern.Cycle == 0 {
		const settled = 2 * time.Minute
		return []time.Duration{settled}, 0
	}
	var end time.Duration
	for _, slot := range pattern.Slots {
		end += slot.Time
		ends = append(ends, end-time.Microsecond)
	}
	playing, _ = slices.BinarySearch(ends, now%pattern.Cycle)
	return ends, playing
}

// editsIn compares the light of one slot. A current register may change a colour through any one LED that shows
// the colour. Any other register must change all those LEDs, and leave them lit.
func (a *adopter) editsIn(slot model.Slot, share float64, c comparison) colorEdits {
	edits, unchanged := colorEdits{}, map[int]bool{}
	with, without := c.with.Light(nil), c.without.Light(nil)
	for led := range with {
		color := a.Design.ColorIndex(slot.ColorOf(led))
		if with[led] == without[led] {
			unchanged[color] = true
			continue
		}
		if c.register.MA == nil && (color < 0 || with[led] == model.Currents{}) {
			return nil
		}
		if color < 0 { // dark, or a shade that an effect mixed
			continue
		}
		asked, _ := a.Program.Round(a.Design.Palette[color])
		for _, channel := range a.Program.LEDs[led].Channels {
			if with[led][channel] == without[led][channel] {
				continue
			}
			mA := with[led][channel] / a.pattern().Gain
			if a.pattern().Cycle > 0 {
				mA = a.targetMA(c, channel, asked[channel]*share)
			}
			if mA > 0 || asked[channel] > 0 {
				edits[colorChannel{color, channel}] = mA / share
			}
		}
	}
	for key := range edits {
		if c.register.MA == nil && unchanged[key.color] {
			return nil
		}
	}
	return edits
}

// targetMA is the current that a fading channel heads for: that of the tweaked code, times any duty that the channel had.
func (a *adopter) targetMA(c comparison, channel model.Channel, asked float64) float64 {
	code := c.without.Chip(c.field.Address).Read(c.field.Register)
	old, tweaked := c.register.MA(code), c.register.MA(c.field.On(code))
	if old == 0 {
		return tweaked
	}
	var color model.Color
	color.MA[channel] = asked
	_, set := a.Program.Round(color)
	return tweaked * set[channel] / old
}
