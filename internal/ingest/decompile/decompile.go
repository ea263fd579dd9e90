// Package decompile turns captured traffic, or a chip's registers, into a design.
package decompile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"ledtui/chips"
	"ledtui/internal/base/limits"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/design/edit"
	"ledtui/internal/ingest/capture"
	"ledtui/internal/program/explain"
	"ledtui/internal/program/regimage"
	"ledtui/model"
)

// Result is a design, and what was skipped, guessed or looks wrong.
type Result struct {
	Design model.Design
	// Findings refer to the lines of the capture.
	Findings []chips.Finding
}

type decompiler struct {
	Result
	Options
	part   chips.Part
	bare   *chips.Program
	source *capture.Capture
}

// traffic is a raw pattern, with the capture's line number for each of its writes and waits.
type traffic struct {
	model.Pattern
	lines []int
}

// Options say which chips a capture is of, and what to make of it.
type Options struct {
	Addresses []uint8
	// Settings are those that the traffic cannot tell, such as the length of a ramp step.
	Settings model.Settings
	// Raw keeps the writes, even where slots would make the same light.
	Raw bool
}

// Design makes a pattern of each of a capture's sequences: slots where they make
// the same light, and otherwise commented writes.
func Design(part chips.Part, source *capture.Capture, options Options) (Result, error) {
	d := decompiler{Options: options, part: part, source: source}
	d.Design.Chip = part.Name
	d.Design.Settings = options.Settings
	if !slices.Equal(d.Addresses, []uint8{part.Address}) {
		d.Design.Addresses = d.Addresses
	}
	var err error
	if d.bare, err = chips.Compile(part, d.Design); err != nil {
		return Result{}, err
	}
	for _, note := range source.Notes {
		d.say(chips.Note, note.Line, "%s", note.Message)
	}
	sequences := source.Sequences
	if source.Dump != nil {
		sequences = []capture.Sequence{d.restore(source.Dump)}
	}
	d.doubtIdentity(sequences)
	for _, sequence := range sequences {
		name := d.freeName(sequence.Name)
		if sequence.Name != "" && name != sequence.Name {
			d.say(chips.Note, 0, "the name %s is taken, so its pattern is called %s", text.Quote(sequence.Name), text.Quote(name))
		}
		if sequence.Again != nil {
			err = d.addLoop(sequence)
		} else {
			err = d.add(d.traffic(sequence), d.Raw)
		}
		if err != nil {
			return d.Result, err
		}
	}
	slices.SortStableFunc(d.Findings, func(a, b chips.Finding) int { return a.Line - b.Line })
	if len(d.Design.Patterns) == 0 {
		return d.Result, fmt.Errorf("no register of the %s is set here; check the part and the address", part)
	}
	return d.Result, d.fit()
}

func (d *decompiler) say(severity chips.Severity, line int, format string, args ...any) {
	const most = 200
	f := chips.Finding{Problem: model.Problem{Line: line, Message: fmt.Sprintf(format, args...)}, Severity: severity}
	if len(d.Findings) == most {
		d.Findings = append(d.Findings, chips.Finding{Problem: model.Problem{Message: "there is more to say; mend these first"}})
	} else if len(d.Findings) < most && !slices.Contains(d.Findings, f) {
		d.Findings = append(d.Findings, f)
	}
}

// restore is the writes that would bring a chip to a state.
func (d *decompiler) restore(state *regimage.Image) (s capture.Sequence) {
	spec := &d.bare.Spec
	var unknown []string
	for _, r := range spec.Registers {
		if !state.Known[r.Address] && !r.ReadOnly {
			unknown = append(unknown, fmt.Sprintf("%02x", r.Address))
		}
	}
	if unknown != nil {
		d.say(chips.Note, 0, "not in the dump, and taken to be as at power-on: register %s", strings.Join(unknown, " "))
	}
	if spec.WriteOnly {
		d.say(chips.Warning, 0, "reads from a %s are unreliable, so this dump may be wrong; capture its traffic instead", d.part)
	}
	for _, w := range state.Writes(spec, d.bare.Addresses[0], &regimage.Image{}) {
		s.Writes = append(s.Writes, capture.Write{Address: w.Address, Bytes: w.Bytes()})
	}
	return s
}

// doubtIdentity warns of another device at the chip's address.
func (d *decompiler) doubtIdentity(sequences []capture.Sequence) {
	spec, read := &d.bare.Spec, cmp.Or(d.source.Dump, &d.source.FirstRead)
	outside, all := 0, 0
	for _, s := range sequences {
		if s.Again != nil {
			s = unrolled(s)
		}
		for _, w := range s.Writes {
			all++
			if spec.Register(w.Bytes[0]) == nil {
				outside++
			}
		}
	}
	var reasons []string
	if len(spec.IDs) > 0 && read.Known[0] && !slices.Contains(spec.IDs, read.Values[0]) {
		reasons = append(reasons, fmt.Sprintf("register 00 reads %02x, not the ID %02x", read.Values[0], spec.IDs[0]))
	}
	if 2*outside > all {
		reasons = append(reasons, "most writes are outside its map")
	}
	if reasons != nil {
		d.say(chips.Warning, 0, "the device at %s does not look like a %s: %s; check the part and the address",
			text.Addresses(d.bare.Addresses), d.part, text.List(reasons, "and"))
	}
}

// busGap is the longest gap between writes that a driver sends back to back. Shorter gaps are added to the next wait.
const busGap = 5 * time.Millisecond

func (d *decompiler) traffic(s capture.Sequence) (t traffic) {
	t.Name = cmp.Or(s.Name, "captured")
	var now, previous time.Duration
	if !d.source.Exact && len(s.Writes) > 0 {
		now, previous = s.Writes[0].At, s.Writes[0].At
	}
	waitUntil := func(at time.Duration, line int) {
		if at-now > limits.SlotTime {
			d.say(chips.Note, line, "a wait of over a day is cut to one")
		}
		if at > now {
			t.Writes, t.lines, now = append(t.Writes, model.Write{Wait: min(at-now, limits.SlotTime)}), append(t.lines, line), at
		}
	}
	resets, merged := false, 0
	for _, w := range s.Writes {
		bytes := d.taken(w)
		if len(bytes) < 2 {
			continue
		}
		if d.source.Exact || resets || w.At-previous >= busGap {
			waitUntil(w.At, w.Line)
		} else if w.At > previous && merged == 0 {
			merged = w.Line
		}
		line := model.Write{Register: bytes[0], Data: bytes[1:]}
		if w.Address != d.bare.Addresses[0] {
			line.Address = w.Address
		}
		t.Writes, t.lines, previous, resets = append(t.Writes, line), append(t.lines, w.Line), w.At, d.refuses(bytes)
	}
	if len(t.Writes) > 0 {
		waitUntil(s.Length, 0)
	}
	if merged > 0 {
		d.say(chips.Note, merged, "writes under %s apart are taken as back to back; their gaps go into the next wait", units.Duration(busGap))
	}
	return t
}

// refuses reports whether the chip takes the last byte without acknowledging it.
func (d *decompiler) refuses(bytes []byte) bool {
	r := d.bare.Spec.Register(d.bare.Spec.Target(bytes[0], len(bytes)-2))
	return r != nil && r.Refuses != nil && r.Refuses(bytes[len(bytes)-1])
}

// taken is the bytes of a write that the chip acted on.
func (d *decompiler) taken(w capture.Write) []byte {
	r := d.bare.Spec.Register(w.Bytes[0])
	if w.Refused == 0 || len(w.Bytes) == 2 && (d.refuses(w.Bytes) || r != nil && r.Twice) {
		return w.Bytes
	}
	kept := w.Bytes[:len(w.Bytes)-w.Refused]
	d.say(chips.Note, w.Line, "skipped: % x was not acknowledged", w.Bytes[len(kept):])
	return kept
}

func (d *decompiler) freeName(name string) string {
	return edit.FreeName(cmp.Or(strings.TrimSpace(strings.ToValidUTF8(name, "?")), "captured"), d.Design.PatternIndex)
}

// review reports the traffic's mistakes.
func (d *decompiler) review(t traffic) (*chips.Program, error) {
	t.Name = d.freeName(t.Name)
	program, err := chips.Compile(d.part, model.Design{Chip: d.part.Name, Addresses: d.Design.Addresses, Settings: d.Settings, Patterns: []model.Pattern{t.Pattern}})
	if err != nil {
		return nil, err
	}
	for _, f := range program.Findings {
		if f.Place.Write > 0 {
			d.say(f.Severity, t.lines[f.Place.Write-1], "%s", f.Message)
		}
	}
	return program, nil
}

// add gives the design the traffic's pattern.
func (d *decompiler) add(t traffic, raw bool) error {
	if len(t.Writes) == 0 {
		return nil
	}
	program, err := d.review(t)
	if err != nil {
		return err
	}
	t.Name = d.freeName(t.Name)
	if !raw {
		design, why := d.asSlots(t.Pattern)
		if why == "" {
			d.Design = design
			return nil
		}
		d.say(chips.Note, 0, "%s is kept as writes, since %s", model.Place{Pattern: t.Name}, why)
	}
	narrator, sent := explain.NewNarrator(program), program.Patterns[0].Start.Writes
	for i := range t.Writes {
		if len(t.Writes[i].Data) > 0 {
			t.Writes[i].Comment, sent = strings.Join(narrator.Next(sent[0]), "; "), sent[1:]
		}
	}
	d.Design.Patterns = append(d.Design.Patterns, t.Pattern)
	return nil
}

// fit keeps the file within what can be loaded.
func (d *decompiler) fit() error {
	if limits.CheckDesign(d.Design.Marshal()) == nil {
		return nil
	}
	d.say(chips.Note, 0, "the comments are left out, or the design would be too large to open")
	for _, p := range d.Design.Patterns {
		for i := range p.Writes {
			p.Writes[i].Comment = ""
		}
	}
	if err := limits.CheckDesign(d.Design.Marshal()); err != nil {
		return fmt.Errorf("the design would be %w", err)
	}
	return nil
}
