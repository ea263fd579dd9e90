package cost

import (
	"slices"
	"time"

	"ledtui/chips"
	"ledtui/internal/engine"
	"ledtui/internal/program/burst"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/states"
	"ledtui/internal/program/walk"
	"ledtui/model"
)

// tally is what has been used over some time.
type tally struct {
	seconds float64
	// leds and chips are charges, in mA·s.
	leds, chips float64
	// updates are the engine's, and clocks are the bus's.
	updates, clocks float64
}

func (t tally) plus(times float64, other tally) tally {
	return tally{
		seconds: t.seconds + times*other.seconds,
		leds:    t.leds + times*other.leds,
		chips:   t.chips + times*other.chips,
		updates: t.updates + times*other.updates,
		clocks:  t.clocks + times*other.clocks,
	}
}

// meter runs the engine on the simulator, as firmware would run it, and adds up what that uses.
// Once the engine only repeats itself, one period stands for all that follow.
type meter struct {
	machine *states.Machine
	sim     *chips.Simulator
	chips   walk.Follower
	used    tally
	// now is the machine's clock, which leaves out the periods that were skipped.
	now, due time.Duration

	// The engine has repeated itself with this period for that long, and lap is what a settled period uses.
	period, repeated time.Duration
	lap              tally
}

// newMeter starts once the init is over. It leaves the machine that it is given as it is.
func newMeter(fresh *states.Machine) *meter {
	program := fresh.Program()
	m := &meter{machine: fresh.Clone(), sim: chips.NewSimulator(program)}
	var light []model.Currents
	m.chips = walk.Follow(program, m.sim, func(s walk.Sample) {
		light = s.Light(light[:0])
		m.used = m.used.plus(s.Seconds, tally{seconds: 1, leds: currents.Total(light), chips: s.OwnMA})
	})
	for m.due != chips.Endless {
		m.run(m.due - m.now)
	}
	m.take()
	return m
}

// take returns what has been used since the last take.
func (m *meter) take() tally {
	used := m.used
	m.used = tally{}
	return used
}

// do takes some events now, and makes the updates of that instant.
func (m *meter) do(events ...states.Event) {
	for _, e := range events {
		m.machine.Apply(e)
	}
	m.due = m.now
	m.run(0)
	m.forgetPeriod(0)
}

func (m *meter) forgetPeriod(next time.Duration) {
	m.period = next
	m.repeated = 0
	m.lap = tally{}
}

// run makes every update of some time, with those of its last instant.
func (m *meter) run(d time.Duration) {
	for m.due != chips.Endless && m.due-m.now <= d {
		d -= m.due - m.now
		m.chips.Wait(m.due - m.now)
		m.now = m.due
		m.used.updates++
		m.due = m.machine.Update(m.now, m.send)
	}
	m.chips.Wait(d)
	m.now += d
}

func (m *meter) send(w chips.Write) bool {
	m.used.clocks += float64(burst.Clocks(len(w.Data)))
	acked, _ := m.sim.Chip(w.Address).Write(w.Register, w.Data)
	return acked
}

// play lets time pass, as quickly as it can.
func (m *meter) play(d time.Duration) {
	for d > 0 && m.due != chips.Endless {
		d -= m.playSome(d)
	}
	m.run(d)
}

// playSome runs one period, or skips many, within some time. It returns the time that has passed.
func (m *meter) playSome(most time.Duration) time.Duration {
	outlook := m.machine.Outlook(m.now)
	period := commonPeriod(outlook.Periods)
	if period != m.period {
		m.forgetPeriod(period)
	}
	if period == 0 {
		d := min(most, max(m.due-m.now, time.Second))
		m.run(d)
		return d
	}
	room := most
	if outlook.Lasts != engine.Never {
		room = min(most, outlook.Lasts-period)
	}
	if m.lap.seconds > 0 && room >= period {
		laps := room / period
		m.used = m.used.plus(float64(laps), m.lap)
		m.machine.Skip(laps * period)
		return laps * period
	}

	d := min(most, period)
	before := m.take()
	m.run(d)
	switch {
	case outlook.Lasts != engine.Never && outlook.Lasts <= d:
		m.forgetPeriod(0)
	case d == period && m.repeated >= m.memory():
		m.lap = m.used
	default:
		m.repeated += d
	}
	m.used = m.used.plus(1, before)
	return d
}

// memory is how long the engine and the light can show how the present states began.
// The chip's own engine may take a pattern over in its second cycle.
func (m *meter) memory() time.Duration {
	const fades = 12 // after so many, ramps that outlast their slots are within a level of their rhythm
	longest := max(m.chips.Memory(), 2*m.period)
	program := m.machine.Program()
	for id, pattern := range program.Patterns {
		if program.Spec.Exponential || !m.machine.Status(id).Active {
			continue
		}
		for _, slot := range pattern.Slots {
			if slot.Fade > slot.Time {
				longest = max(longest, fades*slot.Fade)
			}
		}
	}
	return longest
}

// settle plays until the engine is idle, or repeats itself for ever.
func (m *meter) settle() {
	for m.due != chips.Endless && !m.machine.Failing() {
		if m.lap.seconds > 0 && m.machine.Outlook(m.now).Lasts == engine.Never {
			return
		}
		m.playSome(longestPlay)
	}
}

// lasting is what one period uses, of what goes on for ever.
func (m *meter) lasting() tally {
	m.settle()
	if m.due != chips.Endless && m.lap.seconds > 0 {
		return m.lap
	}
	m.chips.PlayOut()
	m.chips.Wait(m.chips.Memory())
	m.take()
	m.chips.LastingCycle()
	return m.take()
}

// longestPlay keeps a time well within what a time.Duration can hold.
const longestPlay = 100 * 365 * 24 * time.Hour

// commonPeriod is the time after which several periods repeat together, or 0 if there are none.
// If that is over ten minutes, about ten minutes of the longest period are a fair sample.
func commonPeriod(periods []time.Duration) time.Duration {
	const longest = 10 * time.Minute
	var common time.Duration
	for _, period := range periods {
		common = walk.CommonPeriod(common, period)
		if common > longest {
			slowest := slices.Max(periods)
			return max(longest/slowest, 1) * slowest
		}
	}
	return common
}
