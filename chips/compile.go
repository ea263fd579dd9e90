package chips

import (
	"reflect"
	"slices"
	"strings"
	"time"

	"ledtui/internal/base/hidden"
	"ledtui/internal/story"
	"ledtui/model"
)

// Compile turns a design into writes for a part. Its error is model.Problems,
// with every error at once. Warnings and notes are in the Program's Findings.
func Compile(part Part, design model.Design) (*Program, error) {
	return compile(part, design, nil)
}

// Recompile is Compile for an edit of the same design on the same part. It reuses the patterns that the edit did not change.
func (p *Program) Recompile(design model.Design) (*Program, error) {
	old := p.job.Design
	if slices.Equal(old.Palette, design.Palette) && slices.Equal(old.FirmwareColors, design.FirmwareColors) && reflect.DeepEqual(
		[]any{old.Addresses, old.Board, old.Settings, old.LUT},
		[]any{design.Addresses, design.Board, design.Settings, design.LUT}) {
		return compile(p.Part, design, p)
	}
	return Compile(p.Part, design)
}

func compile(part Part, design model.Design, earlier *Program) (*Program, error) {
	problems := append(design.Problems(), story.Problems(design)...)
	if slices.ContainsFunc(problems, isAboutPrimaries) {
		design.Board.LED = model.Primaries{} // no current can be worked out from wrong figures
	}
	job, placed := newJob(part, design)
	if !placed {
		return nil, append(problems, errorsIn(job.findings)...).Err()
	}
	job.compileOptions, part.compileOptions = part.compileOptions, compileOptions{}
	scores, patterns := job.scores(part, earlier)
	job.checkPalette(scores)
	job.checkFirmwareColors()

	p := newProgram(part, job)
	if earlier != nil && !reflect.DeepEqual(p.Init, earlier.Init) {
		return compile(part, design, nil) // the kept patterns count on the old init
	}
	hidden.Of(p).Mixes = slices.ContainsFunc(scores, (*Score).needsMixer)
	if job.undriven {
		return nil, append(problems, errorsIn(job.findings)...).Err()
	}
	broken := map[string]bool{}
	for _, problem := range problems {
		broken[problem.Place.Pattern] = true
	}
	for i, score := range scores {
		if patterns[i] == nil && !broken[score.Pattern.Name] && !score.failed() {
			patterns[i] = p.compileState(score)
		}
	}
	p.Patterns = patterns
	p.checkStates()
	p.reportColors(scores)
	p.Findings = slices.Clone(job.findings)
	for _, score := range scores {
		p.Findings = append(p.Findings, score.findings...)
	}
	if err := append(problems, errorsIn(p.Findings)...).Err(); err != nil {
		return nil, err
	}
	return p, nil
}

func isAboutPrimaries(problem model.Problem) bool {
	return strings.HasPrefix(problem.Place.Key, "board.led")
}

func errorsIn(findings []Finding) (problems model.Problems) {
	for _, f := range findings {
		if f.Severity == Error {
			problems = append(problems, f.Problem)
		}
	}
	return problems
}

func newProgram(part Part, job *Job) *Program {
	compiler := part.Family.NewCompiler(job)
	setup, board := compiler.Setup(), job.Design.Board.WithDefaults()
	board.MaxMA = job.MaxMA
	p := &Program{
		Part: part, Spec: job.Spec, Addresses: job.Addresses, LEDs: job.LEDs, Board: board,
		Init: setup.Init, Tables: setup.Tables,
		Off: &Pattern{Name: model.Off, Engine: model.OnChip, Start: setup.Off, Gain: 1, Duration: Endless},
		job: job, compiler: compiler,
	}
	hidden.Of(p).Design = job.Design
	hidden.Of(p).Probe = p.probe
	hidden.Of(p).RoundIn = p.roundIn
	hidden.Of(p).Codes = p.codes
	p.describeToEngine()
	return p
}

// compileState compiles a pattern at all its levels.
// If it has firmware colours, it is compiled again with those at their brightest.
func (p *Program) compileState(score *Score) *Pattern {
	pattern := p.compileLevels(score)
	if score.brightest == nil {
		return pattern
	}
	brightest := p.compileLevels(score.brightest)
	hidden.Of(pattern).Brightest = brightest
	for _, level := range pattern.Levels {
		hidden.Of(level.Pattern).Brightest = brightest.AtLevel(level.From)
	}
	for _, f := range score.brightest.findings {
		if f.Severity == Error && !score.failed() {
			score.ReportAs(f.Kind, Error, f.Place, "in other colours that firmware may give, %s", f.Message)
		}
	}
	return pattern
}

func (j *Job) resolvePalette() map[string]*ledColor {
	palette := make(map[string]*ledColor, len(j.Design.Palette))
	for _, color := range j.Design.Palette {
		palette[color.Name] = new(j.resolve(color))
	}
	return palette
}

// scores resolves every pattern and sets the job's peaks.
// For each pattern, kept has the earlier program's compiled pattern if that can be reused, and otherwise nil.
func (j *Job) scores(part Part, earlier *Program) (scores []*Score, kept []*Pattern) {
	palette := j.resolvePalette()
	j.Peak = make([]float64, j.Spec.Pins()*len(j.Addresses))
	kept = make([]*Pattern, len(j.Design.Patterns))
	for i, pattern := range j.Design.Patterns {
		if earlier != nil {
			k := slices.IndexFunc(earlier.Patterns, func(p *Pattern) bool { return p.score.madeFrom(pattern) })
			if k >= 0 {
				kept[i] = earlier.Patterns[k]
			}
		}
		if kept[i] != nil {
			scores = append(scores, kept[i].score)
		} else {
			scores = append(scores, j.score(part, pattern, palette))
			j.scoreBrightest(part, scores[i])
		}
		for pin, mA := range scores[i].peak {
			j.Peak[pin] = max(j.Peak[pin], mA)
		}
	}
	if earlier != nil && j.Spec.Corrects && !slices.Equal(j.Peak, earlier.job.Peak) {
		return j.scores(part, nil) // such a chip's codes are relative to the peaks
	}
	return scores, kept
}

func (p *Program) compilePattern(score *Score) *Pattern {
	var pattern Pattern
	if len(score.Pattern.Writes) > 0 {
		pattern = p.compileRaw(score)
	} else {
		p.matchColors(score)
		pattern = p.compileSlots(score)
	}
	hidden.Of(&pattern).Bar = score.bar
	hidden.Of(&pattern).Flashes = score.flashes
	pattern.Name, pattern.score, pattern.Duration = score.Pattern.Name, score, Endless
	pattern.Priority = score.Pattern.Priority
	for _, slot := range pattern.Slots {
		pattern.Cycle += slot.Time
	}
	repeat := time.Duration(score.Pattern.Repeat)
	if repeat > 0 && !pattern.Raw && pattern.Cycle < Endless/repeat {
		pattern.Duration = repeat * pattern.Cycle
	}
	switch asked := score.Pattern.Engine; {
	case pattern.Engine == model.OnChip:
		pattern.Why = ""
	case asked == model.OnHost:
		pattern.Why = `its engine is set to "host"`
	case asked == model.OnChip:
		score.Report(Error, model.Place{Pattern: pattern.Name, Key: "engine"},
			`it does not fit the chip: %s; change that, or use engine = "auto"`, pattern.Why)
	}
	reportTimings(score, pattern.Slots)
	p.reportPatternColors(score)
	score.Slots = nil // the largest part, and not needed again
	return &pattern
}

// compileSlots has the family compile a score. It asks for a pattern that the host plays if the rules of states need one.
func (p *Program) compileSlots(score *Score) Pattern {
	why := score.whyHost()
	if why == "" {
		return p.compiler.Pattern(score)
	}
	asked := score.Pattern.Engine
	score.Pattern.Engine = model.OnHost
	pattern := p.compiler.Pattern(score)
	score.Pattern.Engine = asked
	pattern.Why = why
	pattern.Nearest = nil
	return pattern
}

// Still returns a program with one pattern, which holds the given light as nearly as the chip can.
// It uses the settings of the given pattern, which is one of p's.
func (p *Program) Still(pattern *Pattern, light []model.Currents) *Program {
	mA := make([]float64, len(p.job.Peak))
	for i, led := range p.LEDs {
		for k, channel := range led.Channels {
			if pattern.Gain > 0 {
				mA[led.Pin+k] = min(light[i][channel]/pattern.Gain, p.job.MaxMA)
			}
		}
	}
	job := *p.job
	job.findings = nil
	score := &Score{Reporter: job.Reporter, Pattern: model.Pattern{Name: pattern.Name}, Slots: []ScoreSlot{{MA: mA}}, Settings: job.Settings}
	if pattern.Raw {
		job.Peak = mA
	} else if pattern.score != nil {
		score.Settings = pattern.score.Settings
	}
	still := newProgram(p.Part, &job)
	still.Patterns = []*Pattern{still.compilePattern(score)}
	return still
}
