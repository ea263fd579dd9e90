package chips

import (
	"cmp"
	"slices"
	"time"

	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/model"
)

// lingers is how long the registers must stay unchanged before a doubt about them is worth reporting.
const lingers = 50 * time.Millisecond

// compileRaw keeps the user's writes as they are, and tries them on a simulator
// for the mistakes that drivers make.
func (p *Program) compileRaw(score *Score) Pattern {
	pattern := Pattern{Engine: model.OnChip, Raw: true, Gain: 1}
	start := &pattern.Start
	sim := NewSimulator(p)
	var lines []int // of each write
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
		n := len(start.Writes)
		if n > 0 {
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
			p.checkLight(score, at, sim)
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
		start.Writes, lines = append(start.Writes, w), append(lines, at.Write)
	}
	warn(sim.doubts(true))
	p.checkWrittenTwice(score, start.Writes, lines)
	for step := time.Millisecond; step < 2*time.Second; step += step / 16 { // half a minute of what the chip is left playing
		sim.Advance(step)
		p.checkLight(score, at, sim)
	}
	return pattern
}

// secondWriteWithin is how soon the second write must follow, for a register that needs two writes. The figure is assumed.
const secondWriteWithin = 10 * time.Millisecond

// checkWrittenTwice warns of each single write to a register that needs two.
func (p *Program) checkWrittenTwice(score *Score, writes []Write, lines []int) {
	twice := func(w Write, i int) *Register {
		r := p.Spec.Register(p.Spec.Target(w.Register, i))
		if r != nil && r.Twice {
			return r
		}
		return nil
	}
	paired, latest := make([]bool, len(writes)), map[uint8]int{}
	for i, w := range writes {
		k, ok := latest[w.Address]
		if ok && twice(w, 0) != nil && twice(w, 0) == twice(writes[k], len(writes[k].Data)-1) && w.At-writes[k].At <= secondWriteWithin {
			paired[k], paired[i] = true, true
		}
		latest[w.Address] = i
	}
	for i, w := range writes {
		for k := range w.Data {
			r := twice(w, k)
			if r != nil && !paired[i] {
				score.Report(Warning, model.Place{Pattern: score.Pattern.Name, Write: lines[i]},
					"%s is written only once, so its value may not be taken; write it twice in a row, within %s", r.Name, units.Duration(secondWriteWithin))
			}
		}
	}
}

// checkLight refuses an LED that is lit above the limit by the chip's power-on
// current. checkRaw cannot see that, since no write sets it.
func (p *Program) checkLight(score *Score, at model.Place, sim *Simulator) {
	if p.job.MaxMA == p.Spec.MaxMA || score.failed() {
		return
	}
	for i, led := range sim.Light(nil) {
		if slices.Max(led[:]) > p.job.MaxMA+1e-9 {
			score.Report(Error, at, "LED %d is lit by the chip's power-on current, which is above %s; set its currents before switching it on", i+1, p.job.limit())
			return
		}
	}
}

// checkRaw refuses a write to an address that is not the design's, and a write that sets too much current.
func (p *Program) checkRaw(score *Score, at model.Place, w Write) bool {
	if !slices.Contains(p.Addresses, w.Address) {
		score.Report(Error, at, "0x%02x is not this design's chip, at %s; mend the line, or add it to address", w.Address, text.Addresses(p.Addresses))
		return false
	}
	for i, code := range w.Data {
		r := p.Spec.Register(p.Spec.Target(w.Register, i))
		if r != nil && r.MA != nil && r.MA(code) > p.job.MaxMA {
			score.Report(Error, at, "%s = %02x is %s, above %s; lower the code", r.Name, code, units.MA(r.MA(code)), p.job.limit())
		}
	}
	return true
}
