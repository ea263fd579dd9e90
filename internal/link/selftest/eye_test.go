package selftest_test

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"ledtui/internal/testkit/bustest"
	"ledtui/model"
)

// The limits of the simulated eyes.
const (
	glance      = 3 * time.Millisecond
	persistence = 20 * time.Millisecond
	// faintest is the least mA that looks lit, and leastStep the least change of ratio that is seen.
	faintest  = 0.02
	leastStep = 0.18
	slowHand  = 400 * time.Millisecond
)

// eye is a simulated person. It knows the text on the screen and the light of the first LED, and nothing of the chip.
type eye struct {
	t    *testing.T
	keys io.Writer

	mu     sync.Mutex
	screen string
	// seen is the light since the last answer, at each glance.
	seen []model.Currents
	// peak is the most current that any channel has had.
	peak float64
}

// watch looks at the light until the test ends.
func (e *eye) watch(bus *bustest.Bus) {
	var image model.Currents
	for e.t.Context().Err() == nil {
		time.Sleep(glance)
		light := bus.Light()
		e.mu.Lock()
		for channel, mA := range light[0] {
			image[channel] += (mA - image[channel]) * float64(glance) / float64(persistence)
			e.peak = max(e.peak, mA)
		}
		e.seen = append(e.seen, image)
		e.mu.Unlock()
	}
}

// Write is the screen. A prompt makes the person answer.
func (e *eye) Write(text []byte) (int, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.screen += string(text)
	if strings.HasSuffix(e.screen, "> ") {
		go e.answer(e.screen)
		e.screen = ""
	}
	return len(text), nil
}

func (e *eye) recall() []model.Currents {
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.Clone(e.seen)
}

func (e *eye) answer(screen string) {
	key := ""
	if strings.Contains(screen, "Press Enter the moment") {
		e.awaitDark()
	} else {
		time.Sleep(time.Second)
		key = e.choose(screen, e.recall())
	}
	e.mu.Lock()
	e.seen = nil
	e.mu.Unlock()
	_, _ = fmt.Fprintln(e.keys, key) // the test may be over
}

func (e *eye) awaitDark() {
	for lit := true; lit; {
		time.Sleep(50 * time.Millisecond)
		e.mu.Lock()
		lit = slices.Max(e.seen[len(e.seen)-1][:]) > faintest
		e.mu.Unlock()
	}
	time.Sleep(slowHand)
}

// choose finds the key beside the words that describe what was seen.
func (e *eye) choose(screen string, seen []model.Currents) string {
	light := brightness(seen, model.Red, model.Green, model.Blue)
	var words string
	switch asks := func(s string) bool { return strings.Contains(screen, s) }; {
	case asks("How many flashes"):
		return fmt.Sprint(len(light.flashes()))
	case asks("light up?"):
		words = either(light.flashes() != nil, "yes", "no")
	case asks("fully dark just before"):
		words = either(len(light.flashes()) > 1, "yes", "no")
	case asks("How does the light come on?"):
		words = light.onset()
	case asks("sudden step"):
		words = light.step()
	case asks("comes on twice"):
		words = light.secondTime()
	case asks("When does the second come on?"):
		words = secondColor(brightness(seen, model.Red), brightness(seen, model.Green))
	}
	found := regexp.MustCompile(`(?m)^ +(\S+)  ` + words).FindStringSubmatch(screen)
	if words == "" || found == nil {
		e.t.Errorf("no answer %q on the screen:\n%s", words, screen)
		return "?"
	}
	return found[1]
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// trace is a brightness at each glance.
type trace []float64

func glances(d time.Duration) int { return int(d / glance) }

func brightness(seen []model.Currents, channels ...model.Channel) trace {
	light := make(trace, len(seen))
	for i, image := range seen {
		for _, channel := range channels {
			light[i] = max(light[i], image[channel])
		}
	}
	return light
}

// flash is a stretch of light between two darks.
type flash struct {
	start int
	light trace
}

func (t trace) flashes() (all []flash) {
	for i := 1; i < len(t); i++ {
		if t[i] > faintest && t[i-1] <= faintest {
			all = append(all, flash{start: i})
		}
		if t[i] > faintest && all != nil {
			last := &all[len(all)-1]
			last.light = t[last.start : i+1]
		}
	}
	return all
}

// top is where a flash first and last looks fully lit.
func (f flash) top() (from, to int) {
	bright := 0.9 * slices.Max(f.light)
	from = slices.IndexFunc(f.light, func(mA float64) bool { return mA >= bright })
	for to = len(f.light) - 1; f.light[to] < bright; {
		to--
	}
	return f.start + from, f.start + to
}

func (t trace) onset() string {
	first := t.flashes()[0]
	from, _ := first.top()
	return either(from-first.start < glances(time.Second/2), "at once", "slowly")
}

func (t trace) step() string {
	light := t.flashes()[0].light
	edge := glances(time.Second / 2)
	moment := glances(120 * time.Millisecond)
	for i := edge; i+moment < len(light)-edge; i++ {
		change := math.Log(light[i+moment] / light[i])
		if math.Abs(change) > leastStep {
			return either(change > 0, "yes, to brighter", "yes, to dimmer")
		}
	}
	return "no"
}

func (t trace) secondTime() string {
	flashes := t.flashes()
	if len(flashes) != 2 {
		return either(len(flashes) < 2, "much dimmer", "flickering")
	}
	settled := func(f flash) trace { return f.light[len(f.light)/2 : len(f.light)*7/8] }
	first := settled(flashes[0])
	second := settled(flashes[1])
	switch ratio := slices.Max(second) / slices.Max(first); {
	case math.Log(slices.Max(second)/slices.Min(second)) > leastStep:
		return "flickering"
	case ratio > 2:
		return "much brighter"
	case ratio < 0.5:
		return "much dimmer"
	}
	return "about the same"
}

func secondColor(one, other trace) string {
	if one.flashes() == nil || other.flashes() == nil {
		return "never"
	}
	first := one.flashes()[0]
	second := other.flashes()[0]
	_, firstFades := first.top()
	_, secondFades := second.top()
	moment := glances(400 * time.Millisecond)
	switch {
	case second.start-first.start < moment:
		return "together"
	case second.start-firstFades > moment:
		return "only when the first is dark"
	}
	return ".*" + either(secondFades-second.start > 2*(firstFades-first.start), "much longer", "about as long")
}
