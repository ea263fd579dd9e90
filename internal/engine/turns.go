package engine

// rival is the next active state that a state takes turns with, or the state itself if there is none.
func (r *rulebook) rival(id int) int {
	next := r.states[id].NextTurn
	for next != id && !r.isActive(next) {
		next = r.states[next].NextTurn
	}
	return next
}

// isTurnTaken reports whether a state, or any that it takes turns with, has the turn.
func (r *rulebook) isTurnTaken(id int) bool {
	next := r.states[id].NextTurn
	for next != id && !r.status[next].hasTurn {
		next = r.states[next].NextTurn
	}
	return r.status[next].hasTurn
}

// hasBrightState reports whether some active state would make light at its brightness.
func (r *rulebook) hasBrightState() bool {
	for id := range r.states {
		if r.isActive(id) && r.brightnessOf(id) >= r.variant(id).LeastBrightness {
			return true
		}
	}
	return false
}

// isTurnContested reports whether the end of a state's turn may change the light.
func (r *rulebook) isTurnContested(id int) bool {
	if !r.status[id].hasTurn || !r.status[id].visible {
		return false
	}
	return r.rival(id) != id && r.hasBrightState()
}

func (r *rulebook) giveTurn(id int) {
	r.status[id].hasTurn = true
	r.status[id].turnMS = r.onceMS(id)
}

// endTurn passes a state's turn to its rival. An active state with no rival keeps the turn.
func (r *rulebook) endTurn(id int) {
	rival := r.rival(id)
	r.status[id].turnMS = 0
	r.status[id].hasTurn = rival == id && r.isActive(id)
	if rival != id {
		r.giveTurn(rival)
	}
}

// passTurns gives the turn to one active state of each group that takes turns.
func (r *rulebook) passTurns() {
	for id := range r.states {
		s := &r.status[id]
		if s.hasTurn && (s.turnMS == 0 || !r.isActive(id)) {
			r.endTurn(id)
		}
		if r.states[id].Turns && r.isActive(id) && !r.isTurnTaken(id) {
			r.giveTurn(id)
		}
	}
}
