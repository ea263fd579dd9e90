package chips

import "time"

// Player plays a pattern on a Simulator from power-on, and can go to any time in it.
type Player struct {
	*Simulator
	pattern *Pattern
	now     time.Duration // the simulator's time
	due     time.Duration // the first write not yet made

	origin  []Chip // after the init
	warm    []Chip // at the start of a pass, once all passes are alike
	warmsUp int    // the passes before that
}

// NewPlayer returns a player at time 0, after the writes of that instant.
func NewPlayer(program *Program, pattern *Pattern) *Player {
	p := &Player{Simulator: NewSimulator(program), pattern: pattern}
	if !pattern.Raw {
		p.playUntil(&Pattern{Start: program.Init}, Endless)
		p.Advance(program.Init.Length - p.now)
	}
	p.origin = p.snapshot()
	if pattern.Loop.Length > 0 {
		p.warmsUp = 1 + int(memory(program, pattern)/pattern.Loop.Length)
	}
	p.jump(p.origin, 0)
	p.Seek(0)
	return p
}

// memory is how long earlier writes can still affect the light.
func memory(program *Program, pattern *Pattern) time.Duration {
	longest := 250 * time.Millisecond // a soft start
	for _, slot := range pattern.Slots {
		if program.Spec.Exponential {
			longest = max(longest, 16*slot.Fade) // e^-16 of full scale is a thousandth of a step
		}
	}
	return longest
}

// Seek goes to a time, forward or back, and makes the writes of that instant.
// It skips whole passes of a loop, so a seek of ten hours costs no more than a seek of ten seconds.
func (p *Player) Seek(t time.Duration) {
	t = min(max(t, 0), Endless-1)
	pass := p.pattern.passAt(t)
	switch {
	case pass > p.warmsUp && (t < p.now || pass > p.pattern.passAt(p.now)+1):
		if p.warm == nil {
			p.jump(p.origin, 0)
			start := p.pattern.passStart(p.warmsUp)
			p.playUntil(p.pattern, start)
			p.Advance(start - p.now)
			p.warm = p.snapshot()
		}
		p.jump(p.warm, p.pattern.passStart(pass))
	case t < p.now:
		p.jump(p.origin, 0)
	}
	p.playUntil(p.pattern, t+1)
	p.Advance(t - p.now)
	p.now = t
}

// Done reports whether the light will never change again.
func (p *Player) Done() bool { return p.due == Endless && p.Steady() }

func (p *Player) jump(snapshot []Chip, t time.Duration) {
	p.restore(snapshot)
	p.now, p.due = t, t
}

// playUntil makes the writes that are due before end.
func (p *Player) playUntil(pattern *Pattern, end time.Duration) {
	if p.due >= end {
		return
	}
	from := p.due
	p.due = Endless
	for w := range pattern.From(from) {
		if w.At >= end {
			p.due = w.At
			return
		}
		p.Advance(w.At - p.now)
		p.now = w.At
		p.Chip(w.Address).Write(w.Register, w.Data)
	}
}
