package ktd2052

// Pins gives one pin for a current register, and an LED's three pins for its mask of slots.
func (*chip) Pins(register, _, _ byte) []int {
	switch {
	case register >= regColors && register < regColors+pins:
		return []int{int(register - regColors)}
	case register >= regPGMasks && register < regPGMasks+outputs:
		first := 3 * int(register-regPGMasks)
		return []int{first, first + 1, first + 2}
	}
	return nil
}
