package page_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"ledtui/chips"
	"ledtui/internal/output/page"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/preview"
)

const markup = `</script><img src=x onerror=alert(1)>&amp;`

const product = `board.layout = "ring"
palette = { "<b>" = "#00ffff", red = "#ff0000", green = "#00ff00" }
pattern."` + markup + `" = { effect = "comet", color = "<b>", period = "1.2s" }
pattern.volume = { effect = "gauge", color = "green", level = 50, priority = 5 }
pattern.error = { effect = "blink", color = "red", repeat = 3, priority = 9 }
pattern.party = { effect = "rainbow", period = "20s" }
pattern.voice = { effect = "pointer" }
pattern.booting = { effect = "wipe" }
pattern.charging = { effect = "breathe", period = "6s" }
pattern.muted = { effect = "steady", color = "red" }`

func write(t *testing.T, program *chips.Program, options page.Options) string {
	t.Helper()
	var out bytes.Buffer
	if err := page.Write(&out, program, options); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestPageIsSmall(t *testing.T) {
	if size := len(write(t, Program(t, "ktd2061", product), page.Options{})); size > 300_000 {
		t.Errorf("eight patterns of a ring take %d bytes", size)
	}
}

func TestSomePatterns(t *testing.T) {
	program := Program(t, "ktd2052a", `palette.red = "#ff0000"
pattern.first.slots = [{ leds = "red" }]
pattern.hourly.slots = [{ time = "1s", leds = "red" }, { time = "1h", leds = "off" }]`)
	got := write(t, program, page.Options{Patterns: []string{"HOURLY"}})
	if WantText(t, got, "<h2>hourly</h2>", "the first 300 s are shown"); strings.Contains(got, "<h2>first") {
		t.Error("a pattern that was not asked for is there")
	}
	WantError(t, page.Write(&bytes.Buffer{}, program, page.Options{Patterns: []string{"frist"}}), `did you mean "first"`)
}

// tab is a page in headless Chromium.
type tab struct {
	*testing.T
	ctx context.Context
}

// open fails the test if the page asks for anything but itself, or throws.
func open(t *testing.T, html string, motion string) tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testkit.Need(t, "chromium")),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, stop := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)

	path := filepath.Join(t.TempDir(), "page.html")
	testkit.WriteFile(t, path, html)
	var mutex sync.Mutex
	var events []string
	t.Cleanup(func() {
		mutex.Lock()
		defer mutex.Unlock()
		if !slices.Equal(events, []string{"file://" + path}) {
			t.Errorf("the requests and exceptions were %q", events)
		}
	})
	b := tab{t, ctx}
	b.must(chromedp.Do(ctx, chromedp.EmulateViewport(360, 740)))
	b.must(chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch event := event.(type) {
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(event.Request.URL, "data:") {
				events = append(events, event.Request.URL)
			}
		case *runtime.EventExceptionThrown:
			events = append(events, event.ExceptionDetails.Text)
		}
	}))
	_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-reduced-motion", Value: motion}},
	})
	b.must(err)
	b.must(chromedp.Do(ctx, chromedp.Navigate("file://"+path)))
	return b
}

func (b tab) must(err error) {
	if b.Helper(); err != nil {
		b.Fatal(err)
	}
}

func ask[T any](b tab, script string, args ...any) T {
	b.Helper()
	answer, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](fmt.Sprintf(script, args...)))
	b.must(err)
	return answer
}

func (b tab) want(script, want string) {
	if b.Helper(); ask[string](b, "String(%s)", script) != want {
		b.Errorf("%s is %q, want %q", script, ask[string](b, "String(%s)", script), want)
	}
}

// slide moves a card's slider, and returns the colours of its LEDs.
func (b tab) slide(card int, slider string, to int) [][3]int {
	return ask[[][3]int](b, `{
		const card = document.getElementById("pattern-%d"), input = card.querySelector(".%s input");
		input.value = %d;
		input.dispatchEvent(new Event("input"));
		[...card.querySelectorAll(".leds i")].map((led) => getComputedStyle(led).color.match(/\d+/g).map(Number));
	}`, card, slider, to)
}

func (b tab) wantLight(got [][3]int, program *chips.Program, pattern *chips.Pattern, at time.Duration) {
	b.Helper()
	player := chips.NewPlayer(program, pattern)
	player.Seek(at)
	for led, mA := range player.Light(nil) {
		c := preview.Color(program.Board, mA, 1)
		for channel, level := range []uint8{c.R, c.G, c.B} {
			if off := got[led][channel] - int(level); off < -1 || off > 1 {
				b.Fatalf("%s at %v: LED %d is %v, and the simulator's %v", pattern.Name, at, led+1, got[led], c)
			}
		}
	}
}

func TestPageInABrowser(t *testing.T) {
	program := Program(t, "ktd2061", product)
	b := open(t, write(t, program, page.Options{Title: markup, Command: markup}), "no-preference")
	const first = `document.querySelector(".leds i").style.color`
	_, err := chromedp.Run(b.ctx, chromedp.Poll[bool](fmt.Sprintf("%s != %q", first, ask[string](b, first)), chromedp.WithPollingTimeout(time.Minute)))
	b.must(err)

	b.want(`[document.title, ...["h1", "h2", "code", "bdi"].map((tag) => document.querySelector(tag).textContent)]`, strings.Repeat(markup+",", 4)+"<b>")
	b.want(`document.querySelectorAll("img, b").length`, "0")
	b.want(`document.documentElement.scrollWidth <= 360`, "true")
	b.want(`[...document.querySelectorAll("td a")].slice(0, 3).map((a) => a.textContent)`, "error,volume,muted")

	for ms := 0; ms < 1200; ms += 70 {
		b.wantLight(b.slide(0, "time", ms), program, program.Patterns[0], 2*time.Minute+Ms(float64(ms)))
		b.wantLight(b.slide(2, "time", 3*ms), program, program.Patterns[2], Ms(float64(3*ms)))
	}
	b.want(`document.getElementById("pause").textContent`, "Play")
	for _, level := range []int{0, 1, 37, 100} {
		b.wantLight(b.slide(1, "level", level), program, program.Patterns[1].AtLevel(level), time.Minute)
	}
	b.must(chromedp.Do(b.ctx, chromedp.Click("#color-blind")))
	if green := b.slide(1, "level", 100)[0]; green != [3]int{239, 214, 58} {
		t.Errorf("green is seen as %v", green)
	}
}

func TestReducedMotionStartsPausedAndLit(t *testing.T) {
	b := open(t, write(t, Program(t, "ktd2061", product), page.Options{Patterns: []string{"error"}}), "reduce")
	b.want(`[document.getElementById("pause").textContent, /^rgb.25., 0, 0/.test(document.querySelector(".leds i").style.color)]`, "Play,true")
}
