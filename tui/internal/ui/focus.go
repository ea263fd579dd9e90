package ui

// The names of the panes that other panes send the keys to.
const (
	Timeline = "Timeline"
	Palette  = "Palette"
	Curves   = "Curves"
	Settings = "Settings"
)
