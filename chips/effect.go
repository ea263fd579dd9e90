package chips

import (
	"maps"
	"slices"

	"ledtui/internal/effect"
	"ledtui/model"
)

// Variant is a pattern as it plays at the levels From to To, both included.
type Variant struct {
	From, To int
	Pattern  *Pattern
}

// AtLevel is the pattern at a level, clamped to 0 to 100 percent. A pattern that takes no level returns itself.
func (p *Pattern) AtLevel(percent int) *Pattern {
	found := p
	for i, variant := range p.Levels {
		if i == 0 || variant.From <= percent {
			found = variant.Pattern
		}
	}
	return found
}

// Source returns what the pattern was compiled from, and a palette with every colour of its slots.
// For an effect, the slots are drawn for this board, and all parameters are filled in.
// As in the file, the slots name only the LEDs of the pattern's zone; see model.Pattern.SlotsOn.
func (p *Pattern) Source() (pattern model.Pattern, palette []model.Color) {
	if p.score == nil {
		return model.Pattern{Name: p.Name}, nil
	}
	return p.score.Pattern, p.score.palette
}

// levelScore is the score for a range of levels. Ranges that look alike share one.
type levelScore struct {
	from, to int
	score    *Score
}

// score resolves a pattern's colours to currents. An effect's score has the peaks and the colours of all its levels.
func (j *Job) score(part Part, pattern model.Pattern, palette map[string]*ledColor) *Score {
	if pattern.Effect.Name == "" {
		return j.slotScore(part, pattern, palette, nil)
	}
	x := effect.Expand(pattern, j.effectBoard(part, pattern))
	if x.Errors != nil {
		x.Pattern = pattern
	}
	scoreOf := func(drawing effect.Drawing) *Score {
		s := j.slotScore(part, drawing.Pattern, palette, drawing.Mixed)
		s.shades = drawing.Shades
		s.bar = drawing.Bar
		s.flashes = x.Flashes
		return s
	}
	s := scoreOf(x.Drawing)
	s.asked = pattern
	s.level = x.Level
	for _, r := range x.Errors {
		s.Report(Error, model.Place{Pattern: pattern.Name, Key: r.Key}, "%s", r.Message)
	}
	for _, r := range x.Warnings {
		s.Report(Warning, model.Place{Pattern: pattern.Name, Key: r.Key}, "%s", r.Message)
	}
	for _, variant := range x.Levels {
		at := s
		i := slices.IndexFunc(x.Levels[:len(s.levels)], func(v effect.Variant) bool { return v.Same(variant.Drawing) })
		if i >= 0 {
			at = s.levels[i].score
		} else if !x.Same(variant.Drawing) {
			at = scoreOf(variant.Drawing)
			maps.Copy(s.used, at.used)
			for pin, mA := range at.peak {
				s.peak[pin] = max(s.peak[pin], mA)
			}
		}
		s.levels = append(s.levels, levelScore{variant.From, variant.To, at})
	}
	return s
}

func (j *Job) effectBoard(part Part, pattern model.Pattern) effect.Board {
	board := effect.Board{
		Board: j.Design.Board.WithDefaults(), Palette: j.Design.Palette, FirmwareColors: j.Design.FirmwareColors,
		LEDs: len(j.LEDs), Channels: j.channels(), Single: len(j.LEDs[0].Channels) == 1,
	}
	board.MaxMA = j.MaxMA
	if len(pattern.Zone) > 0 {
		board.LEDs = min(len(pattern.Zone), board.LEDs) // a longer zone is an error
		board.Ring = false
	}
	if j.Spec.Exponential {
		board.Taus = j.Spec.Fades
	}
	family, ok := part.Family.(fewShades)
	if ok {
		board.Shades = family.Shades()
	}
	return board
}

// compileLevels compiles a score and the scores of its other levels. Their warnings and errors are added to the first score.
func (p *Program) compileLevels(score *Score) *Pattern {
	compiled := map[*Score]*Pattern{score: p.compilePattern(score)}
	var levels []Variant
	for _, at := range score.levels {
		if compiled[at.score] == nil {
			compiled[at.score] = p.compilePattern(at.score)
			score.adopt(at)
		}
		levels = append(levels, Variant{at.from, at.to, compiled[at.score]})
	}
	for _, pattern := range compiled {
		pattern.Levels, pattern.Level = levels, score.level
	}
	return compiled[score]
}

// adopt copies a warning or an error from another level, unless the score already has one that is as severe.
// Levels mostly share their faults, and a dozen near-identical lines would hide the other findings.
func (s *Score) adopt(other levelScore) {
	for _, f := range other.score.findings {
		if f.Severity > Note && !slices.ContainsFunc(s.findings, func(own Finding) bool { return own.Severity >= f.Severity }) {
			s.ReportAs(f.Kind, f.Severity, f.Place, "at level %d, %s", other.from, f.Message)
		}
	}
}
