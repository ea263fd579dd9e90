package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"ledtui/internal/base/units"
	"ledtui/model/internal/tomldoc"
)

type value = tomldoc.Value

// tree is the design as a file would say it.
func (d Design) tree() *value {
	palette := section("palette", each(d.Palette, Color.tree)...)
	spaced := map[string]bool{}
	for _, color := range d.Palette {
		if strings.Contains(color.Name, " ") {
			spaced[strings.ToLower(color.Name)] = true
		}
	}
	patterns := section("pattern", each(d.Patterns, func(p Pattern) *value { return p.tree(spaced) })...)
	palette.Ordered, patterns.Ordered = true, true
	return table("",
		literal("format", strconv.Itoa(Format)),
		quoted("chip", strings.ToLower(d.Chip)),
		oneOrMany("address", each(d.Addresses, func(a uint8) *value { return literal("", fmt.Sprintf("0x%02x", a)) })),
		d.Board.tree(), d.Settings.tree(), palette, d.firmwareTree(), d.LUT.tree(), patterns, d.storiesTree())
}

func (b Board) tree() *value {
	filled, defaults := b.WithDefaults(), Board{}.WithDefaults()
	layout := "bar"
	if b.Ring {
		layout = "ring"
	}
	orDefault := func(key string, given, fallback float64) *value {
		return defaultIf(given == fallback, number(key, given))
	}
	return section("board",
		currents("full_scale", filled.FullScale, defaults.FullScale),
		oneOrMany("wiring", each(b.Wiring, func(w string) *value { return quoted("", w) })),
		wholes("order", b.Order),
		defaultIf(!b.Ring, quoted("layout", layout)),
		nonZero("max_ma", b.MaxMA),
		orDefault("pulse_ma", filled.PulseMA, defaults.PulseMA),
		nonZero("supply_ma", b.SupplyMA),
		orDefault("supply_v", filled.SupplyV, defaults.SupplyV),
		currents("forward_v", filled.ForwardV, defaults.ForwardV),
		orDefault("ambient", *filled.Ambient, *defaults.Ambient),
		orDefault("bus_khz", filled.BusKHz, defaults.BusKHz),
		b.LED.tree())
}

func (s Settings) tree() *value {
	return section("settings", each(slices.Sorted(maps.Keys(s)), func(key string) *value { return scalar(key, s[key]) })...)
}

func (c Color) tree() *value {
	v := quoted(c.Name, c.Hex)
	if c.Hex == "" {
		v = currents(c.Name, c.MA, Currents{})
		v.Children[Red].Default = v.Children[Red].Default && !v.Default // black is { r = 0 }
	}
	v.Origin, v.Default = c.origin, false
	return v
}

func (l LUT) tree() *value {
	curves := func(all [4]Curve) (values []*value) {
		for channel, curve := range all {
			values = append(values, array(channelNames[channel], each(curve, func(p Point) *value {
				return array("", []*value{number("", p.Celsius), number("", p.Value)})
			})))
		}
		return values
	}
	return section("lut", slices.Concat(
		[]*value{optional("shutdown", l.Shutdown), optional("double_from", l.DoubleFrom)},
		curves(l.Correction),
		[]*value{l.Derate.tree(), section("luminosity", curves(l.Luminosity)...)})...)
}

func (p Pattern) tree(spaced map[string]bool) *value {
	repeat, end := number("repeat", float64(p.Repeat)), "hold"
	if p.Repeat == 0 {
		repeat = defaultIf(true, quoted("repeat", "forever"))
	}
	if !p.Hold {
		end = "off"
	}
	brightness := *cmp.Or(p.Brightness, new(100.0))
	description := defaultIf(p.Description == "", quoted("description", p.Description))
	playing := []*value{
		defaultIf(brightness == 100, number("brightness", brightness)),
		repeat,
		defaultIf(!p.Hold, quoted("end", end)),
		defaultIf(p.Engine == Auto, quoted("engine", cmp.Or(string(p.Engine), "auto"))),
	}
	contents := []*value{
		things(array("slots", each(p.Slots, func(s Slot) *value { return s.tree(spaced) }))),
		things(array("writes", each(p.Writes, func(w Write) *value {
			return &value{Literal: tomldoc.Quote(w.String()), Comment: w.Comment}
		}))),
		p.Settings.tree(),
	}
	v := section(p.Name, slices.Concat([]*value{description}, p.effectTree(), playing, p.stateTree(), contents)...)
	v.Origin, v.Default = p.origin, false
	return v
}

// tree writes the LEDs as one string if that reads back the same.
// Spaced has the palette's names that contain a space, in lower case, since "warm white" may be one colour and not two.
func (s Slot) tree(spaced map[string]bool) *value {
	names := slices.Clone(s.LEDs)
	plain := true
	for i, name := range names {
		if name == Off && len(names) > 1 {
			names[i] = "."
		}
		words := units.Fields(name)
		plain = plain && len(words) == 1 && words[0] == name
	}
	row := strings.Join(names, " ")
	leds := quoted("leds", row)
	if !plain || len(spaced) > 0 && spaced[strings.ToLower(row)] {
		leds = array("leds", each(names, func(name string) *value { return quoted("", name) }))
	}
	leds.Words = s.LEDs
	v := table("", duration("time", s.Time), duration("fade", s.Fade), leds)
	v.Origin = s.origin
	return v
}

// The builders below return nil for a value that a file says by leaving it out.

func each[T any](items []T, build func(T) *value) []*value {
	values := make([]*value, len(items))
	for i, item := range items {
		values[i] = build(item)
	}
	return values
}

func literal(key, spelled string) *value { return &value{Key: key, Literal: spelled} }

func quoted(key, s string) *value { return literal(key, tomldoc.Quote(s)) }

// scalar is text that a file has without quotes if it is a number, true or false.
func scalar(key, typed string) *value {
	n, err := strconv.ParseFloat(typed, 64)
	if typed == "true" || typed == "false" || err == nil && units.Decimal(n, 6) == typed && n-n == 0 && len(typed) < 16 {
		return literal(key, typed)
	}
	return quoted(key, typed)
}

func number(key string, n float64) *value {
	return literal(key, strconv.FormatFloat(n, 'f', -1, 64))
}

func wholes(key string, numbers []int) *value {
	return array(key, each(numbers, func(n int) *value { return number("", float64(n)) }))
}

func flag(key string, on bool) *value { return defaultIf(!on, literal(key, strconv.FormatBool(on))) }

func nonZero(key string, n float64) *value {
	if n == 0 {
		return nil
	}
	return number(key, n)
}

func optional(key string, n *float64) *value {
	if n == nil {
		return nil
	}
	return number(key, *n)
}

func duration(key string, d time.Duration) *value {
	if d == 0 {
		return nil
	}
	return quoted(key, units.CompactDuration(d))
}

func defaultIf(isDefault bool, v *value) *value {
	v.Default = isDefault
	return v
}

func currents(key string, mA, defaults Currents) *value {
	v := table(key)
	for channel := range mA {
		v.Children = append(v.Children, defaultIf(mA[channel] == defaults[channel], number(Channel(channel).Letter(), mA[channel])))
	}
	return defaultIf(mA == defaults, v)
}

func array(key string, elements []*value) *value {
	if len(elements) == 0 {
		return nil
	}
	return &value{Key: key, IsArray: true, Children: elements}
}

// things marks an array whose elements, such as slots, each have a line and keep their comments when moved.
func things(v *value) *value {
	if v != nil {
		v.Ordered, v.Spread = true, len(v.Children) > 1 || v.Children[0].Comment != ""
	}
	return v
}

func oneOrMany(key string, elements []*value) *value {
	if len(elements) == 1 {
		elements[0].Key = key
		return elements[0]
	}
	return array(key, elements)
}

func table(key string, entries ...*value) *value {
	return &value{Key: key, Children: slices.DeleteFunc(entries, func(v *value) bool { return v == nil })}
}

func section(key string, entries ...*value) *value {
	v := table(key, entries...)
	v.Spread = true
	return defaultIf(!slices.ContainsFunc(v.Children, func(child *value) bool { return !child.Default }), v)
}
