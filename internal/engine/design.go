package engine

import "time"

// Design is all that the engine knows of a product. The engine never changes it.
type Design struct {
	Drive Drive
	// Init prepares the chips after power-on. Sleep darkens them and leaves them in their lowest power.
	Init, Sleep []byte
	// States are in the file's order, and a state's index is its id.
	States []State
	// LEDs is how many LEDs the rules give out. It is 1 if every state takes them all.
	LEDs int
	// Colors is how many colours firmware may change.
	Colors int
	// HasLevels says that some state takes a level.
	HasLevels bool
}

// Window is how many registers, from 0, the engine keeps a copy of.
const Window = 32

// Drive describes a design's chips. Its masks have a bit for each register of the window.
type Drive struct {
	Addresses []uint8
	// Frame is the registers that hold all the light of a pattern that the host plays.
	Frame uint32
	// Bursts says that a transfer may write several registers.
	Bursts bool

	// Currents is the registers that brightness scales. A code, which is at most Top,
	// gives code+Bias steps of current, so with a bias even code 0 is lit.
	Currents  uint32
	Top, Bias byte

	// A chip with no fade engine has Codes registers, from FirstCode on, that the host ramps. Each
	// drives Share pins. Each pin has Width bits in the Enable register, and the lowest lights it.
	FirstCode, Codes, Share, Width, Enable byte
	Curve                                  Curve
}

// Curve turns a level, which is proportional to the light, into a code from 0 to Top.
// In 1/65536 of a level, code 1 starts at First, and each code up to Knee starts Step later.
// Each code after that starts Growth/65536 times later than the one before.
type Curve struct {
	First, Step uint32
	Growth      uint16
	Knee, Top   byte
}

// Hidden says what a state does while it shows on no LED.
type Hidden byte

// The ways to be hidden.
const (
	HiddenRestarts  Hidden = iota // its time runs, and it comes back from its start
	HiddenContinues               // it keeps its place, as if it were showing
	HiddenWaits                   // its time stops, and it plays whole when it can
)

// State is a pattern that firmware can say is true.
type State struct {
	// Rank orders the states: of two that want an LED, the higher rank has it.
	Rank int
	// Zone is its LEDs in the order that it draws them. If it is nil, it has all LEDs in order.
	Zone []byte
	// Level is the level that shows until firmware gives another.
	Level         byte
	MinBrightness byte
	// Repeat is how many cycles it plays; 0 is for ever.
	Repeat uint16
	// Counted says that it yields after those cycles, even if it is still on.
	Counted bool
	// Holds says that it stays as its last slot after those cycles.
	Holds  bool
	Hidden Hidden
	// Finish says that only a cancel can cut a cycle short.
	Finish bool
	// Turns says that it takes turns. NextTurn leads round the states that it takes turns with.
	Turns    bool
	NextTurn int
	// Variants are in order of level, and the last goes up to 100.
	Variants []*Variant
}

// Variant is how a state plays at the levels up to UpTo.
type Variant struct {
	UpTo byte
	// LeastBrightness is the brightness below which it makes no light.
	LeastBrightness byte
	// OnceMS is how long a trigger shows it.
	OnceMS uint32
	// Cycle is 0 unless the rules have to know how far it has got.
	Cycle time.Duration
	// Flash is 0 but for a blink code, whose cycle is this much longer for each level.
	Flash time.Duration

	// Table is nil if only the mixer plays it.
	Table []byte
	// Raw writes expect the chips as the init leaves them, and may leave them in any mode.
	Raw bool
	// FadesIn says that the chip's timers play the table, which start from dark, though the pattern asks to fade from the light that is there.
	FadesIn bool
	// DarkAt is how far into a cycle the light of those timers is out.
	DarkAt time.Duration

	// The rest is for a design with no mixer.

	// Trace has ramps that make the same light as the chip's timers.
	Trace []byte
	// Tail is how long the light takes to go out after a Counted state, or under a Dark one.
	Tail time.Duration
	Dark bool
	// Ramped tables start from the levels that are there.
	Ramped bool
	// Resumes says that the table can go on from the present on a chip that was off,
	// once its opening transfers and the frame are sent again.
	Resumes bool

	// The rest is for the mixer.

	// Drawing is nil for raw writes.
	Drawing *Drawing
	// TimingOnly says that the table only switches each pin on and off, so the mixer may set the currents.
	TimingOnly bool
	// SharesChip says that the table can also play while other states hold some LEDs steady.
	SharesChip bool
	// Wraps says that the first slot goes on with the light of the last, so a new cycle changes nothing.
	Wraps bool
}

// Levels is the light of one LED: red, green, blue and white, in 1/256 of the chip's step of current.
type Levels [4]uint16

// Drawing is a pattern as slots and shades, which the mixer can combine with other patterns.
type Drawing struct {
	Slots  []DrawnSlot
	Shades []Shade
	// Cells has Columns indexes into Shades for each slot. There is one column for all LEDs, or one
	// for each LED of the zone. A bar has three: the LEDs behind its tip, the tip, and those beyond.
	Cells   []byte
	Columns byte
	Bar     BarKind
	// Control is the chip's mode while this is the highest state.
	Control byte
	// Smooth says that ramps are S-curves.
	Smooth bool
}

// BarKind says how a level lights a bar.
type BarKind byte

// The kinds of bar.
const (
	NoBar      BarKind = iota
	WholeBar           // to the nearest LED
	PartialBar         // its tip is lit by the remainder
)

// DrawnSlot is the timing of one slot.
type DrawnSlot struct {
	// End counts from the start of the cycle.
	End time.Duration
	// Fade is the code of the chip's fade rate or, on a chip with no fade engine, the µs of the ramp.
	Fade uint32
}

// WholeColor is the share that is all of a colour.
const WholeColor = 0xffff

// Shade is a fixed light, plus a share of each of the firmware's colours.
type Shade struct {
	Fixed  Levels
	Shares []uint16
}
