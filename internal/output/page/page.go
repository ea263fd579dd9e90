// Package page writes a design as one self-contained web page, for a reviewer who is no engineer.
//
// All light on the page is recorded from the engine on the simulator. The page's script only plays the recordings.
package page

import (
	"embed"
	"html/template"
	"io"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/internal/design/check"
	"ledtui/internal/design/colors"
	"ledtui/internal/program/table"
)

// Options say what the page shows.
type Options struct {
	Title string
	// Patterns are the names to show; none means all.
	Patterns []string
}

//go:embed page.html page.css page.js
var files embed.FS

// sheet is what the template fills in.
type sheet struct {
	Title, Summary, Chip string
	Layout               layout
	Stories              []*story
	// StoriesLeftOut says how many of the design's stories the page lacks, and why.
	StoriesLeftOut []string
	// Cards are in order of priority, the highest first.
	Cards []*card

	Data   scriptData
	Style  template.CSS
	Script template.JS
}

// scriptData is what page.js reads.
type scriptData struct {
	StepMS     int64         `json:"stepMs"`
	ColorBlind colors.Vision `json:"colorBlind"`
	Tracks     [][]byte      `json:"tracks"`
	// Players has the clips of each story, and then those of each card.
	Players [][]*clip `json:"players"`
}

// Write writes the page.
func Write(w io.Writer, program *chips.Program, options Options) error {
	patterns, err := table.Choose(program, options.Patterns)
	if err != nil {
		return err
	}
	scripts, leftOut, err := scriptsOf(program, patterns)
	if err != nil {
		return err
	}
	s := sheet{
		Title:          text.Printable(options.Title),
		Summary:        text.Count(len(patterns), "state") + " on " + text.Count(len(program.LEDs), "LED"),
		Chip:           program.Part.String(),
		Layout:         layOut(len(program.LEDs), program.Board.Ring),
		StoriesLeftOut: leftOut,
	}

	r := newRecorder(program)
	for _, i := range table.Ranked(patterns) {
		s.Cards = append(s.Cards, newCard(r, patterns[i], len(s.Cards), scripts))
	}
	likenesses := check.LookAlikes(program, patterns)
	for _, c := range s.Cards {
		c.describe(r, s.Cards, likenesses)
	}
	if len(scripts) == 0 {
		scripts = exampleScripts(s.Cards)
	}
	for _, script := range scripts {
		s.Stories = append(s.Stories, newStory(r, script, s.Cards))
	}

	s.Data = scriptData{StepMS: step.Milliseconds(), ColorBlind: colors.Deuteranopia, Tracks: r.tracks.packed}
	for _, told := range s.Stories {
		s.Data.Players = append(s.Data.Players, []*clip{told.clip})
	}
	for _, c := range s.Cards {
		s.Data.Players = append(s.Data.Players, c.clips)
	}
	return s.render(w)
}

func (s *sheet) render(w io.Writer) error {
	style, _ := files.ReadFile("page.css") // embedded files are always there
	script, _ := files.ReadFile("page.js")
	s.Style = template.CSS(style)
	s.Script = template.JS(script)
	parsed, err := template.New("page.html").Funcs(template.FuncMap{"named": named}).ParseFS(files, "page.html")
	if err != nil {
		return err
	}
	return parsed.Execute(w, s)
}
