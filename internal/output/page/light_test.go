package page_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/internal/output/page"
	"ledtui/internal/program/states"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/preview"
)

// The states of testdata/ring.toml on the page.
const (
	reset    = "#state-0"
	failure  = "#state-1"
	fault    = "#state-2"
	muted    = "#state-4"
	battery  = "#state-5"
	thinking = "#state-6"
	night    = "#state-8"
)

var dark, red, blue = [3]int{}, [3]int{255, 0, 0}, [3]int{0, 0, 255}

func simulate(t *testing.T, program *chips.Program, story string) *states.Player {
	t.Helper()
	events, err := states.Parse(story, program)
	if err != nil {
		t.Fatal(err)
	}
	return states.NewPlayer(program, events)
}

// wantLight compares the page's LEDs with the simulator's at a time.
func (b tab) wantLight(got [][3]int, player *states.Player, at time.Duration) {
	b.Helper()
	player.Seek(at)
	for led, mA := range player.Light(nil) {
		c := preview.Color(player.Program().Board, mA, 1)
		if !near(got[led], [3]int{int(c.R), int(c.G), int(c.B)}, 1) {
			b.Fatalf("at %v, LED %d is %v, and the simulator's is %v", at, led+1, got[led], c)
		}
	}
}

func TestStoriesPlayAsOnTheSimulator(t *testing.T) {
	program := ring(t)
	b := open(t, write(t, program))
	b.await(`Number($("#story-0 .time input").value) > 100`)

	for i, story := range []string{
		"0s on pairing; 2s trigger error; 6s off pairing",
		"0s on thinking; 1s on muted; 2s color user #ff00ff; 3s trigger battery; 5s brightness 40; 6s stop",
		"0s level fault 2; 0s on fault; 0.2s trigger saved; 0.5s off fault",
	} {
		id := fmt.Sprintf("#story-%d", i)
		b.click(fmt.Sprintf(".choices label:nth-child(%d)", i+1))
		b.want(`$$(".story").filter((story) => story.checkVisibility()).map((story) => "#" + story.id)`, id)
		player := simulate(t, program, story)
		last := ask[int](b, `Number($("%s .time input").max)`, id)
		if last < 3000 {
			t.Fatalf("%s ends at %d ms", id, last)
		}
		for ms := 0; ms <= last; ms += 70 {
			b.wantLight(b.slide(id, "time", ms), player, Ms(float64(ms)))
		}
	}

	// An error interrupts pairing, and pairing comes back.
	for _, c := range []struct {
		ms    int
		color [3]int
		now   string
	}{{1000, blue, "pairing,"}, {2200, red, "error,Hidden: pairing"}, {4500, blue, "pairing,"}, {7000, dark, "No state shows,"}} {
		got := b.slide("#story-0", "time", c.ms)[0]
		if !near(got, c.color, 8) {
			t.Errorf("at %d ms the ring is %v, want %v", c.ms, got, c.color)
		}
		b.want(`$$("#story-0 .now > *").map((line) => line.textContent)`, c.now)
	}
	b.want(`$$("#story-0 .state-lane i").map((bar) => bar.className + bar.style.cssText.replace(/\D+/g, " "))`,
		"shows 200 350 ,shows 0 200 ,hidden 200 350 ,shows 350 600 ")

	// After a skip, the story goes on at its own time.
	b.click(".choices label:nth-child(4)")
	b.click("#story-3 .moments .after-skip button")
	b.want(`[$("#story-3 output").textContent, $("#story-3 .now b").textContent]`, "8:00:00,error")
	errorAt := ask[int](b, `Number($("#story-3 .time input").value)`)
	b.wantLight(b.slide("#story-3", "time", errorAt+600), simulate(t, program, "0s on night; 8h trigger error"), 8*time.Hour+Ms(600))
}

func TestStatesPlayAsOnTheSimulator(t *testing.T) {
	program := ring(t)
	b := open(t, write(t, program), reducedMotion)
	b.want(`[$("#pause").textContent, /^rgb.25., 0, 0/.test(getComputedStyle($("#state-1 .leds i")).color)]`, "Play,true")

	comet := simulate(t, program, "0s on thinking")
	blinks := simulate(t, program, "0s trigger error")
	for ms := 0; ms < 1200; ms += 70 {
		b.wantLight(b.slide(thinking, "time", ms), comet, 2*time.Minute+Ms(float64(ms)))
		b.wantLight(b.slide(failure, "time", ms+600), blinks, Ms(float64(ms+600)))
	}
	for _, level := range []int{0, 1, 9, 10, 37, 96, 97, 100} {
		b.slide(battery, "level", level)
		gauge := simulate(t, program, fmt.Sprintf("0s level battery %d; 0s trigger battery", level))
		b.wantLight(b.slide(battery, "time", 1000), gauge, time.Second)
	}
	b.slide(fault, "level", 5)
	b.want(`[$("#state-2 .level output").textContent, $("#state-2 .length").textContent]`, "5,3 s")

	glow := b.slide(night, "time", 0)[0]
	if glow[0] < 110 || glow[1] >= glow[0] || glow[2] != 0 {
		t.Errorf("the night light is drawn as %v", glow)
	}
	b.click("#color-blind")
	green := b.slide(battery, "time", 1000)[0]
	if green != [3]int{239, 214, 58} {
		t.Errorf("green is seen as %v", green)
	}
}

func TestAHeldStateStaysAndAnotherEnds(t *testing.T) {
	b := open(t, write(t, ring(t), "reset", "error"))
	b.run(`$("#glance").scrollIntoView()`)
	b.await(`$("#tile-0 .badge").textContent === "Stays like this"`)
	b.run(`window.changes = 0; new MutationObserver(() => changes++).observe($("#state-0 .leds"), { attributes: true, subtree: true })`)
	for range 2 {
		b.await(`$("#tile-1 .badge").textContent === "Ended"`)
		b.await(`$("#tile-1 .badge").textContent === ""`)
	}
	b.want(`[changes, getComputedStyle($("#state-0 .leds i:last-of-type")).color]`, "0,rgb(255, 0, 0)")
	b.click(reset + " .again")
	b.await(`changes > 0`)
}

func TestUsersTextStaysText(t *testing.T) {
	const markup = `</script><img src=x onerror=alert(1)>&amp;%s`
	program := Program(t, "ktd2052a", strings.ReplaceAll(`palette."<u>" = "#00ffff"
firmware.colors = ["<u>"]
pattern.low = { effect = "gauge", color = "<u>", turns = true }
pattern."MARKUP" = { effect = "gauge", color = "<u>", description = "MARKUP", turns = true }
story."MARKUP" = '0s on low; 1s on "MARKUP"; 2s color <u> #ff0000'
story.other = "0s on low"`, "MARKUP", markup))
	var out bytes.Buffer
	if err := page.Write(&out, program, page.Options{Title: markup}); err != nil {
		t.Fatal(err)
	}
	b := open(t, out.String())
	b.slide("#story-0", "time", 3500)
	for _, selector := range []string{"title", "h1", ".choices bdi", ".story h3", "a.label", ".now b", "li + li bdi", "nav bdi", ".state h3", ".description", "#state-1 dd a"} {
		b.want(fmt.Sprintf(`$(%q).textContent`, selector), markup)
	}
	b.want(`[$("dd bdi").textContent, $$("img, u").length, document.documentElement.scrollWidth]`, "<u>,0,390")
}
