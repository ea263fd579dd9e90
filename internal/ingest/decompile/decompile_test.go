package decompile_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/export"
	"ledtui/internal/ingest/capture"
	"ledtui/internal/ingest/decompile"
	"ledtui/internal/link"
	"ledtui/internal/testkit"
	"ledtui/internal/testkit/bustest"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func try(name, content string) (decompile.Result, error) {
	part, _ := catalog.Find(name)
	source, err := capture.Read("c", strings.NewReader(content), capture.Options{Addresses: []uint8{part.Address}})
	if err != nil {
		return decompile.Result{}, err
	}
	return decompile.Design(part, source, decompile.Options{Addresses: []uint8{part.Address}})
}

// imported goes through the file, as a user's design does.
func imported(t T, part, content string) (design model.Design, said string) {
	t.Helper()
	result, err := try(part, content)
	if err == nil {
		design, err = model.Parse("imported", result.Design.Marshal())
	}
	if err != nil {
		t.Fatalf("%v", err)
	}
	for _, f := range result.Findings {
		said += fmt.Sprintf("%d: %s: %s\n", f.Line, f.Severity, f.Message)
	}
	return design, said
}

// script has an i2cset for each of some lines such as "03=40 00".
func script(address int, lines ...string) (out string) {
	for _, line := range lines {
		if !strings.HasPrefix(line, "sleep") {
			line = fmt.Sprintf("i2cset -y 1 %d 0x%s i", address, strings.NewReplacer("=", " 0x", " ", " 0x").Replace(line))
		}
		out += line + "\n"
	}
	return out
}

func TestAGeneratorBecomesSlots(t *testing.T) {
	for _, content := range []string{
		script(0x74, "02=32", "03=40 21 00 40 21 00", "0f=c4 1e ff 1e", "15=ff", "15=ff", "sleep 0.05", "02=b2"),
		"00: a6 00 b2 40 21 00 40 21 00 00 00 00 00 00 00 c4\n10: 1e ff 1e 00 00 ff",
	} {
		design, said := imported(t, "ktd2052a", content)
		WantText(t, string(design.Marshal()), "amber = { r = 8, g = 4.125 }", `{ time = "750ms", fade = "500ms", leds = "amber amber . ." }`, "bright_extend = true")
		WantLight(t, At(t, Compile(t, design), "", 938), 2, 6.19, 3.19, 0)
		if said != "" {
			t.Error(said)
		}
	}
}

func TestTimersBecomeSlots(t *testing.T) {
	design, _ := imported(t, "ktd2026", script(0x30, "00=07", "sleep 0.0003", "00=00", "06=bf", "04=01", "01=05", "02=80", "04=02"))
	WantText(t, string(design.Marshal()), `{ time = "448ms", leds = "red" }`, "red = { r = 24 }")
}

func TestAnAnimationStaysAsCommentedWrites(t *testing.T) {
	design, said := imported(t, "ktd2061", script(0x68, "09=88", "02=b7", "sleep 1.7", "03=ff", "02=33"))
	WantText(t, string(design.Marshal()), `"02=b7", # CONTROL: normal`, `"wait 1.7s"`)
	WantText(t, said, "kept as writes, since the host changes the light", "4: warning: IRED0")
}

func TestAnotherDeviceIsDoubted(t *testing.T) {
	const clock = "Address write: 68\nData write: 00\nAddress read: 68\nData read: 56\nAddress write: 68\nData write: 0F\nData write: 08"
	_, said := imported(t, "ktd2061", clock)
	WantText(t, said, "warning: the device at 0x68 does not look like a KTD2061: register 00 reads 56, not the ID a4 and most writes are outside its map")
}

func TestARefusedResetCountsAndARefusedByteDoesNot(t *testing.T) {
	design, said := imported(t, "ktd2026", "Address write: 30\nData write: 00\nData write: 07\nNACK\nAddress write: 30\nData write: 06\nData write: 10\nData write: 11\nNACK")
	WantText(t, string(design.Marshal())+said, `"00=07"`, `"06=10"`, "5: note: skipped: 11 was not acknowledged")
}

func TestPullGivesBackTheCurves(t *testing.T) {
	_, program := Sample(t, "backlight")
	bus := bustest.New(program, bustest.Faults{})
	if err := link.Push(t.Context(), bus, program, program.Patterns[0], link.PushOptions{Say: func(string) {}}); err != nil {
		t.Fatal(err)
	}
	image, err := link.Pull(bus, program, false)
	if err != nil {
		t.Fatal(err)
	}
	result, err := decompile.Design(program.Part, &capture.Capture{Dump: &image}, decompile.Options{Addresses: program.Addresses})
	if err != nil || len(result.Design.Patterns[0].Slots) != 1 {
		t.Fatal(err, Said(result.Findings))
	}
	for i, table := range Compile(t, result.Design).Tables {
		if !bytes.Equal(table.Bytes, program.Tables[i].Bytes) || table.Shutdown != 85 {
			t.Errorf("%s: % x, want % x", table.Channel, table.Bytes, program.Tables[i].Bytes)
		}
	}
}

func TestExportThenImportGivesTheSameLight(t *testing.T) {
	asSlots, all := 0, 0
	testkit.Property(t, func(t *rapid.T) {
		design := RandomDesign(t, rapid.SampledFrom(Families).Draw(t, "part"))
		design.Board = model.Board{} // a script knows only the chip's own outputs
		design.Patterns[0].Name = "it's $(a) name"
		if rapid.Bool().Draw(t, "steady") {
			design.Patterns[1] = model.Pattern{Name: "steady", Slots: []model.Slot{{LEDs: design.Patterns[1].Slots[0].LEDs}}}
		}
		program := Compile(t, design)
		for _, pattern := range program.Patterns {
			if pattern.Engine != model.OnChip {
				continue
			}
			code, _ := export.Source(program, export.Options{Format: export.Shell})
			again, said := imported(t, design.Chip, string(code))
			copied := Compile(t, again)
			twin := Pattern(t, copied, pattern.Name)
			if all++; !twin.Raw {
				asSlots++
			}
			want, got := chips.NewPlayer(program, pattern), chips.NewPlayer(copied, twin)
			end := 12 * time.Second
			if strings.Contains(said, model.Place{Pattern: pattern.Name}.String()+": the last fade differs") {
				end = min(end, twin.Cycle*time.Duration(again.Patterns[again.PatternIndex(pattern.Name)].Repeat))
			}
			for at := Ms(3.3); at < end; at += Ms(97) {
				want.Seek(at)
				got.Seek(at + twin.Length())
				for led, mA := range want.Light(nil) {
					for channel := range mA {
						if other := got.Light(nil)[led]; math.Abs(other[channel]-mA[channel]) > 0.02+0.025*mA[channel] {
							t.Fatalf("at %v LED %d is %v, not %v\n%s", at, led+1, other, mA, again.Marshal())
						}
					}
				}
			}
		}
	})
	if asSlots < all/2 {
		t.Errorf("only %d of %d patterns came back as slots", asSlots, all)
	}
}

func FuzzDesign(f *testing.F) {
	f.Add(uint8(0), []byte{3, 0x40, 0x0f, 0xc4, 0x11, 0x0f, 0x15, 3, 0x15, 3, 2, 0x80})
	f.Add(uint8(2), []byte{6, 0x10, 1, 5, 2, 0x80, 4, 2})
	f.Add(uint8(6), []byte{0, 0x10, 5, 0xff, 3, 0x3f, 0x57, 0x21})
	f.Fuzz(func(t *testing.T, family uint8, pairs []byte) {
		part, _ := catalog.Find(Families[int(family)%len(Families)])
		content := ""
		for ; len(pairs) > 1; pairs = pairs[2:] {
			content += script(int(part.Address), fmt.Sprintf("%02x=%02x", pairs[0], pairs[1]))
		}
		if content != "" {
			design, _ := imported(t, part.Name, content)
			Compile(t, design)
		}
	})
}
