package page_test

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/png"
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

	"ledtui/internal/testkit"
)

// tab is a page in headless Chromium, on a phone's screen.
type tab struct {
	*testing.T
	ctx context.Context
}

const phoneWidth, phoneHeight = 390, 720

// What a viewer may have asked of the browser.
var (
	reducedMotion = &emulation.MediaFeature{Name: "prefers-reduced-motion", Value: "reduce"}
	forcedColors  = &emulation.MediaFeature{Name: "forced-colors", Value: "active"}
)

// helpers are for the scripts of the tests.
const helpers = `
const $ = (selector) => document.querySelector(selector);
const $$ = (selector) => [...document.querySelectorAll(selector)];
const box = (selector) => $(selector).getBoundingClientRect();`

// open fails the test if the page asks for anything but itself, or throws.
func open(t *testing.T, html string, features ...*emulation.MediaFeature) tab {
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
	b.do(chromedp.EmulateViewport(phoneWidth, phoneHeight, chromedp.EmulateMobile, chromedp.EmulateTouch))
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
	_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
	b.must(err)
	b.do(chromedp.Navigate("file://" + path))
	b.run(helpers)
	return b
}

func (b tab) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b tab) do(action chromedp.Action[chromedp.Void]) {
	b.Helper()
	b.must(chromedp.Do(b.ctx, action))
}

func ask[T any](b tab, script string, args ...any) T {
	b.Helper()
	answer, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](fmt.Sprintf(script, args...)))
	b.must(err)
	return answer
}

func (b tab) run(script string, args ...any) {
	b.Helper()
	ask[bool](b, script+"; true", args...)
}

func (b tab) want(script, want string) {
	b.Helper()
	got := ask[string](b, "String(%s)", script)
	if got != want {
		b.Errorf("%s is %q, want %q", script, got, want)
	}
}

// await waits until a condition holds.
func (b tab) await(condition string, args ...any) {
	b.Helper()
	condition = fmt.Sprintf(condition, args...)
	_, err := chromedp.Run(b.ctx, chromedp.Poll[bool](condition, chromedp.WithPollingTimeout(time.Minute)))
	if err != nil {
		b.Fatalf("waiting for %s: %v", condition, err)
	}
}

// frames waits until the page has drawn some more frames.
func (b tab) frames(count int) {
	b.Helper()
	b.run(`window.framesLeft = %d; (function next() { if (--framesLeft > 0) requestAnimationFrame(next) })()`, count+1)
	b.await(`framesLeft === 0`)
}

// slide moves the time or the level of a story or a state, and returns the colours of its LEDs.
func (b tab) slide(player, slider string, to int) [][3]int {
	b.Helper()
	return ask[[][3]int](b, `{
		const input = $("%[1]s .%[2]s input");
		input.value = %[3]d;
		input.dispatchEvent(new Event("input"));
		$$("%[1]s .leds i").map((led) => getComputedStyle(led).color.match(/\d+/g).map(Number));
	}`, player, slider, to)
}

// center is the middle of an element on the screen.
func (b tab) center(selector string) image.Point {
	b.Helper()
	at := ask[[2]float64](b, `{ const b = box(%q); [b.left + b.width / 2, b.top + b.height / 2] }`, selector)
	return image.Pt(int(at[0]), int(at[1]))
}

func (b tab) scrollTo(selector string) {
	b.Helper()
	b.run(`$(%q).scrollIntoView({ block: "center" })`, selector)
	b.frames(2)
}

func (b tab) click(selector string) {
	b.Helper()
	b.scrollTo(selector)
	at := b.center(selector)
	b.do(chromedp.MouseClickXY(float64(at.X), float64(at.Y)))
}

func (b tab) screenshot() image.Image {
	b.Helper()
	data, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	b.must(err)
	picture, err := png.Decode(bytes.NewReader(data))
	b.must(err)
	return picture
}

// colorAt is the colour of a pixel, 0 to 255.
func colorAt(picture image.Image, at image.Point) [3]int {
	red, green, blue, _ := picture.At(at.X, at.Y).RGBA()
	return [3]int{int(red >> 8), int(green >> 8), int(blue >> 8)}
}

func near(a, b [3]int, tolerance int) bool {
	for channel := range a {
		if max(a[channel]-b[channel], b[channel]-a[channel]) > tolerance {
			return false
		}
	}
	return true
}
