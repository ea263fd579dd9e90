package engine

// eventKind is the last thing that firmware said of a state.
type eventKind byte

const (
	wasSet eventKind = iota
	wasTriggered
	wasCancelled
)

// request is what firmware has said of one state.
type request struct {
	on    bool
	level byte
	// event waits for the rules while pending is set.
	event   eventKind
	pending bool
	// cancelled outlives a later event, so that the cycle is still cut short.
	cancelled bool
	// busy is the rules' answer: the state has yet to play out.
	busy bool
}

type colorRequest struct {
	red, green, blue byte
	pending          bool
}

// inbox holds the events until the next update. Of an update, only Decide touches it.
type inbox struct {
	states     []request
	colors     []colorRequest
	brightness byte
	refresh    bool
	// news says that there was some event since the last update.
	news bool
}

func percentOf(value int) byte { return byte(min(max(value, 0), 100)) }

func (e *Engine) isState(id int) bool { return id >= 0 && id < len(e.inbox.states) }

func (e *Engine) post(id int, event eventKind) {
	e.inbox.states[id].event = event
	e.inbox.states[id].pending = true
	e.inbox.news = true
}

// Set says whether a state is true. Saying so again changes nothing.
func (e *Engine) Set(id int, on bool) {
	if e.isState(id) && e.inbox.states[id].on != on {
		e.inbox.states[id].on = on
		e.post(id, wasSet)
	}
}

// Trigger plays a state from its start, once through.
func (e *Engine) Trigger(id int) {
	if e.isState(id) {
		e.post(id, wasTriggered)
	}
}

// Cancel turns a state off and drops its trigger, even in the middle of a cycle that it should finish.
func (e *Engine) Cancel(id int) {
	if e.isState(id) {
		e.inbox.states[id].on = false
		e.inbox.states[id].cancelled = true
		e.post(id, wasCancelled)
	}
}

// Stop cancels every state.
func (e *Engine) Stop() {
	for id := range e.inbox.states {
		e.Cancel(id)
	}
}

// Level sets a state's level, from 0 to 100. It does nothing in a design that has no levels.
func (e *Engine) Level(id, level int) {
	if e.design.HasLevels && e.isState(id) && e.inbox.states[id].level != percentOf(level) {
		e.inbox.states[id].level = percentOf(level)
		e.inbox.news = true
	}
}

// Color gives one of the firmware's colours an sRGB value.
func (e *Engine) Color(color int, red, green, blue byte) {
	if color >= 0 && color < len(e.inbox.colors) {
		e.inbox.colors[color] = colorRequest{red, green, blue, true}
		e.inbox.news = true
	}
}

// Brightness scales all currents, from 0 to 100.
func (e *Engine) Brightness(percent int) {
	if e.inbox.brightness != percentOf(percent) {
		e.inbox.brightness = percentOf(percent)
		e.inbox.news = true
	}
}

// Refresh sends everything again, for chips that lost power.
func (e *Engine) Refresh() {
	e.inbox.refresh = true
	e.inbox.news = true
}

// Active reports whether a state is on or has yet to play out, even if it is hidden.
func (e *Engine) Active(id int) bool {
	if !e.isState(id) {
		return false
	}
	asked := e.inbox.states[id]
	if asked.pending && asked.event != wasSet {
		return asked.on || asked.event == wasTriggered
	}
	return asked.on || asked.busy
}
