package decompile_test

import (
	"fmt"
	"strings"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/internal/ingest/capture"
	"ledtui/internal/ingest/decompile"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

func sample(t *testing.T, name string) string { return testkit.ReadFile(t, "testdata/"+name) }

// rawImport gives each pattern's writes in a line, and what was told.
func rawImport(t *testing.T, chip, content string) (writes, said string) {
	t.Helper()
	part, _ := catalog.Find(chip)
	source, err := capture.Read("c", strings.NewReader(content), capture.Options{Addresses: []uint8{part.Address}})
	if err != nil {
		return "", err.Error()
	}
	result, err := decompile.Design(part, source, decompile.Options{Addresses: []uint8{part.Address}, Raw: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range result.Design.Patterns {
		writes += strings.TrimPrefix(fmt.Sprint(p.Name, p.Writes), "captured")
	}
	return writes, Said(result.Findings)
}

func TestCapturesThatAreEasyToMisread(t *testing.T) {
	const plain, waiting = "[03=40 02=83]", "[03=40 wait 20ms 02=83]"
	for name, want := range map[string]struct{ writes, said string }{
		"saleae2-nak-row.csv":   {waiting, ""},
		"saleae2-slow-byte.csv": {"[03=40 wait 500ms 02=83]", "line 4"},
		"kingst-ack-column.csv": {waiting, "04 20 was not acknowledged"},
		"kingst-rows.csv":       {waiting, ""},
		"saleae1-decoded.txt":   {waiting, ""},
		"pulseview.txt":         {plain, ""},
		"dsview.csv":            {plain, ""},
		"guard-after.sh":        {"[03=40 02=83 wait 1s 03=00 40]", ""},
		"guard-before.sh":       {plain, ""},
		"fallback-block.sh":     {plain, ""},
		"arith.sh":              {plain, ""},
		"local.sh":              {"[04=08 03=40 02=83]", ""},
		"shift.sh":              {"[03=40 10 00 02=83]", ""},
		"let.sh":                {"[03=40 04=10 05=08 02=83]", ""},
		"two-locals.sh":         {"[03=40 10 02=83]", ""},
		"loop.sh":               {"[03=40 06=40 09=40 0c=40]", ""},
		"case.sh":               {"red[03=40 00 00 02=83]green[03=00 40 00 02=83]", ""},
		"ifs.sh":                {"[03=40 00 20 02=80]", ""},
		"unknown-count.sh":      {"[02=80]", "skipped: what depends on this condition"},
		"shift-fails.sh":        {"[02=80]", "as if run without arguments"},
		"trap-err.sh":           {"[02=80]", "does not follow a trap on ERR"},
		"logic1-no-time.txt":    {plain, "taken as back to back"},
		"commented.sh":          {"", "sends no writes"},
	} {
		if writes, said := rawImport(t, "ktd2052a", sample(t, name)); writes != want.writes || !strings.Contains(said, want.said) {
			t.Errorf("%s: %s, want %s; told:\n%s", name, writes, want.writes, said)
		}
	}
}

func TestEachAlternativeOfAnArmThatSendsItsOwnBytesIsAPattern(t *testing.T) {
	design, _ := imported(t, "ktd2026", sample(t, "case-alternatives.sh"))
	for name, mA := range map[string]float64{"0x08": 1.125, "0x20": 4.125, "0x40": 8.125} {
		WantLight(t, At(t, Compile(t, design), name, 100), 1, mA, 0, 0)
	}
}

func TestAndroidsPromptIsTakenOff(t *testing.T) {
	writes, said := rawImport(t, "ktd2026", sample(t, "android-prompt.txt"))
	if writes != "[06=27 04=01]" || strings.Contains(said, "skipped") {
		t.Error(writes, said)
	}
}

func TestARefusedAddressDoesNotJoinTheWritesAfterIt(t *testing.T) {
	content := sample(t, "saleae2-chip-retry.csv")
	writes, _ := rawImport(t, "ktd2026", content)
	WantText(t, writes, "[00=18 wait 10ms 06=2f wait 10ms 04=01]")
	design, _ := imported(t, "ktd2026", content)
	WantLight(t, At(t, Compile(t, design), "", 1000), 1, 6, 0, 0)
}

func TestAGeneratorWithAnotherLastFadeBecomesSlots(t *testing.T) {
	content := sample(t, "generator-end-fade.sh")
	for _, content := range []string{content, strings.NewReplacer("0x15 5", "0x15 1", "0x83", "0x86").Replace(content)} {
		design, said := imported(t, "ktd2052a", content)
		if p := design.Patterns[0]; len(p.Slots) != 2 || p.Repeat == 0 {
			t.Errorf("%+v", p)
		}
		WantText(t, said, "the last fade differs")
	}
}

func TestAnEndlessLoopBecomesRepeatingSlots(t *testing.T) {
	forever := func(address int, lines ...string) string {
		return "while :; do\n" + script(address, lines...) + "done\n"
	}
	for _, c := range []struct {
		chip, content string
		want          []string
	}{
		{"ktd2052a", script(0x74, "02=80") + forever(0x74, "03=40", "sleep 0.3", "03=00", "sleep 0.7"), []string{`"300ms"`, `"700ms"`, "red = { r = 8 }"}},
		{"ktd2052a", script(0x74, "03=40") + forever(0x74, "02=82", "sleep 1", "02=02", "sleep 2"), []string{`"1s"`, `"2s"`}},
		{"ktd2026", script(0x30, "00=18", "06=2f") + forever(0x30, "04=01", "sleep 0.25", "04=00", "sleep 0.25"), []string{`"250ms"`, "red = { r = 6 }"}},
		{"ktd2061", script(0x68, "03=20 00 00", "02=80") + forever(0x68, "09=80", "sleep 0.1", "09=08", "sleep 0.1"), []string{`leds = "red . .`, `leds = ". red .`}},
		{"ktd2052a", script(0x74, "02=80", "04=40", "sleep 2", "04=00") + forever(0x74, "03=40", "sleep 1", "03=00", "sleep 1"), []string{"[pattern.captured_intro]", `"wait 2s"`}},
	} {
		design, said := imported(t, c.chip, c.content)
		if p := design.Patterns[0]; len(p.Slots) != 2 || p.Repeat != 0 {
			t.Errorf("%s%s%s", c.content, design.Marshal(), said)
		}
		WantText(t, string(design.Marshal()), c.want...)
	}
	design, said := imported(t, "ktd2052a", forever(0x74, "02=80", "03=40", "03=00"))
	WantText(t, string(design.Marshal())+said, `"03=40"`, "kept as one pass, since it has no sleep")
	writes, said := rawImport(t, "ktd2052a", forever(0x74, "03=40", "sleep 1", "03=00", "sleep 1"))
	WantText(t, writes+said, "[03=40 wait 1s 03=00 wait 1s]", "kept as one pass")
}

func TestWaitsDoNotCountAsWrites(t *testing.T) {
	t.Parallel()
	rows := func(writes int) string {
		var csv strings.Builder
		csv.WriteString("Time[s],Packet ID,Address,Read/Write,Data\n")
		for i := range writes {
			fmt.Fprintf(&csv, "%d,%[1]d,0x74,Write,0x03 0x%02x\n", i, i%100)
		}
		return csv.String()
	}
	if design, _ := imported(t, "ktd2052a", rows(50_000)); len(design.Patterns[0].Writes) != 99_999 {
		t.Errorf("%d lines", len(design.Patterns[0].Writes))
	}
	_, err := try("ktd2052a", rows(50_001))
	WantError(t, err, "line 50002: the chip gets over 50000 writes")
}

func TestAPatternThatGetsAnotherNameIsTold(t *testing.T) {
	_, said := imported(t, "ktd2052a", "case $1 in off) i2cset -y 1 0x74 2 0;; a) i2cset -y 1 0x74 3 1;; A) i2cset -y 1 0x74 3 2;; esac")
	WantText(t, said, `the name "off" is taken, so its pattern is called "off2"`, `"A" is taken`)
}

func TestAWordThatIsNotKnownIsNotTakenForAWriteOrAnAck(t *testing.T) {
	const rows, table = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n", "name;type;start_time;ack;address;read;data\n"
	for content, want := range map[string]string{
		rows + "0.1,0,0x74,0x03,Lesen,ACK":         `line 2: "Lesen" in the column "read/write" is neither read nor write`,
		rows + "0.1,0,0x74,0x03,Write,FALSCH":      `line 2: "FALSCH" in the column "ack/nak"`,
		table + "I2C;address;0,1;TRUE;0x74;WAHR;":  `line 2: "WAHR" in the column "read"`,
		table + "I2C;address;0,1;FAUX;0x74;FALSE;": `line 2: "FAUX" in the column "ack"`,
	} {
		_, err := try("ktd2052a", content)
		WantError(t, err, want)
	}
}

func TestATerminalsColoursAreTakenOff(t *testing.T) {
	writes, _ := rawImport(t, "ktd2052a", "\x1b[01;32mpi@pi\x1b[00m:\x1b[01;34m~ $\x1b[00m \x1b[01;31m\x1b[Ki2cset\x1b[m\x1b[K -y 1 0x74 3 0x40")
	WantText(t, writes, "[03=40]")
}
