package states_test

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// anyProduct has only so many patterns, since compiling takes most of a test's time.
func anyProduct(t *rapid.T, board Fitting, patterns int) model.Design {
	design := RandomProduct(t, board, rapid.Bool().Draw(t, "mixes"))
	design.Patterns = design.Patterns[:patterns]
	return design
}

// Whatever played before an edit, and whichever show played it, what follows is the edited design's own light.
func TestAnEditLeavesNoTrace(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		board := rapid.SampledFrom(Boards).Draw(t, "board")
		before := Compile(t, anyProduct(t, board, 3))
		after := Compile(t, anyProduct(t, board, 2))
		story := RandomStory(t, before)
		got := states.NewPlayer(before, story)
		got.Seek(story[len(story)-1].At + Ms(float64(rapid.IntRange(0, 2000).Draw(t, "edited after"))))

		quiet := Ms(float64(rapid.IntRange(0, 1500).Draw(t, "stopped after")))
		name := rapid.SampledFrom(after.Patterns).Draw(t, "next").Name
		next := []states.Event{
			{At: quiet, Verb: states.Stop}, {At: quiet, Verb: states.Brightness, Percent: 80},
			{At: quiet, Verb: states.Level, Pattern: name, Percent: 60},
			{At: quiet, Verb: states.Color, Color: "user", RGB: [3]uint8{200, 40, 0}},
			{At: quiet, Verb: states.Color, Color: "other", RGB: [3]uint8{0, 40, 200}},
			{At: quiet + 20*time.Second, Verb: states.On, Pattern: name},
		}
		got = got.Then(after, next...)
		want := states.NewPlayer(after, next)
		for now := quiet + 19*time.Second; now < quiet+24*time.Second; now += Ms(173) {
			got.Seek(now)
			want.Seek(now)
			sameLight(t, now, got.Light(nil), want.Light(nil), 1, 0.01)
		}
	})
}

func TestAnEditOfOneStateLeavesTheOthersAlone(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		design := anyProduct(t, rapid.SampledFrom(Boards).Draw(t, "board"), 3)
		program := Compile(t, design)
		story := RandomStory(t, program)
		added := design.Patterns[0]
		added.Name = "added"
		added.Turns = false
		design.Patterns = slices.Insert(slices.Clone(design.Patterns), 0, added)
		edited, err := program.Recompile(design)
		if err != nil {
			t.Fatal(err)
		}
		at := story[len(story)-1].At + Ms(float64(rapid.IntRange(0, 2000).Draw(t, "edited after")))
		want := states.NewPlayer(program, story)
		want.Seek(at)
		got := want.Then(edited)
		for now := time.Duration(0); now < 5*time.Second; now += Ms(173) {
			got.Seek(now)
			want.Seek(at + now)
			sameLight(t, now, got.Light(nil), want.Light(nil), 1, 0.01)
		}
	})
}

func TestGainingOrLosingTheMixerSendsNoInit(t *testing.T) {
	const lamp = "palette.a = { r = 8 }\npattern.lamp.slots = [{ leds = \"a\" }]\n"
	tables := Program(t, "ktd2026", lamp)
	mixed := Program(t, "ktd2026", lamp+`pattern.lamp.hidden = "continue"`)
	player := states.NewPlayer(tables, []states.Event{{Verb: states.On, Pattern: "lamp"}})
	for _, program := range []*chips.Program{mixed, tables} {
		player.Seek(time.Second)
		player = player.Then(program)
		player.Wrote = func(w chips.Write) {
			if w.String() == "30:00=07" {
				t.Error("the chip was reset")
			}
		}
		player.Seek(time.Second)
		if light := player.Light(nil)[0]; light[0] != 8 {
			t.Errorf("the lamp shows %v", light)
		}
	}
}

func TestAStateThatPlayedOutShowsOnceItIsEditedToBeEndless(t *testing.T) {
	const blink = "palette.a = { r = 8 }\npattern.p.slots = [{ time = \"1s\", leds = \"a\" }, { time = \"1s\", leds = \"off\" }]\n"
	player := states.NewPlayer(Program(t, "ktd2061", blink+"pattern.p.repeat = 1"), []states.Event{{Verb: states.On, Pattern: "p"}})
	player.Seek(time.Minute)
	want(t, player.Then(Program(t, "ktd2061", blink)), 0, moment{2900, "p", 8, 0, 0})
}
