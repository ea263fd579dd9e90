package capture

import (
	"cmp"
	"encoding/hex"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var traceEvent = regexp.MustCompile(`\d+\.\d+: +(?:i2c:|smbus:)?(?:i2c|smbus)_(?:write|read|reply|result): +i2c-\d+`)

// trace reads the kernel's i2c and smbus events.
type trace struct {
	*collector
	// pending are the messages that still wait for their result.
	pending []message
	// unconfirmed says that the trace has no results at all.
	unconfirmed bool
}

type message struct {
	transfer
	layer string // "i2c" or "smbus"
	index int    // within its transfer
	echo  bool   // of one that is pending in another layer, or across a bus switch
}

func newTrace(c *collector, head []string) parser {
	t := &trace{collector: c, unconfirmed: !slices.ContainsFunc(head, func(line string) bool { return strings.Contains(line, "_result:") })}
	if t.unconfirmed {
		c.note(0, "the trace has no result events, so every write is taken to have succeeded")
	}
	return t
}

// event is the words of a line from the timestamp on.
type event []string

func (e event) number(key string, base int) (int, bool) {
	for _, word := range e {
		digits, ok := strings.CutPrefix(word, key)
		if ok {
			value, err := strconv.ParseInt(digits, base, 16)
			return int(value), err == nil
		}
	}
	return 0, false
}

func (e event) bytes() ([]byte, bool) {
	last := e[len(e)-1]
	data, err := hex.DecodeString(strings.ReplaceAll(strings.Trim(last, "[]"), "-", ""))
	length, _ := e.number("l=", 10)
	return data, err == nil && strings.HasSuffix(last, "]") && len(data) == length
}

func (t *trace) line(number int, line string) error {
	e := event(strings.Fields(line))
	at := slices.IndexFunc(e, func(word string) bool {
		return strings.HasPrefix(word, "i2c-") && strings.Trim(word[4:], "0123456789") == ""
	})
	if at < 2 || line[0] == '#' {
		if strings.Contains(line, "LOST") || strings.Contains(line, "_write:") && line[0] != '#' {
			t.note(number, "skipped: events were lost here, or the line is broken")
		}
		return nil
	}
	e = e[at-2:]
	name := strings.TrimSuffix(e[1], ":")
	layer, kind, _ := strings.Cut(name[strings.LastIndex(name, ":")+1:], "_")
	if layer != "i2c" && layer != "smbus" {
		return nil
	}
	when, err := seconds(strings.TrimSuffix(e[0], ":"))
	address, addressed := e.number("a=", 16)
	m := message{transfer: transfer{Write: Write{Line: number, At: when, Address: uint8(address)}, bus: e[2][4:], read: kind == "reply"}, layer: layer}
	m.index, _ = e.number("#", 10)
	switch {
	case err != nil:
		return err
	case kind == "result":
		t.result(m, e)
	case kind == "read" || address > 0x7f:
	case !addressed || !t.message(m, e):
		t.note(number, "skipped: the line is cut short, or its transfer is longer than the trace shows")
	}
	return nil
}

func (t *trace) message(m message, e event) (ok bool) {
	m.Bytes, ok = e.bytes()
	if !ok {
		return false
	}
	command, _ := e.number("c=", 16)
	if m.layer == "smbus" {
		if slices.Contains(e, "I2C_BLOCK_DATA") && len(m.Bytes) > 0 { // a plain SMBus block does send its length
			m.Bytes = m.Bytes[1:]
		}
		switch {
		case slices.Contains(e, "QUICK") || m.read && slices.Contains(e, "BYTE"):
			m.Bytes = nil
		case m.read:
			t.add(transfer{Write: Write{Address: m.Address, Bytes: []byte{byte(command)}}})
		default:
			m.Bytes = append([]byte{byte(command)}, m.Bytes...)
		}
	}
	m.echo = slices.ContainsFunc(t.pending, func(p message) bool {
		return (p.layer != m.layer || p.bus != m.bus) && p.Address == m.Address && slices.Equal(p.Bytes, m.Bytes)
	})
	if !m.read && m.index == 0 {
		t.settle(m, func(*message) bool { return t.unconfirmed })
	}
	t.pending = append(t.pending, m)
	const most = 256 // far more than are ever in flight
	if len(t.pending) > most {
		t.settle(t.pending[0], func(*message) bool { return t.unconfirmed })
	}
	return true
}

func (t *trace) result(r message, e event) {
	done, _ := e.number("ret=", 10)
	status, ok := e.number("res=", 10)
	if ok && status == 0 {
		done = 1
	}
	t.settle(r, func(p *message) bool {
		if p.index >= done {
			p.Refused = len(p.Bytes)
		}
		return true
	})
}

// settle removes the pending messages of a layer and bus. Those for which known is true join the capture, and the others are skipped.
func (t *trace) settle(of message, known func(*message) bool) {
	t.pending = slices.DeleteFunc(t.pending, func(p message) bool {
		switch {
		case p.layer != of.layer || p.bus != of.bus:
			return false
		case p.echo:
		case known(&p):
			t.add(p.transfer)
		case slices.Contains(t.Addresses, p.Address) && !p.read:
			t.note(p.Line, "skipped: no result confirms this write")
		}
		return true
	})
}

func (t *trace) end() error {
	for len(t.pending) > 0 {
		t.settle(t.pending[0], func(*message) bool { return t.unconfirmed })
	}
	slices.SortStableFunc(t.plain.writes, func(a, b Write) int { return cmp.Compare(a.Line, b.Line) })
	return nil
}
