package chips

import (
	"cmp"
	"slices"
	"time"

	"ledtui/internal/text"
	"ledtui/internal/units"
	"ledtui/model"
)

// lingers is how long a state must last for a doubt about it to be worth raising.
const lingers = 20 * time.Millisecond

// compileRaw keeps the user's writes as they are, and tries them on a simulator
// for the mistakes that drivers make.
func (p *Program) compileRaw(score *Score) Pattern {
	pattern := Pattern{Engine: model.OnChip, Raw: true, Gain: 1}
	start := &pattern.Start
	sim := NewSimulator(p)
	said := map[string]bool{}
	at := score.Place(0)
	warn := func(reports []string) {
		for _, report := range reports {
			if !said[report] {
				said[report] = true
				score.Report(Warning, at, "%s", report)
			}
		}
	}
	for i, line := range score.Pattern.Writes {
		var previous *Write
		if n := len(start.Writes); n > 0 {
			previous = &start.Writes[n-1]
		}
		if len(line.Data) == 0 {
			if line.Wait >= lingers {
				warn(sim.doubts(false))
			}
			if previous != nil {
				previous.Settle += line.Wait
			}
			sim.Advance(line.Wait)
			start.Length = later(start.Length, line.Wait)
			pattern.Engine, pattern.Why = model.OnHost, "its writes have waits"
			continue
		}
		at.Write = i + 1
		w := Write{At: start.Length, Address: cmp.Or(line.Address, p.Addresses[0]), Register: line.Register, Data: line.Data}
		w.MayNACK = p.Spec.mayRefuse(w, previous)
		if p.checkRaw(score, at, w) {
			_, reports := sim.Apply(w)
			warn(reports)
		}
		start.Writes = append(start.Writes, w)
	}
	warn(sim.doubts(true))
	return pattern
}

// checkRaw refuses a write to a device that is not the design's, or of too much current.
func (p *Program) checkRaw(score *Score, at model.Place, w Write) bool {
	if !slices.Contains(p.Addresses, w.Address) {
		score.Report(Error, at, "0x%02x is not this design's chip, at %s; mend the line, or add it to address", w.Address, text.Addresses(p.Addresses))
		return false
	}
	for i, code := range w.Data {
		if r := p.Spec.Register(p.Spec.Target(w.Register, i)); r != nil && r.MA != nil && r.MA(code) > p.job.MaxMA {
			score.Report(Error, at, "%s = %02x is %s, above %s; lower the code", r.Name, code, units.MA(r.MA(code)), p.job.limit())
		}
	}
	return true
}
