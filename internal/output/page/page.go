// Package page writes a design as one self-contained web page, for a reviewer who has no ledtui.
package page

import (
	"embed"
	"html/template"
	"io"
	"math"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/table"
	"ledtui/model"
	"ledtui/preview"
)

// Options say what the page shows.
type Options struct {
	// Title heads it, and Command is shown as the way to make it again.
	Title, Command string
	// Patterns are the names to show; none means all.
	Patterns []string
}

//go:embed page.html page.css page.js
var files embed.FS

// sheet is what the template fills in.
type sheet struct {
	Options
	Board string
	// Shape is the LEDs' width over their height, and Lens an LED's diameter, in percent of that width.
	Shape, Lens float64
	Places      []place
	Cards       []card
	// Ranked are the cards by priority, the highest first.
	Ranked []card
	Data   struct {
		Cards      [][]clip      `json:"cards"`
		StepMS     int64         `json:"stepMs"`
		ColorBlind colors.Vision `json:"colorBlind"`
	}
	Style  template.CSS
	Script template.JS
}

// place is where an LED is, in percent.
type place struct{ X, Y float64 }

// card is one pattern.
type card struct {
	*chips.Pattern
	Number                 int
	Timing, Effect, Player string
	Colors                 []swatch
	// Poster is each LED's colour until the script runs.
	Poster []string
	// Cut says how much is shown, if not all is.
	Cut string
}

type swatch struct{ Name, Value, Hex string }

// Write writes the page.
func Write(w io.Writer, program *chips.Program, options Options) error {
	patterns, err := table.Choose(program, options.Patterns)
	if err != nil {
		return err
	}
	s := sheet{Options: options, Board: explain.Target(program) + ", " + text.Count(len(program.LEDs), "LED")}
	s.Title, s.Command = text.Printable(s.Title), text.Printable(s.Command)
	s.layOut(len(program.LEDs), program.Board.Ring)
	s.Data.StepMS, s.Data.ColorBlind = step.Milliseconds(), colors.Deuteranopia
	for i, pattern := range patterns {
		clips := record(program, pattern)
		s.Data.Cards, s.Cards = append(s.Data.Cards, clips), append(s.Cards, newCard(program, pattern, i, clips))
	}
	for _, i := range table.Ranked(patterns) {
		s.Ranked = append(s.Ranked, s.Cards[i])
	}

	style, _ := files.ReadFile("page.css") // they are embedded
	script, _ := files.ReadFile("page.js")
	s.Style, s.Script = template.CSS(style), template.JS(script)
	layout, err := template.ParseFS(files, "page.html")
	if err != nil {
		return err
	}
	return layout.Execute(w, s)
}

func (s *sheet) layOut(leds int, ring bool) {
	const perRow, radius, largest = 12, 36, 12
	add := func(x, y float64) { s.Places = append(s.Places, place{math.Round(10*x) / 10, math.Round(10*y) / 10}) }
	if ring && leds > 2 {
		s.Shape, s.Lens = 1, min(math.Floor(10*radius*math.Sin(math.Pi/float64(leds)))/10, largest)
		for led := range leds {
			sin, cos := math.Sincos(2 * math.Pi * float64(led) / float64(leds))
			add(50+radius*sin, 50-radius*cos)
		}
		return
	}
	across, rows := float64(min(leds, perRow)), math.Ceil(float64(leds)/perRow)
	pitch := min(88/across, 2*largest)
	s.Shape, s.Lens = 2.5, math.Floor(5.5*pitch)/10
	for led := range leds {
		add(50+(float64(led%perRow)-(across-1)/2)*pitch, 100*float64(led/perRow+1)/(rows+1))
	}
}

func newCard(program *chips.Program, pattern *chips.Pattern, number int, clips []clip) card {
	source, _ := pattern.Source()
	c := card{Pattern: pattern, Number: number, Timing: explain.Length(pattern), Effect: source.Effect.Name, Player: "host"}
	if c.Effect == c.Timing { // "steady"
		c.Effect = ""
	}
	if pattern.Engine == model.OnChip {
		c.Player = "on chip"
	}
	for _, shown := range clips {
		if shown.From <= pattern.Level {
			c.Poster, c.Cut = shown.poster, shown.cut
		}
	}
	for _, used := range colors.Chosen(pattern) {
		shade := preview.Color(program.Board, used.Currents(program.Board, program.Channels()), 1)
		c.Colors = append(c.Colors, swatch{text.Printable(used.Name), colors.Spell(used, program.Channels()), colors.Hex(shade)})
	}
	return c
}
