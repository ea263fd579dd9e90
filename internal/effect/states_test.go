package effect_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/effect"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

// expand draws one pattern on some RGB LEDs.
func expand(t *testing.T, leds int, head, pattern string) effect.Expansion {
	t.Helper()
	design := Design(t, "ktd2061", head+"\n"+palette+"[pattern.p]\n"+strings.ReplaceAll(pattern, "; ", "\n"))
	board := effect.Board{Board: design.Board.WithDefaults(), Palette: design.Palette, FirmwareColors: design.FirmwareColors, LEDs: leds, Channels: model.Channels("rgb")}
	board.MaxMA = 24
	return effect.Expand(design.Patterns[0], board)
}

// shown is the light of each LED at a time, as the letters of the channels that have over 1 mA.
func shown(player *chips.Player) string {
	var letters string
	for _, mA := range player.Light(nil) {
		letter := "."
		if brightest := slices.Max(mA[:]); brightest > 1 {
			letter = model.Channel(slices.Index(mA[:], brightest)).Letter()
		}
		letters += letter
	}
	return letters
}

func TestAPatternPlaysInItsZone(t *testing.T) {
	for pattern, want := range map[string]string{
		`zone = [4, 10]; effect = "steady"; color = "r"`:                                   "...r.....r..",
		`zone = [10, 4]; slots = [{ leds = "r g" }]`:                                       "...g.....r..",
		`zone = [9, 8, 7, 6]; effect = "gauge"; color = "g"; background = "b"; level = 50`: ".....bbgg...",
		`zone = [2, 3, 4, 5]; effect = "gauge"; color = "g"; level = 50; start = 4`:        ".g..g.......",
		`zone = [1, 2, 3, 4, 5]; effect = "pointer"; color = "g"; level = 100; width = 1`:  "....g.......",
	} {
		if got := shown(At(t, with(t, "ktd2061", "board.layout = 'ring'", pattern), "", 1500)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", pattern, got, want)
		}
	}
	WantText(t, Said(with(t, "ktd2061", "", `zone = [1, 2, 3]; effect = "comet"; start = 4`).Findings), "4 plays as 3, since the zone has 3 LEDs")
}

func TestMistakesInZonesAndBars(t *testing.T) {
	for pattern, want := range map[string]string{
		`effect = "comet"; zone = [13, 1]`:                                    `t.toml:9: pattern "p", zone: there is no LED 13; use 1 to 12`,
		`effect = "gauge"; zone = [-1]`:                                       `there is no LED -1`,
		`effect = "comet"; zone = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 1]`: `LED 1 is listed twice`,
		`zone = [1, 2]; slots = [{ leds = "r g b" }]`:                         `slot 1: 3 colours for a zone of 2 LEDs`,
		`effect = "gauge"; thresholds = [10]`:                                 `t.toml:9: pattern "p", thresholds: there is only one colour`,
		`effect = "gauge"; colors = "r g b"; thresholds = [10]`:               `1 threshold for 3 colours`,
		`effect = "gauge"; colors = "r g b"; thresholds = [10, 10]`:           `10 follows 10`,
		`effect = "gauge"; colors = "r g"; thresholds = [101]`:                `101 is out of range`,
		`effect = "comet"; thresholds = [10]`:                                 `comet does not take this`,
		`effect = "pointer"; empty = "r"`:                                     `pointer does not take this`,
		`effect = "blink-code"; count = 2; level = 3`:                         `t.toml:10: pattern "p", level: it takes the place of count; remove one of them`,
	} {
		_, _, err := catalog.Parse("t.toml", []byte("format = 1\nchip = 'ktd2061'\n"+palette+"[pattern.p]\n"+strings.ReplaceAll(pattern, "; ", "\n")))
		if WantError(t, err, want); strings.Contains(err.Error(), "\n") {
			t.Errorf("one mistake made several messages:\n%v", err)
		}
	}
}

func TestThresholdsAndEmpty(t *testing.T) {
	gauge := with(t, "ktd2052a", "", `effect = "gauge"; colors = "r b g"; thresholds = [10, 97]; empty = "b"; reverse = true`).Patterns[0]
	for level, want := range map[int]string{0: "...b", 1: "...r", 9: "...r", 10: "...b", 96: "bbbb", 97: "gggg"} {
		if got := picture(gauge.AtLevel(level), 4); got != want {
			t.Errorf("level %d shows %s, want %s", level, got, want)
		}
	}
	if got := picture(with(t, "ktd2052a", "", `effect = "charging"; color = "g"; empty = "r"; level = 0`).Patterns[0], 4); got != "r... ...." {
		t.Errorf("an empty charging bar shows %s", got)
	}
}

func TestAPartlyLitBar(t *testing.T) {
	player := At(t, with(t, "ktd2052a", "", `effect = "gauge"; color = "g"; partial = true; level = 30`), "", 1500)
	for led, mA := range []float64{8, 1.625, 0} { // a fifth of 8 mA, to the chip's step
		WantLight(t, player, led+1, 0, mA, 0)
	}
}

// The engine draws a bar from its Bar, so at each level that must give the currents of the slots.
func TestABarSaysHowItsSlotsAreDrawn(t *testing.T) {
	for _, pattern := range []string{
		`effect = "gauge"; colors = "r g"; start = 2; reverse = true`, `effect = "gauge"; color = "g"; background = "b"; partial = true`,
		`effect = "charging"; colors = "r g"; thresholds = [20]`, `effect = "charging"; color = "r"; background = "b"; partial = true; start = 3`,
	} {
		for _, leds := range []int{3, 7, 12} {
			for _, variant := range expand(t, leds, "", pattern).Levels {
				if (variant.Bar == nil) != (variant.To == 0) || variant.From == 0 && variant.To > 0 {
					t.Fatalf("%s: levels %d to %d have the Bar %v", pattern, variant.From, variant.To, variant.Bar)
				}
				for level := max(variant.From, 1); level <= variant.To; level++ {
					checkBar(t, variant.Drawing, level)
				}
			}
		}
	}
}

func checkBar(t *testing.T, drawing effect.Drawing, level int) {
	t.Helper()
	mA := map[string]model.Currents{"r": {8}, "g": {0, 8}, "b": {0, 0, 8}}
	for _, color := range drawing.Mixed {
		mA[color.Name] = color.MA
	}
	n := len(drawing.Bar.Order)
	tip, share := max((level*n+50)/100, 1)-1, 1.0
	if drawing.Bar.Partial {
		tip = (level*n+99)/100 - 1
		share = float64(level*n-100*tip) / 100
	}
	for i, slot := range drawing.Pattern.Slots {
		cells := drawing.Bar.Cells[i]
		for place, led := range drawing.Bar.Order {
			want := mA[cells[2]]
			if place < tip {
				want = mA[cells[0]]
			}
			for channel := 0; channel < 3 && place == tip; channel++ {
				want[channel] += (mA[cells[1]][channel] - want[channel]) * share
			}
			if got := mA[slot.ColorOf(led)]; fmt.Sprintf("%.2f", got) != fmt.Sprintf("%.2f", want) {
				t.Fatalf("%v at level %d, slot %d, place %d: %v, want %v", drawing.Pattern.Effect, level, i, place, got, want)
			}
		}
	}
}

func TestABlinkCodesLevelIsItsFlashes(t *testing.T) {
	times := func(p *chips.Pattern) (ms []int64) {
		source, _ := p.Source()
		for _, slot := range source.Slots {
			ms = append(ms, slot.Time.Milliseconds())
		}
		return ms
	}
	code := with(t, "ktd2026", "", `effect = "blink-code"; color = "r"; level = 4; period = "1.1s"`).Patterns[0]
	for level, want := range map[int][]int64{
		0: {300}, 1: {100, 400}, 4: times(with(t, "ktd2026", "", `effect = "blink-code"; count = 4; period = "1.1s"`).Patterns[0]),
		99: append(slices.Repeat([]int64{100}, 39), 400),
	} {
		if got := times(code.AtLevel(level)); !slices.Equal(got, want) {
			t.Errorf("level %d has slots of %v ms, want %v", level, got, want)
		}
	}
	if len(code.Levels) != 21 || picture(code.AtLevel(0), 1) != "." || picture(code.AtLevel(2), 1) != "r . r ." {
		t.Errorf("levels %v", code.Levels)
	}
	if !expand(t, 1, "", `effect = "blink-code"; level = 0`).Flashes || expand(t, 1, "", `effect = "blink-code"`).Levels != nil {
		t.Error("only a level makes a blink code take one")
	}
	WantText(t, Said(with(t, "ktd2026", "", `effect = "blink-code"; level = 21`).Findings), "21 plays as 20")
}

func TestASparklesCount(t *testing.T) {
	for _, count := range []int{1, 3, 4} {
		steps := strings.Fields(picture(with(t, "ktd2061", "", fmt.Sprintf(`effect = "sparkle"; color = "r"; count = %d`, count)).Patterns[0], 12))
		glinted := map[int]bool{}
		for i, step := range steps {
			for led := range step {
				if step[led] == 'r' {
					glinted[led] = true
				}
				if step[led] == 'r' && steps[(i+1)%len(steps)][led] == 'r' || strings.Count(step, "r") != count {
					t.Fatalf("count %d, step %d of %v", count, i, steps)
				}
			}
		}
		if len(glinted) != 12 {
			t.Errorf("count %d leaves some LEDs dark: %v", count, steps)
		}
	}
}

func TestNothingStandsInForAFirmwareColour(t *testing.T) {
	x := expand(t, 2, "firmware.colors = ['g']", `effect = "gauge"; color = "g"; partial = true; level = 75`)
	if want := map[string]effect.Shade{"g-50": {From: "off", To: "g", Share: 0.5}}; !reflect.DeepEqual(x.Shades, want) {
		t.Errorf("the shades are %v", x.Shades)
	}
	source, _ := Program(t, "ktd2026", "palette.user = '#00ff00'\nfirmware.colors = ['user']\npattern.p.effect = 'steady'").Patterns[0].Source()
	if source.Effect.Colors[0] != "green" {
		t.Errorf("the default green is %q", source.Effect.Colors)
	}
}

func TestARareBeaconIsAsLongAsItsDuty(t *testing.T) {
	for _, part := range Families {
		program := with(t, part, "", `effect = "beacon"; color = "g"; period = "30s"; duty = 1`)
		for ms, want := range map[float64]byte{250: 'g', 500: '.', 5000: '.', 30_250: 'g'} {
			if got := shown(At(t, program, "", ms)); got[0] != want {
				t.Errorf("%s at %g ms: %s", part, ms, got)
			}
		}
	}
}

func TestARowThatFillsAndHoldsStaysFull(t *testing.T) {
	for _, name := range []string{"fill", "wipe"} {
		for repeat := 1; repeat <= 2; repeat++ {
			program := with(t, "ktd2061", "", fmt.Sprintf(`effect = %q; color = "r"; period = "12s"; repeat = %d; end = "hold"`, name, repeat))
			if got := shown(At(t, program, "", 60_000)); got != "rrrrrrrrrrrr" || program.Patterns[0].Cycle != 12*time.Second {
				t.Errorf("%s, %d times, ends as %s", name, repeat, got)
			}
		}
	}
	program := with(t, "ktd2061", "", `effect = "fill"; color = "r"; period = "12s"; repeat = 1; end = "hold"`)
	if got := shown(At(t, program, "", 10_900)); got != "rrrrrrrrrrr." {
		t.Errorf("after 10.9 s of 12: %s", got)
	}
}
