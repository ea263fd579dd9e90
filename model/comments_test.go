package model_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"ledtui/internal/testkit"
	"ledtui/model"
)

// draft is a random file in which everything has comments, and a record of edits to it.
// A thing is known by a word that only its own line has: its name, time or bytes.
type draft struct {
	*rapid.T
	lines   []string
	owners  []string            // of each line: the colour or pattern that it belongs to
	about   map[string][]string // of each comment: the things that it lies within, the innermost last
	within  []string
	junk    string // bytes in every comment
	counter int

	design  model.Design
	now     map[string]string // the word of each thing that was renamed, or "" if it was removed
	touched map[string]bool
}

func (d *draft) pick(n int) int { return rapid.IntRange(0, n-1).Draw(d.T, "choice") }

func (d *draft) unique(format string) string {
	d.counter++
	return fmt.Sprintf(format, 10+d.counter)
}

func (d *draft) comment(kind string) string {
	comment := d.unique("# "+kind+" %d, ") + d.junk + "."
	d.about[comment] = slices.Clone(d.within)
	return comment
}

func (d *draft) add(format string, args ...any) {
	d.lines = append(d.lines, fmt.Sprintf(format, args...))
	d.owners = append(d.owners, append(slices.Clone(d.within), "")[0])
}

// thing adds a line with a comment above it and one beside it, and then the lines inside it.
func (d *draft) thing(word, line string, inside func()) {
	d.within = append(d.within, word)
	d.add("%s", d.comment("above"))
	if d.add(line+" %s", word, d.comment("beside")); inside != nil {
		inside()
	}
	d.within = d.within[:len(d.within)-1]
}

func (d *draft) key(line string) { d.add("%s\t%s", line, d.comment("inside")) }

func (d *draft) write() {
	d.key("format=1")
	d.key("chip = 'ktd2052a'")
	d.add("[settings] %s", d.comment("inside"))
	d.key("night_mode = true")
	d.add("[palette]")
	for range 2 + d.pick(2) {
		d.thing(d.unique("hue%dx"), []string{`%s = '#f00'`, `%s   = {r=8,g=1}`, `%s.g = 2`}[d.pick(3)], nil)
	}
	first := d.owners[slices.IndexFunc(d.owners, func(owner string) bool { return owner != "" })]
	for range d.pick(3) {
		d.thing(d.unique("hue%dx"), "[palette.%s]", func() { d.key("b = 3") })
	}
	for range 2 + d.pick(3) {
		d.add("")
		d.thing(d.unique("show%dx"), "[pattern.%s]", func() { d.writePattern(first) })
	}
}

func (d *draft) writePattern(color string) {
	d.key("priority = 3")
	switch name := d.within[0]; d.pick(5) {
	case 0:
		d.key("effect = 'comet'")
		d.key("Colour = '" + color + "'")
		d.key("period = '1 s'")
		d.key("brightness = 50")
	case 1:
		d.key("writes = [")
		for range 3 {
			d.thing(d.unique("03=%d"), "\t'%s',", nil)
		}
		d.add("]")
	case 2:
		d.key("slots = [")
		for range 2 {
			d.thing(d.unique("%dms"), "    {time='%s',leds='"+color+"'},", nil)
		}
		d.add("]")
	case 3:
		d.key("slots = [")
		d.thing(d.unique("%dms"), "  { time = '%s', leds = [", func() {
			for led := range 4 {
				d.add("    '%s', %s", []string{color, "off"}[led%2], d.comment(fmt.Sprint("led", led)))
			}
			d.add("  ] },")
		})
		d.add("]")
	case 4:
		for range 2 {
			d.add("[[pattern.%s.slots]]", name)
			d.thing(d.unique("%dms"), "time = '%s'", func() { d.key("leds = '" + color + "'") })
		}
	}
}

// rename records a thing's new word, or with none its removal.
func (d *draft) rename(old, word string) string {
	for first, current := range d.now {
		if current == old {
			old = first
		}
	}
	d.now[old], d.touched[old] = word, true
	return word
}

func moved[T any](d *draft, list []T) []T {
	from := d.pick(len(list))
	item := list[from]
	return slices.Insert(slices.Delete(list, from, from+1), d.pick(len(list)), item)
}

func (d *draft) edit() {
	design := &d.design
	c, i := 1+d.pick(len(design.Palette)-1), d.pick(len(design.Patterns))
	color, p := &design.Palette[c], &design.Patterns[i]
	unused := !strings.Contains(fmt.Sprint(design.Patterns), color.Name)
	switch edit := d.pick(14); {
	case edit == 0:
		added := []model.Color{{Hex: "#123456"}, {MA: model.Currents{1}}}[d.pick(2)]
		added.Name = d.unique("grün緑%dx")
		design.Palette = append(design.Palette, added)
	case edit == 1:
		design.Palette = moved(d, design.Palette)
	case edit == 2 && unused:
		color.Name = d.rename(color.Name, d.unique("é %dx"))
	case edit == 3 && unused && len(design.Palette) > 2:
		d.rename(color.Name, "")
		design.Palette = slices.Delete(design.Palette, c, c+1)
	case edit == 4:
		d.rename(color.Name, color.Name)
		color.Hex, color.MA = []string{"#00ff00", ""}[d.pick(2)], model.Currents{0, 4, 5}
	case edit == 5:
		design.Patterns = moved(d, design.Patterns)
	case edit == 6:
		p.Name = d.rename(p.Name, d.unique("new %dx"))
	case edit == 7 && len(design.Patterns) > 1:
		d.rename(p.Name, "")
		design.Patterns = slices.Delete(design.Patterns, i, i+1)
	case edit == 8:
		design.Patterns = slices.Insert(design.Patterns, i, model.Pattern{Name: d.unique("new%dx"), Effect: model.Effect{Name: "blink"}})
	case edit == 9:
		design.Settings, design.Board.Ring, d.touched[""] = nil, true, true
	default:
		d.rename(p.Name, p.Name)
		d.editPattern(p)
	}
}

func (d *draft) editPattern(p *model.Pattern) {
	names := []string{model.Off, d.design.Palette[0].Name}
	switch edit := d.pick(6); {
	case edit == 0 && p.Writes == nil:
		p.Priority, p.Settings = d.pick(3), model.Settings{"night_mode": "false"}
	case edit == 1 && p.Effect.Name != "":
		p.Effect, p.Slots = model.Effect{}, []model.Slot{{Time: time.Minute, LEDs: names[1:]}}
	case p.Effect.Name != "":
		p.Effect.Colors, p.Effect.Background = names[d.pick(2):], names[d.pick(2)]
		p.Brightness = []*float64{nil, new(12.5)}[d.pick(2)]
		p.Effect.Params = []model.Settings{nil, {"level": "40"}, {"period": "2s", "reverse": "true"}}[d.pick(3)]
	case len(p.Writes) > 1 && edit == 1:
		d.rename(p.Writes[0].String(), "")
		p.Writes = p.Writes[1:]
	case len(p.Writes) > 0:
		p.Writes = moved(d, p.Writes)
	case len(p.Slots) > 1 && edit == 1:
		d.rename(p.Slots[0].Time.String(), "")
		p.Slots = p.Slots[1:]
	case edit == 2:
		p.Slots = moved(d, p.Slots)
	case edit == 3:
		p.Slots = slices.Insert(p.Slots, d.pick(len(p.Slots)+1), model.Slot{Time: time.Minute, LEDs: names[:1]})
	default:
		slot := &p.Slots[d.pick(len(p.Slots))]
		slot.Fade, slot.LEDs = time.Second, [][]string{names[:1], slices.Concat(names, names)}[d.pick(2)]
	}
}

// word is what a thing is known by after the edits. It is empty if it, or what held it, was removed.
func (d *draft) word(things []string) (word string) {
	for _, word = range things {
		if now, renamed := d.now[word]; renamed && now == "" {
			return ""
		} else if renamed {
			word = now
		}
	}
	return word
}

func (d *draft) checkComments(saved string) {
	lines := strings.Split(saved, "\n")
	code := func(i int) string {
		before, _, _ := strings.Cut(lines[i], "# ")
		return strings.ReplaceAll(strings.TrimSpace(before), `\u00E9`, "é")
	}
	nearest := func(i, step int, has string) string {
		for ; i >= 0 && i < len(lines); i += step {
			if code(i) != "" && strings.Contains(code(i), has) {
				return code(i)
			}
		}
		return ""
	}
	for comment, things := range d.about {
		word := d.word(things)
		if word == "" && len(things) > 0 {
			continue
		} else if strings.Count(saved, comment) != 1 {
			d.Fatalf("%q is not there once:\n%s", comment, saved)
		}
		at := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, comment) })
		near := nearest(at, 1, "")
		switch kind := strings.Fields(comment)[1]; {
		case kind == "inside" && !strings.Contains(near, word) || kind == "inside" && strings.HasSuffix(word, "ms"):
			near = nearest(at, -1, "[pa") + nearest(at, -1, "time")
		case strings.HasPrefix(kind, "led"):
			near = code(at - 1 - int(kind[3]-'0'))
		}
		if !strings.Contains(near, word) {
			d.Fatalf("%q has left %s:\n%s", comment, word, saved)
		}
	}
}

func TestEveryCommentStaysWithItsOwnerInAnyEncoding(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		d := &draft{T: t, about: map[string][]string{}, now: map[string]string{}, touched: map[string]bool{}}
		junks := []string{"", "25 °C", "85 \xb0C", "\x8f\x5b\x93\x64\x81\x5c", "„x“ \xfc\x9d"}
		form := d.pick(len(junks))
		d.junk = junks[form]
		d.write()
		ends := [][]string{{"\n"}, {"\r\n"}, {"\n", "\r\n", "\r\n"}}[d.pick(3)]
		for i := range len(d.lines) - d.pick(2) {
			d.lines[i] += ends[i%len(ends)]
		}
		charset := unicode.UTF8
		source := []string{"", "\ufeff"}[d.pick(2)] + strings.Join(d.lines, "")
		if form < 2 && d.pick(3) == 0 {
			charset = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
			source, _ = charset.NewEncoder().String(source)
		}
		var err error
		if d.design, err = model.Parse("draft.toml", []byte(source)); err != nil {
			t.Fatalf("%v:\n%s", err, source)
		}
		for range 1 + d.pick(6) {
			d.edit()
		}

		file, rewritten := d.design.Patch()
		saved := string(file)
		back, err := model.Parse("saved.toml", file)
		hasSubTables := strings.Contains(strings.Join(d.lines, ""), "[palette.")
		if hasSubTables && len(back.Palette) == len(d.design.Palette) { // a hex colour cannot follow one
			slices.SortFunc(back.Palette, func(a, b model.Color) int { return d.design.ColorIndex(a.Name) - d.design.ColorIndex(b.Name) })
		}
		if err != nil || !back.Equal(d.design) || rewritten && !hasSubTables {
			t.Fatalf("rewritten is %v, with %v:\n%s", rewritten, err, saved)
		}
		if charset != unicode.UTF8 {
			saved, _ = charset.NewDecoder().String(saved)
		}
		d.checkComments(saved)
		for i, line := range d.lines[:len(d.lines)-1] {
			if !rewritten && !d.touched[d.owners[i]] && d.owners[i] != "" && !strings.Contains(saved+ends[0], line) {
				t.Fatalf("the line %q has changed:\n%s", line, saved)
			}
		}
	})
}
