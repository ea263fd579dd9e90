package chips

import (
	"slices"

	"ledtui/internal/base/hidden"
	"ledtui/model"
)

// probeMA is the current for a channel that no pattern lights. It is low, so that any correction has headroom.
const probeMA = 1

// probe returns a program whose one pattern is a steady light, for measuring what temperature does.
//
// Each channel is at its peak in the given pattern. If the pattern is nil or leaves the channel dark, it is at its peak
// in the whole design. Asked has those peaks. A channel that the design never lights gets probeMA, and is 0 in asked.
func (p *Program) probe(pattern *Pattern) (probe *Program, asked model.Currents) {
	job := *p.job
	job.findings, job.Peak = nil, slices.Clone(job.Peak)
	score := &Score{Reporter: job.Reporter, Settings: job.Settings}
	own := make([]float64, len(job.Peak))
	if pattern != nil && pattern.score != nil {
		own, score.Settings = pattern.score.peak, pattern.score.Settings
	}
	ofPattern, ofDesign := p.byChannel(own), p.byChannel(job.Peak)
	mA := make([]float64, len(job.Peak))
	for _, led := range p.LEDs {
		for k, channel := range led.Channels {
			switch pin := led.Pin + k; {
			case ofPattern[channel] > 0:
				mA[pin], asked[channel] = own[pin], ofPattern[channel]
			case ofDesign[channel] > 0:
				mA[pin], asked[channel] = job.Peak[pin], ofDesign[channel]
			default:
				mA[pin], job.Peak[pin] = probeMA, probeMA
			}
		}
	}
	score.Slots = []ScoreSlot{{MA: mA}}
	probe = newProgram(p.Part, &job)
	if job.Design.LUT.Derate != nil {
		probe.Init, probe.Tables = p.Init, p.Tables // the stand-in light must not count against the limit
	}
	probe.Patterns = []*Pattern{probe.compilePattern(score)}
	return probe, asked
}

// byChannel is the highest of some pins' currents, for each channel.
func (p *Program) byChannel(pins []float64) (most model.Currents) {
	for _, led := range p.LEDs {
		for k, channel := range led.Channels {
			most[channel] = max(most[channel], pins[led.Pin+k])
		}
	}
	return most
}

// tableInternals is what a plot of a Table's power needs. Its temperatures are as the chip senses them.
type tableInternals = hidden.Field[struct {
	// Tempco is the mV that each °C takes off the LED's forward voltage, or 0 if the design does not give it.
	Tempco float64
	// DoubleFrom is the °C from which a step counts twice, or nil. A derating may choose it.
	DoubleFrom *float64
	// Limit is the derating's line in mW, or empty. It is the same in every table.
	Limit model.Curve
	// LimitedMA is the current, before correction, of the LED that the derating keeps under Limit.
	LimitedMA float64
}]
