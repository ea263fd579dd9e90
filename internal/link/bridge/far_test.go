package bridge_test

import (
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"ledtui/internal/link"
	"ledtui/internal/link/bridge"
	"ledtui/internal/testkit"
)

// The addresses of a desk's bus that do not simply answer.
const absent, stuck = 0x11, 0x22

// desk is a far end that is typed at by hand. Every register reads as 5a.
type desk struct {
	*firmware
	clock  time.Duration
	input  []byte
	idle   time.Duration // how long it has yet to wait for more
	events []string
	driven bool
}

func (p program) onDesk(t testing.TB) *desk {
	d := &desk{firmware: p.start(t)}
	t.Cleanup(func() { _ = d.stop() })
	if got := d.feed(t, ""); !slices.Equal(got, []string{"=V000001"}) {
		t.Fatalf("it began with %q", got)
	}
	return d
}

func (d *desk) now() time.Duration       { return d.clock }
func (d *desk) sleep(wait time.Duration) { d.clock += wait }
func (d *desk) drive(driven bool)        { d.driven = driven }

func (d *desk) receive() (input []byte, ok bool) {
	if len(d.input) == 0 && d.idle > 0 {
		d.clock, d.idle = d.clock+10*time.Millisecond, d.idle-10*time.Millisecond
		return nil, true
	}
	count := min(len(d.input), 63)
	input, d.input = d.input[:count], d.input[count:]
	return input, count > 0
}

// send leaves out a checksum that is right.
func (d *desk) send(line string) {
	if line = strings.TrimRight(line, "\r\n"); len(line) > 8 && line == seal(line[:8]) {
		line = line[:8]
	}
	d.events = append(d.events, line)
}

func (d *desk) tx(address uint8, w, r []byte) error {
	d.events = append(d.events, fmt.Sprintf("%02x w%x r%d", address, w, len(r)))
	copy(r, []byte{0x5a})
	return map[uint8]error{absent: link.ErrNoAnswer, stuck: link.ErrStuck}[address]
}

// feed returns the transfers and the replies that some input leads to.
func (d *desk) feed(t interface{ Fatal(...any) }, input string) []string {
	d.input, d.events = []byte(input), nil
	if err := d.run(d); err != nil {
		t.Fatal(err)
	}
	return d.events
}

func seal(text string) string { return fmt.Sprintf("%s%08x", text, crc32.ChecksumIEEE([]byte(text))) }

var unsealed = regexp.MustCompile(`#[^#$]*\$`)

// sealAll puts a checksum and a newline in place of each $ that ends a request.
func sealAll(input string) string {
	return unsealed.ReplaceAllStringFunc(input, func(text string) string { return seal(text[:len(text)-1]) + "\n" })
}

func TestTheProtocol(t *testing.T) {
	const write, missed = "74 w0340 r0", "11 w0340 r0"
	eachFarEnd(t, func(t *testing.T, p program) {
		d := p.onDesk(t)
		for _, step := range []struct {
			what, input string
			idle        time.Duration
			want        []string
		}{
			{"it starts halted", "#S0001740340$", 0, []string{"=H000100"}},
			{"transfers", "#Gfffe$#Sffff740340$#R00007400$#R000174$", 0, []string{"=Offfe00", write, "=Offff00", "74 w00 r1", "=O00005a", "74 w r1", "=O00015a"}},
			{"a log, and its own echo", "boot #3\r\n=O00015a\n#W1\n\x00\xff", 0, nil},
			{"a refused probe", "#W0002110340$#P0003$", 0, []string{missed, missed, missed, missed, "=N000200", "=O000300"}},
			{"a write that may be refused", "#M0004110340$", 0, []string{missed, missed, "=O000400"}},
			{"a stuck bus halts it", "#S0005220340$#S0006740340$", 0, []string{"22 w0340 r0", "=T000500", "=H000600"}},
			{"so does a gap", "#G0007$#S0009740340$#S000a740340$", 0, []string{"=O000700", "=H000900", "=H000a00"}},
			{"and a repeat", "#G0007$#S0008740340$#S0008740340$", 0, []string{"=O000700", write, "=O000800", "=H000800"}},
			{"kept writes wait", "#G0001$#K0002750200$#F0003$#K0004740340$", 900 * time.Millisecond, []string{"=O000100", "=O000200", "=O000300", "=O000400"}},
			{"a ping puts them off", "#P0005$", 900 * time.Millisecond, []string{"=O000500"}},
			{"G does not", "#G0006$", 200 * time.Millisecond, []string{"=O000600", write, "=V000601"}},
			{"they are made once", "#P0007$", 2 * time.Second, []string{"=H000700"}},
			{"a hello makes them at once", "#G0001$#K0002740340$#Vabcd$", 0, []string{"=O000100", "=O000200", write, "=Vabcd01"}},
		} {
			d.idle = step.idle
			if diff := cmp.Diff(step.want, d.feed(t, sealAll(step.input))); diff != "" {
				t.Errorf("%s (-want +got):\n%s", step.what, diff)
			}
		}
	})
}

func TestTheManualsExchange(t *testing.T) {
	var requests string
	var want []string
	for _, line := range regexp.MustCompile(`(?m)^(#\w+) +(=\w+)`).FindAllStringSubmatch(testkit.ReadFile(t, testkit.Path("docs/bridge.md")), -1) {
		requests, want = requests+line[1]+"\n", append(want, line[2])
	}
	var got []string
	for _, event := range inC(t).onDesk(t).feed(t, requests) {
		if event[0] == '=' {
			got = append(got, seal(event))
		}
	}
	if len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("the replies are %q, and the manual has %q", got, want)
	}
}

func TestTheFirmwareIsToldWhileLedtuiIsThere(t *testing.T) {
	d := inC(t).onDesk(t)
	for _, step := range []struct {
		input  string
		idle   time.Duration
		driven bool
	}{{"#V0001$", 0, false}, {"#G0001$", 0, true}, {"#P0009$", 0, true}, {"", 2 * time.Second, false}, {"#G0001$#V0001$", 0, false}} {
		d.idle = step.idle
		if d.feed(t, sealAll(step.input)); d.driven != step.driven {
			t.Errorf("after %+v it is %v", step, d.driven)
		}
	}
}

func TestNoSingleFaultInALineMakesAnotherWrite(t *testing.T) {
	line, d := seal("#S000274034000"), inC(t).onDesk(t)
	for at := range len(line) {
		damaged := []string{line[:at], line[:at] + line[at+1:], line[:at+1] + line[at:]}
		for bit := range 8 {
			damaged = append(damaged, line[:at]+string([]byte{line[at] ^ 1<<bit})+line[at+1:])
		}
		for _, input := range damaged {
			if got := d.feed(t, sealAll("#G0001$")+input+"\n"); len(got) != 1 && input != "#"+line {
				t.Errorf("%q led to %q", input, got)
			}
		}
	}
}

// Each byte is one character here, so that the expression can take any.
var intactRequest = regexp.MustCompile(`(#([^\x00-\x20#])([0-9a-f]{4})((?:[0-9a-f]{2}){0,24}))([0-9a-f]{8})[\r\n]`)

// expected is the manual's protocol once more, for a bridge that has just said hello.
func expected(input string) (events []string) {
	latin := make([]rune, len(input))
	for i := range latin {
		latin[i] = rune(input[i])
	}
	var last uint64
	var running bool
	var kept [][]byte
	transfer := func(kind string, data []byte) (status string) {
		tries, reads := 1, strings.Count(kind, "R")
		switch status = "O"; {
		case data[0] == stuck:
			status = "T"
		case data[0] == absent && kind == "M":
			tries = 2
		case data[0] == absent:
			tries, status = 4, "N"
		}
		events = append(events, slices.Repeat([]string{fmt.Sprintf("%02x w%x r%d", data[0], data[1:], reads)}, tries)...)
		return status
	}
	for _, match := range intactRequest.FindAllStringSubmatch(string(latin), -1) {
		kind := string([]byte{byte([]rune(match[2])[0])})
		if !strings.HasSuffix(seal("#"+kind+match[3]+match[4]), match[5]) {
			continue
		}
		number, _ := strconv.ParseUint(match[3], 16, 16)
		data, _ := hex.DecodeString(match[4])
		running, last = kind == "G" || running && number == (last+1)%0x10000, number
		status, value, addressed := "O", 0, len(data) > 0 && data[0] < 0x80
		switch {
		case kind == "V":
			for _, write := range kept {
				transfer("W", write)
			}
			status, value, kept = "V", 1, nil
		case !running:
			status = "H"
		case len(data) == 0 && kind == "F":
			kept = nil
		case len(data) == 0 && (kind == "P" || kind == "G"):
		case addressed && len(data) <= 2 && kind == "R":
			if status = transfer(kind, data); status == "O" {
				value = 0x5a
			}
		case addressed && len(data) >= 2 && strings.ContainsAny(kind, "WSM"):
			status = transfer(kind, data)
		case addressed && len(data) >= 2 && kind == "K" && len(kept)+len(slices.Concat(kept...))+len(data) < 64:
			kept = append(kept, data)
		default:
			status = "U"
		}
		running = status == "O" || (status == "N" || status == "T") && (kind == "R" || kind == "W")
		events = append(events, fmt.Sprintf("=%s%04x%02x", status, number, value))
	}
	return events
}

// agrees checks that a far end does what the manual says with some input, and no more.
func (d *desk) agrees(t interface{ Fatal(...any) }, input string) {
	d.feed(t, sealAll("#V0000$"))
	input = sealAll(input + "#Vffff$")
	if diff := cmp.Diff(expected(input), d.feed(t, input)); diff != "" {
		t.Fatal(fmt.Sprintf("%q (-want +got):\n%s", input, diff))
	}
}

// FuzzFarEnd fuzzes the C. A $ stands for the right checksum, which the fuzzer would never find.
func FuzzFarEnd(f *testing.F) {
	f.Add("#G0001$#S0002740340$#R00037400$#M0004110007$#K0005740200$#F0006$#W00072200$")
	f.Add("#G0001$#K000274" + strings.Repeat("00", 23) + "$#K000374" + strings.Repeat("00", 23) + "$#K000474" + strings.Repeat("00", 12) + "$#K0005740000$")
	f.Add("log #G0001$\r\n#S000274" + strings.Repeat("ab", 24) + "$#S00027403A0$#\xff0002$#S00028003$")
	d := inC(f).onDesk(f)
	f.Fuzz(func(t *testing.T, input string) {
		if len(input) < 2000 { // the retries of a longer one could outlast the bridge's patience
			d.agrees(t, input)
		}
	})
}

func TestTheFarEndsKeepToTheManual(t *testing.T) {
	request := rapid.StringMatching(`[GGPFVX]|[RWSMK](74|74|11|22|80)([0-9a-f]{2}){0,2}|[SK]74(0a){11,24}|K74(0a){19,20}|[A-Za-z][0-9a-gA :#]{0,6}`)
	eachFarEnd(t, func(t *testing.T, p program) {
		d := p.onDesk(t)
		testkit.Property(t, func(t *rapid.T) {
			input := "#G0000$"
			for i, text := range rapid.SliceOfN(request, 1, 6).Draw(t, "requests") {
				input += fmt.Sprintf("#%s%04x%s$", text[:1], i+1, text[1:])
			}
			d.agrees(t, input)
		})
	})
}

func TestTheHeaderIsSmallAndBuildsCleanly(t *testing.T) {
	const strict = " -Os -Wall -Wextra -Wconversion -Wshadow -pedantic -Werror "
	folder := t.TempDir()
	source, built := filepath.Join(folder, "use.c"), filepath.Join(folder, "use.elf")
	testkit.WriteFile(t, source, bridge.Header+`
ledtui_bridge bridge;
void begin(ledtui_bridge *b, ledtui_bridge_write_fn w, ledtui_bridge_read_fn r, ledtui_bridge_receive_fn i, ledtui_bridge_send_fn o, void *c) { ledtui_bridge_begin(b, w, r, i, o, c); }
int update(ledtui_bridge *b, uint32_t now) { return ledtui_bridge_update(b, now); }
`)
	for _, compiler := range []string{
		"gcc -std=c99 -c", "g++ -x c++ -Wold-style-cast -c", "avr-gcc -std=c99 -mmcu=atmega328p -c",
		"arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -mthumb -nostdlib -Wl,--entry=0",
	} {
		command(t, append(strings.Fields(compiler+strict), source, "-o", built)...)
	}
	var text, data, bss int
	_, sizes, _ := strings.Cut(command(t, "arm-none-eabi-size", built), "\n")
	if _, err := fmt.Sscan(sizes, &text, &data, &bss); err != nil || text == 0 || text+data > 1000 {
		t.Errorf("on a Cortex-M0 it takes %s (%v); want at most 1 kB of flash", sizes, err)
	}
	t.Logf("Cortex-M0: %d bytes of flash, %d of RAM", text+data, data+bss)
}
