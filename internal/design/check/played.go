package check

import (
	"math"
	"slices"

	"ledtui/chips"
	"ledtui/internal/program/currents"
	"ledtui/internal/program/feature"
	"ledtui/internal/program/table"
	"ledtui/internal/program/walk"
	"ledtui/model"
)

// played is the extremes of a pattern on the simulator, at any temperature and in the firmware's brightest colours.
// A fade counts as if it reached its slot's colours, as it may after a restart or from light that is already there.
type played struct {
	pattern *chips.Pattern
	total   float64 // mA
	heat    float64 // mW in one chip
	// lit says that it makes some light when it plays once from dark.
	lit bool
	// fullest is each LED at its greatest sum of currents, and uneven says that the LEDs differ at some time.
	fullest []model.Currents
	uneven  bool
	// highest is each LED's currents, and needed the volts that each channel needs of the supply.
	highest []model.Currents
	needed  model.Currents
	// least and most are each LED's currents at 25 °C, leaving out how an endless pattern begins.
	least, most []model.Currents
	// ghost is the first LED found to be bright and pure, with a dark one on its bus; both from 1.
	ghost, dark int
}

// meter takes the samples of one pattern.
type meter struct {
	played
	program *chips.Program
	ratings feature.Ratings
	heats   []float64 // of each chip
	// temperatures end with 25 °C.
	temperatures []float64
	light        []model.Currents
}

func (r *reviewer) measure(pattern *chips.Pattern) played {
	program := r.program
	m := meter{program: program, ratings: r.ratings, heats: make([]float64, len(program.Addresses))}
	m.pattern = pattern
	m.highest = make([]model.Currents, len(program.LEDs))
	m.fullest = make([]model.Currents, len(program.LEDs))
	m.temperatures = append(brightestAt(program, pattern), model.Reference)
	typical := walk.Playing
	if pattern.Duration == chips.Endless {
		typical = walk.Lasting
	}
	brightest := table.Brightest(pattern)
	walk.Play(program, pattern, func(s walk.Sample) {
		light := m.sample(s)
		if s.Phase == typical {
			m.swing(light)
		}
		if pattern.Raw && m.ghost == 0 {
			m.ghost, m.dark = r.ghostIn(light)
		}
	})
	if brightest != pattern {
		walk.Play(program, brightest, func(s walk.Sample) { m.sample(s) })
	}
	lit := m.lit
	for _, light := range r.unreached(brightest) {
		still := program.Still(brightest, light)
		walk.Play(still, still.Patterns[0], func(s walk.Sample) { m.sample(s) })
	}
	m.lit = lit
	return m.played
}

// unreached is the light of each slot that ends before its ramp does. A chip with fade engines tells its own targets.
func (r *reviewer) unreached(pattern *chips.Pattern) (lights [][]model.Currents) {
	cutShort := func(t chips.Timing) bool { return t.Fade > t.Time }
	if r.program.Spec.Exponential || pattern.Raw || !slices.ContainsFunc(pattern.Slots, cutShort) {
		return nil
	}
	for _, picture := range r.picturesOf(pattern, map[string]bool{}) {
		light := make([]model.Currents, len(picture))
		for led, shade := range picture {
			light[led] = shade.most
		}
		lights = append(lights, light)
	}
	return lights
}

// sample takes one instant, and returns its light at 25 °C.
func (m *meter) sample(s walk.Sample) []model.Currents {
	if m.program.Spec.Exponential {
		m.light = s.Targets(m.light[:0])
		m.take(m.light)
	}
	for _, s.Celsius = range m.temperatures {
		m.light = s.Light(m.light[:0])
		m.take(m.light)
		m.lit = m.lit || currents.AnyLit(m.light)
	}
	return m.light
}

func (m *meter) take(light []model.Currents) {
	board := &m.program.Board
	total := 0.0
	clear(m.heats)
	for i, led := range light {
		m.uneven = m.uneven || led != light[0]
		sum := currents.Sum(led)
		if sum == 0 {
			continue
		}
		total += sum
		m.heats[m.program.LEDs[i].Chip] += heatOf(board, led)
		if sum > currents.Sum(m.fullest[i]) {
			m.fullest[i] = led
		}
		beyond := m.ratings.DropoutV + m.ratings.SwitchOhms*pulseFactor(&m.program.Spec)*sum/1000
		for channel, mA := range led {
			if mA > 0 {
				m.highest[i][channel] = max(m.highest[i][channel], mA)
				m.needed[channel] = max(m.needed[channel], board.ForwardV[channel]+beyond)
			}
		}
	}
	m.total = max(m.total, total)
	m.heat = max(m.heat, slices.Max(m.heats))
}

// heatOf is the mW that one LED's currents leave in its chip.
func heatOf(board *model.Board, led model.Currents) (mW float64) {
	for channel, mA := range led {
		mW += mA * max(board.SupplyV-board.ForwardV[channel], 0)
	}
	return mW
}

// swing widens the range from least to most.
func (m *meter) swing(light []model.Currents) {
	if m.most == nil {
		m.least, m.most = slices.Clone(light), slices.Clone(light)
	}
	for i, led := range light {
		for channel, mA := range led {
			m.least[i][channel] = min(m.least[i][channel], mA)
			m.most[i][channel] = max(m.most[i][channel], mA)
		}
	}
}

// pulseFactor is an LED's current while it is lit, as a multiple of its mean.
func pulseFactor(spec *chips.Spec) float64 {
	if spec.Multiplexed {
		return 4
	}
	return 1
}

// brightestAt lists the LEDs' temperatures, besides 25 °C, at which the light may be at its brightest.
func brightestAt(program *chips.Program, pattern *chips.Pattern) (celsius []float64) {
	if len(program.Tables) == 0 {
		return nil
	}
	first := program.Tables[0]
	if pattern.Raw { // its own tables and offsets may put that anywhere
		const widestOffset = 40
		points := first.Achieved
		for t := points[0].Celsius - widestOffset; t <= points[len(points)-1].Celsius+widestOffset; t += points[1].Celsius - points[0].Celsius {
			celsius = append(celsius, t)
		}
		return celsius
	}
	entriesToShutdown := 1 + int(math.Round((first.Shutdown-first.Achieved[0].Celsius)/(first.Achieved[1].Celsius-first.Achieved[0].Celsius)))
	// outshines reports whether no channel is dimmer at one entry than at another.
	outshines := func(a, b int) bool {
		return !slices.ContainsFunc(program.Tables, func(t chips.Table) bool { return t.Achieved[a].Value < t.Achieved[b].Value })
	}
	var best []int // the entries that no other outshines
	for entry := range entriesToShutdown {
		if !slices.ContainsFunc(best, func(other int) bool { return outshines(other, entry) }) {
			best = append(slices.DeleteFunc(best, func(other int) bool { return outshines(entry, other) }), entry)
		}
	}
	for _, entry := range best {
		celsius = append(celsius, first.Achieved[entry].Celsius-first.Offset)
	}
	return celsius
}
