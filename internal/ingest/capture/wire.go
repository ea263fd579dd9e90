package capture

import (
	"maps"
	"slices"
	"time"
)

// wire gathers an analyser's bytes into transfers.
type wire struct {
	*collector
	open *transfer
	// bus is the analyser whose row is being read, and aside has the open transfers of the others.
	bus   string
	aside map[string]*transfer
}

// turnTo switches to another analyser's bus, where several analysers share one table.
func (w *wire) turnTo(bus string) {
	if bus == w.bus {
		return
	}
	if w.aside == nil {
		w.aside = map[string]*transfer{}
	}
	if w.open != nil {
		w.aside[w.bus] = w.open
	}
	w.bus, w.open = bus, w.aside[bus]
	delete(w.aside, bus)
}

func (w *wire) address(line int, at time.Duration, address byte, read bool) {
	w.stop()
	w.open = &transfer{Write: Write{Line: line, At: at, Address: address}, read: read, bus: w.bus}
}

func (w *wire) data(line int, value byte) {
	switch t := w.open; {
	case t == nil:
		w.note(line, "skipped: data with no address before it")
	case len(t.Bytes) <= 256:
		t.Bytes, t.Refused = append(t.Bytes, value), t.Refused+min(t.Refused, 1)
	}
}

// refuse says that the last byte was not acknowledged.
func (w *wire) refuse() {
	switch t := w.open; {
	case t == nil:
	case len(t.Bytes) == 0:
		t.unanswered = true
	case !t.read:
		t.Refused = max(t.Refused, 1)
	}
}

func (w *wire) stop() {
	if w.open != nil {
		w.add(*w.open)
	}
	w.open = nil
}

func (w *wire) end() error {
	w.stop()
	for _, bus := range slices.Sorted(maps.Keys(w.aside)) {
		w.add(*w.aside[bus])
	}
	return nil
}
