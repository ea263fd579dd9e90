package export_test

import (
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/avrtest"
)

func load(t *testing.T, path string) *chips.Program {
	t.Helper()
	_, program, err := catalog.Load(testkit.Path(path))
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// avrCycles counts the cycles of a call with nothing due, and those of the busiest call. A simulated processor gives the same count in every run.
func avrCycles(t *testing.T, design string) (idle, busiest int) {
	reported := map[uint8]int{}
	sketch := buildSketch(t, load(t, design), read(t, "testdata/cycles.cpp"))
	sketch.Run(t, 2*time.Second, avrtest.Wire{Tx: func(_ time.Duration, what uint8, w, _ []byte) { reported[what] = int(w[0])<<8 | int(w[1]) }})
	if len(reported) != 2 {
		t.Fatalf("the sketch reported only %v", reported)
	}
	t.Logf("%s: %d cycles with nothing due, and at most %d", design, reported[1], reported[2])
	return reported[1], reported[2]
}

func TestACallWithNothingDueIsCheapOnAnAVR(t *testing.T) {
	t.Parallel()
	if idle, _ := avrCycles(t, "export/testdata/five-states.toml"); idle > 300 {
		t.Errorf("it takes %d cycles, want at most 300", idle)
	}
}

func TestTheVoiceAssistantsBusiestUpdateOnAnAVR(t *testing.T) {
	t.Parallel()
	const most = 27_000
	if _, busiest := avrCycles(t, "examples/voice-assistant.toml"); busiest > most {
		t.Errorf("it takes %d cycles, want at most %d", busiest, most)
	}
}
