package ui

// The names of the panes that other panes send the keys to.
const (
	Timeline = "Timeline"
	// Knobs is there only for an effect. For any other pattern, the timeline takes its keys.
	Knobs    = "Effect"
	Gallery  = "Gallery"
	Palette  = "Palette"
	Curves   = "Curves"
	Settings = "Settings"
)
