package ktd206x

// Shades is how many currents the lit LEDs can have at a time on a channel: one from each of the two colours.
func (family) Shades() int { return 2 }
