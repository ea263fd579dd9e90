package deck

import (
	"cmp"
	"time"

	"ledtui/internal/base/units"
	"ledtui/tui/internal/ui"
	"ledtui/tui/internal/ui/dialog"
)

var speeds = units.Range{Least: 1.0 / 16, Most: 16}

// Actions are the transport's keys, and those of how the light is shown.
func (d *Deck) Actions() []ui.Action {
	speed := func(keys, name string, factor float64) ui.Action {
		to := d.Speed * factor
		return ui.Action{Keys: keys, Name: name, Disabled: ui.If(speeds.Excludes(to), "that is the limit"), Do: func() ui.Intent { return d.setSpeed(to) }}
	}
	noHeat := ui.If(!d.Program.Spec.Corrects, "this chip's light does not depend on it")
	heat := func(keys, name string, by float64) ui.Action {
		return ui.Action{Keys: keys, Name: name, Lacks: noHeat, Disabled: ui.If(units.Temperatures.Excludes(d.Celsius+by), "that is the limit"), Do: func() ui.Intent {
			return ui.Heat(d.Celsius + by)
		}}
	}
	noPlayhead := ui.If(d.gallery, "the gallery has no playhead; enter edits the pattern")
	return []ui.Action{
		{Keys: "space", Name: "Play or pause", Hint: cmp.Or(ui.If(d.Playing && !d.ended(), "pause"), "play"), Do: d.toggle},
		{Keys: "0", Name: "Play from the start", Disabled: noPlayhead, Do: func() ui.Intent { return ui.Do(func() { d.run(true, d.Speed, 0) }) }},
		{Keys: ",", Name: "Step back", Disabled: noPlayhead, Do: func() ui.Intent { return d.step(-1) }},
		{Keys: ".", Name: "Step forward", Disabled: noPlayhead, Do: func() ui.Intent { return d.step(1) }},
		{Keys: "@", Name: "Type a time to pause at", Disabled: noPlayhead, Do: func() ui.Intent {
			return dialog.Prompt("Pause at", "From the pattern's start: 420ms, 1m30s, 10h.", units.Duration(d.Phase()), func(typed string) ui.Intent {
				t, err := units.ParseDuration(typed)
				if err != nil {
					return ui.Fail(err)
				} else if t < 0 {
					return ui.Failf("use a time from 0")
				}
				return ui.Seek(t)
			})
		}},
		speed("<", "Play slower", 0.5),
		speed(">", "Play faster", 2),
		{Name: "Type the speed", Do: func() ui.Intent { return ask("Speed", d.Speed, speeds, d.setSpeed) }},
		{Keys: "b", Name: "Step the exposure, to see dim light", Do: func() ui.Intent {
			d.Exposure *= 4
			if d.Exposure > 64 {
				d.Exposure = 1
			}
			return nil
		}},
		{Name: "Type the exposure", Do: func() ui.Intent {
			return ask("Exposure", d.Exposure, units.Exposures, func(to float64) ui.Intent { return ui.Do(func() { d.Exposure = to }) })
		}},
		heat("{", "Cool the previewed LEDs by 5 °C", -5),
		heat("}", "Warm the previewed LEDs by 5 °C", 5),
		{Keys: "T", Name: "Type the previewed LEDs' temperature", Lacks: noHeat, Do: func() ui.Intent {
			return ask("Temperature", d.Celsius, units.Temperatures, func(to float64) ui.Intent { return ui.Heat(to) })
		}},
	}
}

// ended is true of a pattern that has played its repeats.
func (d *Deck) ended() bool {
	return !d.gallery && d.Now >= d.Span.End && (d.Pattern.Cycle > 0 || d.Pattern.Raw)
}

func (d *Deck) toggle() ui.Intent {
	d.Advance()
	if d.ended() {
		d.run(true, d.Speed, 0)
	} else {
		d.run(!d.Playing, d.Speed, d.Now)
	}
	return nil
}

func (d *Deck) setSpeed(speed float64) ui.Intent {
	d.Advance()
	d.run(d.Playing, speed, d.Now)
	return nil
}

// step goes to the next quarter of a slot, so that it meets every slot's start.
func (d *Deck) step(by int) ui.Intent {
	const withoutSlots = 50 * time.Millisecond
	cycle, from := d.Pattern.Cycle, d.Now+time.Duration(min(by, 0))
	start, stride := time.Duration(0), withoutSlots
	if from >= 0 && cycle > 0 && !d.Pattern.Raw {
		slot := d.SlotAt(from % cycle)
		start, stride = from-from%cycle+d.Starts[slot], max((d.Pattern.Slots[slot].Time+3)/4, 1)
		next := start + ((from-start)/stride+1)*stride
		if by > 0 {
			return ui.Seek(min(next, start+d.Pattern.Slots[slot].Time))
		}
	}
	return ui.Seek(start + ((from-start)/stride+time.Duration(max(by, 0)))*stride)
}

func ask(title string, now float64, within units.Range, set func(float64) ui.Intent) ui.Intent {
	return dialog.Prompt(title, "From "+within.String()+".", units.Decimal(now, 4), func(typed string) ui.Intent {
		value, err := within.Parse(typed)
		if err != nil {
			return ui.Fail(err)
		}
		return set(value)
	})
}
