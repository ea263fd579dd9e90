package walk

import (
	"time"

	"ledtui/chips"
)

// Follower samples simulated chips whose writes come from elsewhere, such as the engine. Its samples have no Phase.
type Follower struct{ w *walker }

// Follow visits samples of some chips as the follower lets time pass for them.
func Follow(program *chips.Program, sim *chips.Simulator, visit func(Sample)) Follower {
	return Follower{newWalker(program, sim, visit)}
}

// Wait lets time pass with no write.
func (f Follower) Wait(d time.Duration) { f.w.wait(d) }

// Memory is how long the light can depend on what went before.
func (f Follower) Memory() time.Duration { return f.w.memory }

// PlayOut waits until the chips' own engines have ended their counts.
func (f Follower) PlayOut() { f.w.playOut() }

// LastingCycle plays one cycle of the chips' own engines, or a second if none runs.
func (f Follower) LastingCycle() { f.w.lastingCycle() }
