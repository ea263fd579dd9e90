package ui

// The names of the panes that other panes send the focus to.
const (
	Timeline = "Timeline"
	// Knobs is there only for an effect. For any other pattern, the timeline gets the focus instead.
	Knobs = "Effect"
	// State has the knobs of a pattern that is no effect.
	State    = "State"
	Patterns = "Patterns"
	Gallery  = "Gallery"
	Palette  = "Palette"
	Curves   = "Curves"
	Settings = "Settings"
)
