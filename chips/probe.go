package chips

import (
	"slices"

	"ledtui/model"
)

// probeMA stands in on a channel that no pattern lights. It leaves any correction room.
const probeMA = 1

// probe returns a program whose one pattern is a steady light, for measuring what
// temperature does. Each channel is at the most that one of p's patterns asks of
// it or, where that is nothing or the pattern is nil, that any does. Those currents
// are returned too; a channel that they leave at 0 is lit dimly.
func (p *Program) probe(pattern *Pattern) (probe *Program, asked model.Currents) {
	job := *p.job
	job.findings, job.Peak = nil, slices.Clone(job.Peak)
	score := &Score{Reporter: job.Reporter, Settings: job.Settings}
	own := make([]float64, len(job.Peak))
	if pattern != nil && pattern.score != nil {
		own, score.Settings = pattern.score.peak, pattern.score.Settings
	}
	ofPattern, ofDesign := p.mostOf(own), p.mostOf(job.Peak)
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
	probe.Patterns = []*Pattern{probe.compilePattern(score)}
	return probe, asked
}

// mostOf is the highest of some pins' currents, for each channel.
func (p *Program) mostOf(pins []float64) (most model.Currents) {
	for _, led := range p.LEDs {
		for k, channel := range led.Channels {
			most[channel] = max(most[channel], pins[led.Pin+k])
		}
	}
	return most
}
