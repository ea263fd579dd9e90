package edit

import "ledtui/model"

// TakeTurns reports whether two states show one after the other while both are active.
func TakeTurns(a, b model.Pattern) bool { return a.Turns && b.Turns && a.Priority == b.Priority }
