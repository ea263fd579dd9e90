// Package curves is the editor of a chip's temperature correction.
package curves

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ledtui/chips"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/design/thermal"
	"ledtui/model"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

// Pane is the editor. Its cursor is the scene's temperature.
type Pane struct {
	// AskSetting asks for a key of the settings form.
	AskSetting func(s *ui.Scene, key string) ui.Intent

	table int
	view  view
	// response is the simulator's for the program and the pattern that were measured.
	response *thermal.Response
	// limit is the derating of that program, or nil.
	limit    *thermal.Limit
	program  *chips.Program
	measured *chips.Pattern
	// held keeps the scale still while the mouse drags a point.
	held *scale
}

// Name is the pane's title.
func (*Pane) Name() string { return ui.Curves }

// Rows asks for room enough to read a step off the plot.
func (*Pane) Rows(*ui.Scene) int { return 40 }

// Unavailable says why a design has no curves, if it has none.
func Unavailable(s *ui.Scene) string {
	return ui.If(len(s.Program.Tables) == 0, fmt.Sprintf("the %s has no temperature correction", s.Program.Part))
}

// editor is one channel's curve in a scene.
type editor struct {
	*Pane
	s     *ui.Scene
	table chips.Table
	curve model.Curve
	// point is the index of the curve's point at the cursor, or -1.
	point int
	// The table has an entry every step °C from coldest to hottest.
	coldest, hottest, step float64
}

// tables are in the order red, green, blue, with one for each colour.
func tables(s *ui.Scene) []chips.Table {
	sorted := slices.SortedStableFunc(slices.Values(s.Program.Tables), func(a, b chips.Table) int { return int(a.Channel) - int(b.Channel) })
	return slices.CompactFunc(sorted, func(a, b chips.Table) bool { return a.Channel == b.Channel })
}

func (p *Pane) on(s *ui.Scene) editor {
	e, all := editor{Pane: p, s: s, point: -1}, tables(s)
	if len(all) > 0 {
		if p.measured != s.Pattern || p.program != s.Program {
			p.program, p.measured = s.Program, s.Pattern
			p.response = thermal.Of(s.Program, s.Pattern)
			p.limit = thermal.LimitOf(s.Program, s.Design.LUT)
		}
		e.table = all[p.table%len(all)]
		entries := e.table.Achieved
		e.coldest, e.hottest, e.step = entries[0].Celsius, entries[len(entries)-1].Celsius, entries[1].Celsius-entries[0].Celsius
		e.curve = s.Design.LUT.Correction[e.table.Channel]
		e.point = slices.IndexFunc(e.curve, func(p model.Point) bool { return p.Celsius == s.Celsius })
	}
	return e
}

// Actions edit the point at the temperature cursor.
func (p *Pane) Actions(s *ui.Scene) []ui.Action {
	e := p.on(s)
	noPoint := ui.If(e.point < 0, "no point is at the cursor; ( and ) go to one")
	return ui.Disable(Unavailable(s), []ui.Action{
		ui.Horizontal("Move the temperature cursor", "°C", func(by int) ui.Intent { return ui.Heat(e.entry(s.Celsius + float64(by)*e.step)) }),
		{Keys: "up down k j pgup pgdown", Label: "↑↓", Name: "Raise or lower the curve by 0.1 dB; pgup by 1", Hint: "dB", ByKey: func(key string) ui.Intent {
			_, down := ui.Motion(key)
			return e.put(model.Point{Celsius: s.Celsius, Value: e.wanted() - float64(down)/10}, "raise")
		}},
		{Keys: "c", Name: "Edit the next colour's curve", Hint: "colour", Do: func() ui.Intent { return ui.Do(func() { p.table++ }) }},
		{Keys: "v", Name: "Plot dB, mA, mW or the resulting light", Hint: "view", Do: func() ui.Intent { return ui.Do(func() { p.view = (p.view + 1) % views }) }},
		{Keys: "r", Name: "Derate: limit the LEDs' power from a temperature on", Hint: "derate", Do: func() ui.Intent { return derate(s) }},
		{Keys: "enter", Name: "Type a point", Hint: "type", Do: e.typePoint},
		{Keys: "a", Name: "Add a point at the cursor", Hint: "add", Disabled: ui.If(e.point >= 0, "one is there"), Do: func() ui.Intent {
			return e.put(model.Point{Celsius: s.Celsius, Value: e.wanted()}, "")
		}},
		{Keys: "d delete", Name: "Delete the point", Hint: "delete", Disabled: noPoint, Do: e.remove},
		{Keys: "shift+left shift+right", Label: "shift+←→", Name: "Move the point along", Disabled: noPoint, ByKey: func(key string) ui.Intent {
			by, _ := ui.Motion(key)
			return e.put(model.Point{Celsius: e.entry(s.Celsius + float64(by)*e.step), Value: e.wanted()}, "move")
		}},
		{Keys: "(", Name: "Go to the point before", Do: func() ui.Intent { return e.visit(-1) }},
		{Keys: ")", Name: "Go to the next point", Do: func() ui.Intent { return e.visit(1) }},
		{Keys: "f", Name: "Fit the curves to an LED's luminosity file", Hint: "fit", Do: func() ui.Intent {
			return dialog.PickFile("Fit to a luminosity curve", func(path string) ui.Intent { return Fit(s, path) }, Extensions...)
		}},
		{Keys: "x", Name: "Type the shutdown temperature", Do: func() ui.Intent { return p.AskSetting(s, "shutdown") }},
		{Keys: "m", Name: "Type the doubling breakpoint", Do: func() ui.Intent { return p.AskSetting(s, "double_from") }},
	})
}

// entry is the temperature of the nearest entry of the table.
func (e editor) entry(celsius float64) float64 {
	return min(max(e.coldest+math.Round((celsius-e.coldest)/e.step)*e.step, e.coldest), e.hottest)
}

func (e editor) wanted() float64 { return e.s.Design.LUT.Wanted(e.table.Channel).At(e.s.Celsius) }

func (e editor) change(curve model.Curve, merge string) ui.Edit {
	design := e.s.Design
	design.LUT.Correction[e.table.Channel] = curve
	return ui.Edit{What: "edit the " + e.table.Channel.String() + " curve", Design: design, Merge: ui.If(merge != "", merge+e.table.Channel.Letter())}
}

// taken reports whether a point other than the cursor's is at a temperature.
func (e editor) taken(celsius float64) bool {
	return celsius != e.s.Celsius && slices.ContainsFunc(e.curve, func(p model.Point) bool { return p.Celsius == celsius })
}

// put moves the cursor's point, or adds one if there is none.
func (e editor) put(to model.Point, merge string) ui.Intent {
	to.Value = math.Round(to.Value*1000) / 1000
	curve := e.curve
	if to.Celsius == model.Reference && to.Value != 0 {
		return ui.Failf("the correction is always 0 dB at 25 °C; move to another temperature")
	} else if e.taken(to.Celsius) {
		return ui.Failf("another point is at %g °C; delete it first", to.Celsius)
	}
	if e.point >= 0 {
		curve = edit.Without(curve, e.point, e.point)
	}
	if merge == "raise" { // each point's raising is a step of its own
		merge += fmt.Sprint(to.Celsius)
	}
	return ui.Steps{e.change(curve.With(to), merge), ui.Heat(to.Celsius)}
}

func (e editor) remove() ui.Intent { return e.change(edit.Without(e.curve, e.point, e.point), "") }

func (e editor) visit(direction float64) ui.Intent {
	points := slices.Clone(e.curve)
	if direction < 0 {
		slices.Reverse(points)
	}
	for _, point := range points {
		if (point.Celsius-e.s.Celsius)*direction > 0 {
			return ui.Heat(point.Celsius)
		}
	}
	return ui.Failf("there is no point that way")
}

func (e editor) typePoint() ui.Intent {
	initial := fmt.Sprintf("%g %s", e.s.Celsius, units.Decimal(e.wanted(), 3))
	return dialog.Prompt("Point of the "+e.table.Channel.String()+" curve", "°C and dB, such as 85 -7.7; or dB alone.", initial, func(typed string) ui.Intent {
		numbers := strings.Fields(strings.NewReplacer("°c", " ", "db", " ", ", ", " ").Replace(strings.ToLower(typed)))
		if len(numbers) == 1 {
			numbers = []string{fmt.Sprint(e.s.Celsius), numbers[0]}
		} else if len(numbers) != 2 {
			return ui.Failf("type °C and dB, such as 85 -7.7")
		}
		celsius, err := units.ParseNumber(numbers[0], "°C")
		dB, dBErr := units.ParseNumber(numbers[1], "dB")
		if err := cmp.Or(err, dBErr); err != nil {
			return ui.Fail(err)
		} else if celsius < e.coldest || celsius > e.hottest {
			return ui.Failf("the chip's table goes from %g to %g °C; use a temperature within it", e.coldest, e.hottest)
		}
		return ui.Steps{e.change(e.curve.With(model.Point{Celsius: celsius, Value: dB}), ""), ui.Heat(celsius)}
	})
}
