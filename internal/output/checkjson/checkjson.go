// Package checkjson writes all that check knows of a design as JSON.
package checkjson

import (
	"encoding/json"
	"io"
	"math"
	"time"

	"ledtui/chips"
	"ledtui/internal/design/check"
	"ledtui/internal/program/cost"
	"ledtui/model"
)

type document struct {
	File string `json:"file"`
	// OK is false if there are errors, and then there is no board and no pattern.
	OK        bool      `json:"ok"`
	Chip      string    `json:"chip,omitempty"`
	Addresses []int     `json:"addresses,omitempty"`
	LEDs      int       `json:"leds,omitempty"`
	Patterns  []pattern `json:"patterns"`
	// PeakMA holds for any story.
	PeakMA   float64   `json:"peak_ma"`
	Story    *story    `json:"story,omitempty"`
	Warnings int       `json:"warnings"`
	Findings []finding `json:"findings"`
}

type pattern struct {
	Name     string       `json:"name"`
	Raw      bool         `json:"raw"`
	Priority int          `json:"priority"`
	Level    *int         `json:"level,omitempty"`
	Engine   model.Engine `json:"engine"`
	Why      string       `json:"why,omitempty"`
	// Transfers counts the writes that start it.
	Transfers int     `json:"transfers"`
	CycleMs   float64 `json:"cycle_ms"`
	// DurationMs is null for a pattern that does not end by a count.
	DurationMs *float64 `json:"duration_ms"`
	Slots      []timing `json:"slots,omitempty"`
	Nearest    []timing `json:"nearest,omitempty"`

	DarkBelow int `json:"dark_below_brightness"`

	PeakMA float64 `json:"peak_ma"`
	usage
	Flash int `json:"flash_bytes"`
	// StatesFlash is what the layer of states needs besides.
	StatesFlash int `json:"states_flash_bytes"`
	// AsStateFlash is all that the states need of it.
	AsStateFlash int     `json:"as_state_flash_bytes"`
	OverMs       float64 `json:"over_ms,omitempty"`
	AfterMA      float64 `json:"after_ma,omitempty"`
}

type usage struct {
	MeanMA  float64 `json:"mean_ma"`
	ChipMA  float64 `json:"chip_ma"`
	MAhADay float64 `json:"mah_per_day"`
	Wakeups float64 `json:"wakeups_per_s"`
	Bus     float64 `json:"bus_percent"`
}

type story struct {
	Name   string  `json:"name,omitempty"`
	OverMs float64 `json:"over_ms"`
	usage
	BatteryMAh   float64 `json:"battery_mah,omitempty"`
	BatteryHours float64 `json:"battery_hours,omitempty"`
}

type timing struct {
	TimeMs float64 `json:"time_ms"`
	FadeMs float64 `json:"fade_ms"`
}

type finding struct {
	Severity string `json:"severity"`
	Line     int    `json:"line,omitempty"`
	Color    string `json:"color,omitempty"`
	Pattern  string `json:"pattern,omitempty"`
	Slot     int    `json:"slot,omitempty"`
	Write    int    `json:"write,omitempty"`
	Key      string `json:"key,omitempty"`
	Message  string `json:"message"`
}

// Write writes the report of a design that compiles, as check.Costed gives it. The story may be nil.
func Write(w io.Writer, file string, program *chips.Program, review check.Report, told *cost.Story) error {
	d := document{File: file, OK: true, Chip: program.Part.Name, LEDs: len(program.LEDs), Patterns: []pattern{}, Warnings: review.Warnings()}
	for _, address := range program.Addresses {
		d.Addresses = append(d.Addresses, int(address))
	}
	for i, c := range review.Costs {
		d.Patterns = append(d.Patterns, patternOf(review.States[i], review.PeakMA[i], c))
	}
	d.PeakMA = tidy(review.Peak.MA)
	if told != nil {
		d.Story = &story{
			Name: told.Name, OverMs: tidyMillis(told.Seconds), usage: usageOf(told.Usage),
			BatteryMAh: told.BatteryMAh, BatteryHours: tidy(told.BatteryHours()),
		}
	}
	return d.write(w, review.Findings)
}

// WriteErrors writes the report of a design that does not compile.
func WriteErrors(w io.Writer, file string, problems model.Problems) error {
	findings := make([]chips.Finding, len(problems))
	for i, problem := range problems {
		findings[i] = chips.Finding{Problem: problem, Severity: chips.Error}
	}
	return document{File: file, Patterns: []pattern{}}.write(w, findings)
}

func (d document) write(w io.Writer, findings []chips.Finding) error {
	d.Findings = make([]finding, len(findings))
	for i, f := range findings {
		d.Findings[i] = finding{f.Severity.String(), f.Line, f.Place.Color, f.Place.Pattern, f.Place.Slot, f.Place.Write, f.Place.Key, f.Message}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(d)
}

func patternOf(p check.State, peak float64, c cost.Cost) pattern {
	out := pattern{
		Name: p.Name, Raw: p.Raw, Priority: p.Priority, Engine: p.Engine, Why: p.Why, Transfers: len(p.Start.Writes),
		CycleMs: millis(p.Cycle), Slots: timings(p.Slots), Nearest: timings(p.Nearest), DarkBelow: p.DarkBelow,
		PeakMA: tidy(peak), usage: usageOf(c.Usage), OverMs: tidyMillis(c.Seconds), AfterMA: tidy(c.AfterMA),
		Flash: c.Own, StatesFlash: c.Besides, AsStateFlash: c.AsState,
	}
	if len(p.Levels) > 0 {
		out.Level = &p.Level
	}
	source, _ := p.Source()
	if source.Repeat > 0 && !p.Raw {
		out.DurationMs = new(tidyMillis(float64(source.Repeat) * p.Cycle.Seconds()))
	}
	return out
}

func usageOf(u cost.Usage) usage {
	return usage{MeanMA: tidy(u.MeanMA), ChipMA: tidy(u.ChipMA), MAhADay: tidy(u.MAhADay()), Wakeups: tidy(u.Wakeups), Bus: tidy(100 * u.Bus)}
}

func timings(slots []chips.Timing) (out []timing) {
	for _, slot := range slots {
		out = append(out, timing{millis(slot.Time), millis(slot.Fade)})
	}
	return out
}

func millis(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

// tidy leaves out the noise of floating-point sums.
func tidy(value float64) float64 { return math.Round(value*1e6) / 1e6 }

// tidyMillis is a sum of seconds in milliseconds, to the nearest microsecond.
func tidyMillis(seconds float64) float64 { return math.Round(seconds*1e6) / 1e3 }
