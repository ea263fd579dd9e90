package page_test

import (
	"image"
	"slices"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// swipe puts a finger on the middle of an element, moves it by some pixels, and lifts it.
func (b tab) swipe(selector string, by image.Point) {
	b.Helper()
	const moves = 10
	touch := func(kind input.DispatchTouchEventType, at ...image.Point) {
		points := []*input.TouchPoint{}
		for _, p := range at {
			points = append(points, &input.TouchPoint{X: float64(p.X), Y: float64(p.Y)})
		}
		_, err := chromedp.Call(b.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points})
		b.must(err)
	}
	from := b.center(selector)
	touch("touchStart", from)
	for move := 1; move <= moves && by != (image.Point{}); move++ {
		touch("touchMove", from.Add(by.Mul(move).Div(moves)))
	}
	b.frames(12) // a finger that rests before it lifts does not fling the page
	touch("touchEnd")
	b.frames(2)
}

func TestAScrollThatStartsOnASliderOnlyScrolls(t *testing.T) {
	const level = battery + " .level .slider"
	const stateOfPage = `[$("#pause").textContent, $("#state-5 .level output").textContent]`
	b := open(t, write(t, ring(t)))
	for _, slider := range []string{level, battery + " .time", "#story-0 .time"} {
		b.scrollTo(slider)
		before := ask[float64](b, "scrollY")
		b.swipe(slider, image.Pt(6, -150))
		b.await("scrollY > %f", before+100)
		b.want(stateOfPage, "Pause,60 %")
	}

	b.scrollTo(level)
	b.swipe(level, image.Pt(150, 4))
	b.want(stateOfPage, "Pause,100 %")
	b.swipe(level, image.Point{})
	b.want(stateOfPage, "Pause,50 %")
	b.swipe(battery+" .time", image.Pt(-190, 0))
	b.want(`[$("#pause").textContent, $("#state-5 .time input").value]`, "Play,0")
}

func TestTheLEDsOfAFocusedSliderAreInView(t *testing.T) {
	b := open(t, write(t, ring(t)), reducedMotion)
	sliders := ask[int](b, `$$(".slider").filter((slider) => slider.checkVisibility()).length`)
	if sliders != 10 {
		t.Fatalf("the page has %d sliders", sliders)
	}
	stops := ask[int](b, `$$("a, button, input").length`)
	// Going backwards, a browser brings the focus to the top of the screen, just under the header.
	for _, modifiers := range [][]chromedp.Modifier{nil, {chromedp.ModifierShift}} {
		reached := 0
		for stop := 0; stop < stops && reached < sliders; stop++ {
			b.do(chromedp.KeyEvent(kb.Tab, chromedp.KeyModifiers(modifiers...)))
			if !ask[bool](b, `document.activeElement.type === "range"`) {
				continue
			}
			reached++
			b.frames(2)
			b.want(`[document.activeElement, document.activeElement.closest(".player").querySelector(".leds")]
				.map((part) => part.getBoundingClientRect())
				.map((part) => part.top >= box("header").bottom && part.bottom <= innerHeight)`, "true,true")
		}
		if reached != sliders {
			t.Errorf("the Tab key reached %d of %d sliders", reached, sliders)
		}
		b.run(`$$("#states a").pop().focus()`)
	}

	b.run(`$("#state-5 .level input").focus()`)
	b.do(chromedp.KeyEvent(kb.ArrowRight))
	b.want(`$("#state-5 .level output").textContent`, "61 %")
	b.run(`$("#story-0 .time input").focus()`)
	b.do(chromedp.KeyEvent(kb.Home + kb.ArrowRight + kb.ArrowRight))
	b.want(`document.activeElement.ariaValueText`, "0.02 s")
}

func TestAPhoneShowsStatesSideBySide(t *testing.T) {
	b := open(t, write(t, ring(t)), reducedMotion)
	b.want(`[document.documentElement.scrollWidth, box("#story-0 .strip").bottom <= innerHeight]`, "390,true")
	b.run(`$("#glance").scrollIntoView()`)
	b.want(`$$("nav .leds").filter((leds) => leds.getBoundingClientRect().bottom <= innerHeight).length`, "9")

	tree, err := chromedp.Call(b.ctx, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{})
	b.must(err)
	var names []string
	for _, node := range tree.Nodes {
		if node.Role != nil && string(node.Role.Value) == `"slider"` {
			names = append(names, string(node.Name.Value))
		}
	}
	for _, want := range []string{`"Time in the story an error while pairing"`, `"Time in error"`, `"Level of battery"`, `"Flashes of fault"`} {
		if !slices.Contains(names, want) {
			t.Errorf("a screen reader finds no slider %s among %s", want, names)
		}
	}
}
