package model

import (
	"strconv"
	"strings"

	"ledtui/internal/base/limits"
	"ledtui/internal/base/units"
	"ledtui/model/internal/tomldoc"
)

// design reads the whole document.
// A document is not readable if it has a newer format, or if it is too large for a list of problems to be useful.
func (r *reader) design() (d Design, readable bool) {
	root := field{Node: r.doc.Root}
	if !r.format(root.child("format")) || !r.withinLimits(root) {
		return d, false
	}
	r.table(root, "", "format", "chip", "address", "board", "settings", "palette", "firmware", "lut", "pattern", "story")
	chip := root.child("chip")
	if r.is(chip, `a part number such as "ktd2052a"`, tomldoc.String) {
		d.Chip = strings.ToLower(strings.TrimSpace(chip.Text))
	}
	d.Addresses = r.addresses(root.child("address"))
	d.Board = r.board(root.child("board"))
	d.Settings = r.settings(root.child("settings"))
	d.Palette = r.palette(root.child("palette"))
	d.FirmwareColors, d.firmwareSpelling = r.firmware(root.child("firmware"))
	d.LUT = r.lut(root.child("lut"))
	patterns := root.child("pattern")
	if r.is(patterns, "[pattern.NAME]", tomldoc.Table) {
		for _, node := range patterns.Children {
			d.Patterns = append(d.Patterns, r.pattern(field{node, Place{Pattern: node.Key}}))
		}
	}
	d.Stories = r.stories(root.child("story"))
	return d, true
}

func (r *reader) format(f field) bool {
	if f.Node == nil {
		r.fail(field{}, "the format is not given; add the line format = %d at the top", Format)
		return true
	}
	switch version, ok := r.whole(f); {
	case ok && version > Format:
		r.fail(f, "the file is in format %d, from a newer ledtui; this one reads format %d, so upgrade it", version, Format)
		return false
	case ok && version < 1:
		r.fail(f, "there is no format %d; write format = %d", version, Format)
	}
	return true
}

func (r *reader) withinLimits(root field) bool {
	before := len(r.problems)
	limit := func(f field, most int, things string) {
		if f.Node != nil && len(f.Children) > most {
			r.fail(f, overLimit, len(f.Children), things, most)
		}
	}
	limit(root.child("palette"), limits.Colors, "colours")
	limit(root.child("pattern"), limits.Patterns, "patterns")
	limit(root.child("story"), limits.Stories, "stories")
	patterns := root.Child("pattern")
	if patterns != nil {
		for _, node := range patterns.Children {
			pattern := field{node, Place{Pattern: node.Key}}
			limit(pattern.child("slots"), limits.Slots, "slots")
			limit(pattern.child("writes"), limits.RawLines, "writes and waits")
		}
	}
	return len(r.problems) == before
}

func (r *reader) addresses(f field) (addresses []uint8) {
	if f.Node != nil && len(f.elements()) == 0 {
		r.fail(f, "the list is empty; name an address, or leave the key out")
	}
	for _, element := range f.elements() {
		if !r.is(element, "an address such as 0x74", tomldoc.Integer, tomldoc.String) {
			continue
		}
		if address, err := units.ParseAddress(element.Text); err != nil {
			r.fail(element, "%v", err)
		} else {
			addresses = append(addresses, address)
		}
	}
	return addresses
}

func (r *reader) board(f field) (b Board) {
	if !r.table(f, "[board]", "full_scale", "wiring", "order", "layout", "max_ma",
		"pulse_ma", "supply_ma", "supply_v", "forward_v", "ambient", "bus_khz", "led") {
		return b
	}
	scale := f.child("full_scale")
	if r.table(scale, "{ r = 10, g = 10, b = 10 }", "r", "g", "b", "w") {
		for channel := range b.FullScale {
			b.FullScale[channel] = r.positive(scale.child(Channel(channel).Letter()), "mA")
		}
	}
	for _, wiring := range r.list(f.child("wiring")) {
		if r.is(wiring, `letters such as "grb"`, tomldoc.String) {
			b.Wiring = append(b.Wiring, strings.ToLower(strings.TrimSpace(wiring.Text)))
		}
	}
	b.Order = r.wholes(f.child("order"))
	b.Ring = r.choice(f.child("layout"), "bar", "ring") == "ring"
	b.MaxMA = r.positive(f.child("max_ma"), "mA")
	b.PulseMA = r.positive(f.child("pulse_ma"), "mA")
	b.SupplyMA = r.positive(f.child("supply_ma"), "mA")
	b.SupplyV = r.positive(f.child("supply_v"), "V")
	volts := f.child("forward_v")
	if r.table(volts, "{ r = 2.1, g = 3.2, b = 3.2 }", "r", "g", "b", "w") {
		for channel := range b.ForwardV {
			b.ForwardV[channel] = r.positive(volts.child(Channel(channel).Letter()), "V")
		}
	}
	b.Ambient = r.optional(f.child("ambient"), "°C")
	b.BusKHz = r.positive(f.child("bus_khz"), "kHz")
	b.LED = r.primaries(f.child("led"))
	return b
}

func (r *reader) settings(f field) Settings {
	if !r.table(f, "a table such as { night_mode = true }") {
		return nil
	}
	settings := Settings{}
	for _, node := range f.Children {
		key := strings.ToLower(node.Key)
		value, ok := r.scalar(field{node, f.place.under(key)})
		if ok {
			settings[key] = value
		}
	}
	return settings
}

// scalar reads a value as text. The code that knows its type checks it later.
func (r *reader) scalar(f field) (value string, ok bool) {
	if !r.is(f, "true, false, a number or a word", tomldoc.Bool, tomldoc.Integer, tomldoc.Float, tomldoc.String) {
		return "", false
	}
	if f.Kind == tomldoc.Bool || f.Kind == tomldoc.String {
		return f.Text, true
	}
	number, ok := r.number(f, "")
	return strconv.FormatFloat(number, 'f', -1, 64), ok
}

func (r *reader) palette(f field) (palette []Color) {
	r.colors = map[string]string{}
	if !r.is(f, "[palette]", tomldoc.Table) {
		return nil
	}
	for _, node := range f.Children {
		entry, color := field{node, Place{Color: node.Key}}, Color{Name: node.Key, origin: node.Offset}
		if node.Kind == tomldoc.String {
			var err error
			if color.Hex, err = units.ParseHex(node.Text); err != nil {
				r.fail(entry, "%v, or currents such as { r = 8 }", err)
			}
		} else if r.table(entry, `"#ff8000" or { r = 8, g = 2 }`, "r", "g", "b", "w") {
			for channel := range color.MA {
				color.MA[channel], _ = r.number(entry.child(Channel(channel).Letter()), "mA")
			}
		}
		palette = append(palette, color)
		r.colors[strings.ToLower(color.Name)] = color.Name
	}
	return palette
}

func (r *reader) lut(f field) (l LUT) {
	if !r.table(f, "[lut]", append([]string{"shutdown", "double_from", "derate", "luminosity"}, channelNames...)...) {
		return l
	}
	l.Shutdown = r.optional(f.child("shutdown"), "°C")
	l.DoubleFrom = r.optional(f.child("double_from"), "°C")
	l.Derate = r.derating(f.child("derate"))
	luminosity := f.child("luminosity")
	r.table(luminosity, "[lut.luminosity]", channelNames...)
	for channel, name := range channelNames {
		l.Correction[channel] = r.curve(f.child(name), "dB")
		l.Luminosity[channel] = r.curve(luminosity.child(name), "")
	}
	return l
}

func (r *reader) curve(f field, unit string) (curve Curve) {
	if !r.is(f, "points such as [[50, 1.5], [85, -6]]", tomldoc.Array) {
		return nil
	}
	if len(f.Children) > limits.Points {
		r.fail(f, overLimit, len(f.Children), "points", limits.Points)
		return nil
	}
	for _, point := range f.elements() {
		pair := point.elements()
		if len(pair) != 2 {
			r.fail(point, "a point is two numbers; write [°C, value], such as [50, 1.5]")
			continue
		}
		celsius, first := r.number(pair[0], "°C")
		value, second := r.number(pair[1], unit)
		if first && second {
			curve = append(curve, Point{celsius, value})
		}
	}
	return curve
}
