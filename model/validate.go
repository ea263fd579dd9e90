package model

import (
	"math"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
)

const overLimit = "%d %s are over the limit of %d; split or shorten it"

// Problems lists the errors that a design has on any chip.
func (d Design) Problems() Problems {
	v := validator{Design: d, colors: map[string]bool{Off: true}}
	if d.Chip == "" {
		v.fail(Place{Key: "chip"}, `no part is named; add a line such as chip = "ktd2052a"`)
	}
	for i, address := range d.Addresses {
		if err := units.CheckAddress(address); err != nil {
			v.fail(Place{Key: "address"}, "%v", err)
		} else if slices.Contains(d.Addresses[:i], address) {
			v.fail(Place{Key: "address"}, "0x%02x is listed twice; each chip needs its own address", address)
		}
	}
	v.board()
	v.primaries()
	v.palette()
	v.firmware()
	v.lut()
	v.limit(Place{Key: "pattern"}, len(d.Patterns), limits.Patterns, "patterns")
	taken := map[string]string{}
	for _, pattern := range d.Patterns {
		v.name(Place{Pattern: pattern.Name}, pattern.Name, taken)
		v.pattern(pattern)
	}
	v.stories()
	return v.problems
}

type validator struct {
	Design
	colors   map[string]bool
	problems Problems
}

func (v *validator) fail(place Place, format string, args ...any) {
	v.problems = append(v.problems, v.ProblemAt(place, format, args...))
}

func (v *validator) limit(place Place, count, most int, things string) {
	if count > most {
		v.fail(place, overLimit, count, things, most)
	}
}

func (v *validator) within(place Place, value, least, most float64, unit string) {
	if math.IsNaN(value) || value < least || value > most {
		v.fail(place, "%g%s is out of range; use %g to %g%[2]s", value, unit, least, most)
	}
}

// currentLimit checks a limit that is 0 when it is not given. A file may not say 0, so the advised range starts above 0.
func (v *validator) currentLimit(place Place, mA, most float64) {
	if math.IsNaN(mA) || mA < 0 || mA > most {
		v.fail(place, "%g mA is out of range; use 0.001 to %g mA, or leave the key out", mA, most)
	}
}

func (v *validator) name(place Place, name string, taken map[string]string) {
	key := strings.ToLower(name)
	switch other, clash := taken[key]; {
	case strings.TrimSpace(name) == "" || !utf8.ValidString(name):
		v.fail(place, "a colour, pattern or story has no readable name; give it one")
	case isOff(name) && place.Story == "":
		v.fail(place, "the name is reserved for darkness; choose another")
	case utf8.RuneCountInString(name) > limits.NameRunes:
		v.fail(place, "the name is over %d characters; shorten it", limits.NameRunes)
	case clash:
		v.fail(place, "the name is taken by %s, as letter case does not count; choose another", text.Quote(other))
	}
	taken[key] = name
}

func (v *validator) board() {
	at := Place{Key: "board"}
	b := v.Board.WithDefaults()
	for channel, mA := range b.FullScale {
		v.within(at.under("full_scale."+Channel(channel).Letter()), mA, 0.001, 1000, " mA")
	}
	for _, wiring := range b.Wiring {
		if Channels(wiring) == nil {
			v.fail(at.under("wiring"), `%s is not a wiring; use the letters r, g, b and w once each, as in "grb"`, text.Quote(wiring))
		}
	}
	seen := map[int]bool{}
	for _, output := range b.Order {
		if seen[output] {
			v.fail(at.under("order"), "output %d is listed twice; each LED needs its own", output)
		}
		seen[output] = true
	}
	if math.IsNaN(b.MaxMA) || b.MaxMA < 0 || b.MaxMA > 1000 { // only the compiler knows the chip's own limit
		v.fail(at.under("max_ma"), "%g mA is out of range; use a current that the chip can give, or leave the key out", b.MaxMA)
	}
	v.currentLimit(at.under("pulse_ma"), b.PulseMA, 10_000)
	v.currentLimit(at.under("supply_ma"), b.SupplyMA, 100_000)
	v.within(at.under("supply_v"), b.SupplyV, 2.3, 5.5, " V")
	for channel, volts := range b.ForwardV {
		v.within(at.under("forward_v."+Channel(channel).Letter()), volts, 1, 5.5, " V")
	}
	v.within(at.under("ambient"), *b.Ambient, -55, 150, " °C")
	v.within(at.under("bus_khz"), b.BusKHz, 1, 3400, " kHz")
}

func (v *validator) palette() {
	v.limit(Place{Key: "palette"}, len(v.Palette), limits.Colors, "colours")
	taken := map[string]string{}
	for _, color := range v.Palette {
		at := Place{Color: color.Name}
		v.name(at, color.Name, taken)
		v.colors[color.Name] = true
		hex, _ := units.ParseHex(color.Hex)
		if hex != color.Hex {
			v.fail(at, `%s is not in the form "#ff8000"; use six lower-case digits`, text.Quote(color.Hex))
		}
		for channel, mA := range color.MA {
			if math.IsNaN(mA) || mA < 0 {
				v.fail(at.under(Channel(channel).Letter()), "%g mA is not a current; use 0 or more", mA)
			}
		}
	}
}

func (v *validator) lut() {
	v.derating()
	for channel, name := range channelNames {
		at := Place{Key: "lut." + name}
		v.curve(at, v.LUT.Correction[channel], -72, 72, " dB")
		if slices.ContainsFunc(v.LUT.Correction[channel], func(p Point) bool { return p.Celsius == Reference && p.Value != 0 }) {
			v.fail(at, "the correction at 25 °C is always 0 dB; change the colour instead")
		}
		v.curve(Place{Key: "lut.luminosity." + name}, v.LUT.Luminosity[channel], 0.001, 10, "")
	}
}

func (v *validator) curve(at Place, curve Curve, least, most float64, unit string) {
	v.limit(at, len(curve), limits.Points, "points")
	for i, point := range curve {
		v.within(at, point.Celsius, -100, 200, " °C")
		v.within(at, point.Value, least, most, unit)
		if i > 0 && point.Celsius <= curve[i-1].Celsius {
			v.fail(at, "%g °C follows %g °C; list the points from cold to hot, each once", point.Celsius, curve[i-1].Celsius)
		}
	}
}

func (v *validator) pattern(p Pattern) {
	at := Place{Pattern: p.Name}
	if p.Repeat < 0 || p.Repeat > limits.Repeats {
		v.fail(at.under("repeat"), `%d repeats is out of range; use 1 to %d, or "forever"`, p.Repeat, limits.Repeats)
	}
	v.state(at, p)
	if p.Brightness != nil {
		v.within(at.under("brightness"), *p.Brightness, 0, 100, " %")
	}
	v.effect(at, p)
	v.limit(at, len(p.Slots), limits.Slots, "slots")
	v.limit(at, countSent(p.Writes), limits.RawWrites, "writes")
	v.limit(at, len(p.Writes), limits.RawLines, "writes and waits")
	switch {
	case p.Engine != Auto && p.Engine != OnChip && p.Engine != OnHost:
		v.fail(at.under("engine"), `unknown engine %s; use "auto", "chip" or "host"`, text.Quote(string(p.Engine)))
	case len(p.Slots) == 0 && len(p.Writes) == 0 && p.Effect.Name == "":
		v.fail(at, `it is empty; add effect = "breathe", or slots = [{ time = "1s", leds = "NAME" }]`)
	case len(p.Slots)+len(p.Writes) > 0 && p.Effect.Name != "":
		v.fail(at, "it has an effect as well as slots or writes; move one of them to a pattern of its own")
	case len(p.Writes) > 0 && p.Share() != 1:
		v.fail(at.under("brightness"), "writes are sent exactly as written; remove brightness")
	case len(p.Slots) > 0 && len(p.Writes) > 0:
		v.fail(at, "it has both slots and writes; move one of them to a pattern of its own")
	case len(p.Writes) > 0 && (p.Repeat > 1 || p.Hold || p.Engine != Auto || len(p.Settings) > 0):
		v.fail(at, "writes are sent once, exactly as written; remove repeat, end, engine and settings")
	case len(p.Slots) == 1 && p.Slots[0].Time == 0 && p.Repeat > 0:
		v.fail(at.under("repeat"), "a steady light cannot repeat; give the slot a time, or remove repeat")
	}
	for i, slot := range p.Slots {
		at.Slot = i + 1
		v.slot(at, slot, len(p.Slots) == 1)
	}
	for i, write := range p.Writes {
		at := Place{Pattern: p.Name, Write: i + 1}
		v.limit(at, len(write.Data), limits.WriteBytes, "bytes")
		v.duration(at, "wait", write.Wait, 0, limits.SlotTime)
	}
}

// countSent counts the lines that are not waits.
func countSent(lines []Write) (n int) {
	for _, line := range lines {
		n += min(len(line.Data), 1)
	}
	return n
}

func (v *validator) duration(at Place, what string, d, least, most time.Duration) {
	if d < least || d > most || d%time.Microsecond != 0 {
		v.fail(at.under(what), "a %s of %s is out of range; use %s to %s, in whole microseconds",
			what, units.Duration(d), units.Duration(least), units.Duration(most))
	}
}

func (v *validator) slot(at Place, slot Slot, alone bool) {
	if slot.Time != 0 {
		v.duration(at, "time", slot.Time, time.Millisecond, limits.SlotTime)
	} else if !alone {
		v.fail(at, `it has no time, which only a lone slot may lack; add one such as time = "250ms"`)
	}
	v.duration(at, "fade", slot.Fade, 0, limits.Fade)
	if len(slot.LEDs) == 0 {
		v.fail(at.under("leds"), `no colour is named; write one, or "off"`)
	}
	v.known(at, "leds", slot.LEDs...)
}

// known reports the names under a key that the palette lacks.
func (v *validator) known(at Place, key string, names ...string) {
	var unknown []string
	for i, name := range names {
		if i > 0 && name == names[i-1] || v.colors[name] || slices.Contains(unknown, name) {
			continue
		}
		unknown = append(unknown, name)
		if len(unknown) > 48 {
			break
		}
		v.fail(at.under(key), "no colour %s; %s", text.Quote(name), v.suggestColor(name))
	}
}

func (v *validator) suggestColor(name string) string {
	const mostSuggestions = 200 // no more are shown, and each one costs a search
	if len(v.Palette) == 0 || len(v.problems) > mostSuggestions {
		return "add it to [palette]"
	}
	names := make([]string, len(v.Palette))
	for i, color := range v.Palette {
		names[i] = color.Name
	}
	return text.Suggest(name, append(names, Off))
}
