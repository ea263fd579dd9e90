package effect_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"ledtui/chips"
	"ledtui/chips/catalog"
	"ledtui/internal/design/check"
	"ledtui/internal/design/edit"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

const palette = `[palette]
r = { r = 8 }
g = { g = 8 }
b = { b = 8 }
`

// with compiles one pattern, p, on a board.
func with(t *testing.T, part, board, pattern string) *chips.Program {
	t.Helper()
	return Program(t, part, board+"\n"+palette+"[pattern.p]\n"+strings.ReplaceAll(pattern, "; ", "\n"))
}

// picture has a word for each slot, with the first letter of each LED's colour, or a dot.
func picture(pattern *chips.Pattern, leds int) string {
	source, _ := pattern.Source()
	var words []string
	for _, slot := range source.Slots {
		word := ""
		for led := range leds {
			word += strings.Replace(slot.ColorOf(led), model.Off, ".", 1)[:1]
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestShapes(t *testing.T) {
	const six, ring = "board.order = [1, 2, 3, 4, 5, 6]", "board.order = [1, 2, 3, 4, 5, 6]\nboard.layout = 'ring'"
	for _, c := range []struct{ board, pattern, want string }{
		{six, `effect = "spinner"; color = "r"; width = 2`, "rr.... .rr... ..rr.. ...rr. ....rr r....r"},
		{six, `effect = "spinner"; color = "r"; background = "b"; count = 2; reverse = true`, "bbrbbr brbbrb rbbrbb bbrbbr brbbrb rbbrbb"},
		{six, `effect = "comet"; color = "g"; start = 3; tail = 1`, "..g... ...g.. ....g. .....g g..... .g...."},
		{six, `effect = "scanner"; color = "r"; reverse = true`, ".....r ....r. ...r.. ..r... .r.... r..... .r.... ..r... ...r.. ....r."},
		{six, `effect = "fill"; color = "g"; start = 5`, "....g. ....gg g...gg gg..gg ggg.gg gggggg ......"},
		{six, `effect = "wipe"; color = "b"`, "b....b bb..bb bbbbbb ......"},
		{six, `effect = "wipe"; color = "b"; reverse = true`, "..bb.. .bbbb. bbbbbb ......"},
		{six, `effect = "wipe"; color = "b"; width = 1`, "b....b .b..b. ..bb.. ......"},
		{six, `effect = "wipe"; color = "b"; repeat = 2; end = "hold"`, "...... b....b bb..bb bbbbbb"},
		{six, `effect = "alternate"; color = "r"; background = "g"; width = 3`, "rrrggg gggrrr"},
		{six, `effect = "blink-code"; color = "r"; count = 2`, "rrrrrr ...... rrrrrr ......"},
		{six, `effect = "wheel"; colors = ["r", "g"]`, "rrrggg grrrgg ggrrrg gggrrr rgggrr rrgggr"},
		{six, `effect = "rainbow"; colors = "r g b"; reverse = true`, "bbbbbb gggggg rrrrrr"},
		{six, `effect = "charging"; color = "g"; level = 50`, "ggg... gg...."},
		{six, `effect = "charging"; color = "g"; level = 0`, "g..... ......"},
		{six, `effect = "gauge"; color = "g"; level = 30; reverse = true`, "....gg"},
		{six, `effect = "pointer"; color = "b"; level = 100; width = 3`, "...bbb"},
		{ring, `effect = "pointer"; color = "b"; level = 100; width = 3`, "bb...b"},
		{ring, `effect = "pointer"; color = "b"; level = 50`, "...b.."},
	} {
		if got := picture(with(t, "ktd2061", c.board, c.pattern).Patterns[0], 6); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.pattern, got, c.want)
		}
	}
}

func TestAGaugeAtEveryLevel(t *testing.T) {
	gauge := with(t, "ktd2061", "", `effect = "gauge"; color = "g"; level = 75`).Patterns[0]
	for level, want := range map[int]int{-3: 0, 0: 0, 1: 1, 12: 1, 13: 2, 40: 5, 75: 9, 95: 11, 96: 12, 100: 12, 250: 12} {
		if got := strings.Count(picture(gauge.AtLevel(level), 12), "g"); got != want {
			t.Errorf("level %d lights %d LEDs, want %d", level, got, want)
		}
	}
	if len(gauge.Levels) != 13 || gauge.Level != 75 || gauge.AtLevel(75) != gauge || gauge.AtLevel(0).AtLevel(76) != gauge {
		t.Errorf("level %d of %v", gauge.Level, gauge.Levels)
	}
	battery := with(t, "ktd2026", "", `effect = "gauge"; colors = ["r", "b", "g"]`)
	for level, want := range map[int][]float64{0: {0, 0, 0}, 1: {8, 0, 0}, 33: {8, 0, 0}, 34: {0, 0, 8}, 66: {0, 0, 8}, 67: {0, 8, 0}, 100: {0, 8, 0}} {
		player := chips.NewPlayer(battery, battery.Patterns[0].AtLevel(level))
		player.Seek(time.Second)
		WantLight(t, player, 1, want...)
	}
}

// The LDS8160 sets its currents from the design's peaks, so a colour that only another level shows must count.
func TestOtherLevelsCountInPeaksAndChecks(t *testing.T) {
	program := with(t, "lds8160", "", `effect = "gauge"; colors = ["r", "g"]; level = 10`)
	player := chips.NewPlayer(program, program.Patterns[0].AtLevel(90))
	player.Seek(time.Second)
	WantLight(t, player, 2, 0, 8, 0)

	design := Design(t, "ktd2061", "board.supply_ma = 50\n"+palette+"[pattern.p]\neffect = 'gauge'\ncolor = 'g'\nlevel = 10")
	report := check.Review(design, Compile(t, design))
	if WantText(t, Said(report.Findings), "at level 100, the LEDs draw up to 96 mA"); report.Warnings() != 1 {
		t.Errorf("%s", Said(report.Findings))
	}
}

func TestAGradientIsMixedByCurrent(t *testing.T) {
	player := At(t, with(t, "ktd2052a", "board.order = [1, 2, 3]", `effect = "gradient"; colors = ["r", "b"]`), "", 5000)
	for led, want := range [][]float64{{8, 0, 0}, {4, 0, 4}, {0, 0, 8}} {
		WantLight(t, player, led+1, want...)
	}
	WantLight(t, At(t, with(t, "ktd2052a", "board.layout = 'ring'", `effect = "gradient"; colors = ["r", "b"]`), "", 5000), 4, 4, 0, 4)
}

func TestTimes(t *testing.T) {
	for pattern, want := range map[string][]float64{
		`effect = "blink"; period = "2s"; duty = 10`:          {200, 1800},
		`effect = "blink-code"; count = 3`:                    {250, 250, 250, 250, 250, 750},
		`effect = "blink-code"; count = 4; period = "11s"`:    {1000, 1000, 1000, 1000, 1000, 1000, 1000, 4000},
		`effect = "rainbow"; colors = "r g b"; period = "1s"`: {333.333, 333.334, 333.333},
		`effect = "steady"`:                                   {0},
		`effect = "steady"; repeat = 1`:                       {2000},
	} {
		source, _ := with(t, "ktd2061", "", pattern).Patterns[0].Source()
		if !slices.EqualFunc(source.Slots, want, func(s model.Slot, ms float64) bool { return s.Time == Ms(ms).Round(time.Microsecond) }) {
			t.Errorf("%s: %v", pattern, source.Slots)
		}
	}
}

// peaks is the most green that each LED has in a settled cycle.
func peaks(program *chips.Program) []float64 {
	pattern, most := program.Patterns[0], make([]float64, len(program.LEDs))
	player := chips.NewPlayer(program, pattern)
	for t := pattern.Cycle; t < 2*pattern.Cycle; t += time.Millisecond {
		player.Seek(t)
		for i, led := range player.Light(nil) {
			most[i] = max(most[i], led[model.Green])
		}
	}
	return most
}

func TestHeadsReachTheirColour(t *testing.T) {
	for _, board := range [][2]string{{"ktd2052a", ""}, {"ktd2061", ""}, {"ktd2064a", ""}, {"ktd2061", "address = [0x68, 0x69, 0x6a, 0x6b]"}} {
		for _, pattern := range []string{
			`effect = "comet"`, `effect = "comet"; background = "b"`, `effect = "comet"; tail = 3`, `effect = "comet"; period = "700ms"`,
			`effect = "comet"; count = 2; period = "1.2s"; background = "b"`, `effect = "scanner"`, `effect = "sparkle"`, `effect = "spinner"; width = 3`,
		} {
			if most := peaks(with(t, board[0], board[1], pattern+`; color = "g"`)); slices.Min(most) < 0.94*8 {
				t.Errorf("%v, %s: the LEDs get to %.2f mA of 8", board, pattern, most)
			}
		}
	}
}

func TestACometsTailFallsAwayAndFollowsItsKnob(t *testing.T) {
	glowing := 0
	for _, tail := range []int{1, 3, 6} {
		light := At(t, with(t, "ktd2061", "", fmt.Sprintf(`effect = "comet"; color = "g"; tail = %d`, tail)), "", 2399).Light(nil)
		var behind []float64
		for led := 10; led >= 0 && light[led][model.Green] > 0.05; led-- {
			behind = append(behind, light[led][model.Green])
		}
		if len(behind) <= glowing || !slices.IsSortedFunc(behind, func(a, b float64) int { return int(1000 * (b - a)) }) {
			t.Errorf("with a tail of %d, the LEDs behind the head have %.2f mA", tail, behind)
		}
		glowing = len(behind)
	}
}

func TestDefaultColoursGoByValue(t *testing.T) {
	program := Program(t, "ktd2052a", "palette.green = '#ff0000'\n[pattern.p]\neffect = 'steady'")
	WantLight(t, At(t, program, "", 1000), 1, 0, 10, 0)
	WantLight(t, At(t, Program(t, "ktd2052a", "board.max_ma = 5\n[pattern.p]\neffect = 'steady'"), "", 1000), 1, 0, 5, 0)
}

func TestBrightness(t *testing.T) {
	WantLight(t, At(t, with(t, "ktd2052a", "", `effect = "steady"; color = "r"; brightness = 25`), "", 1000), 1, 2, 0, 0)
	WantLight(t, At(t, with(t, "ktd2026", "", `slots = [{ leds = "b" }]; brightness = "50 %"`), "", 1000), 1, 0, 0, 4)
	WantText(t, Said(with(t, "ktd2052a", "", `effect = "steady"; color = "r"; brightness = 30`).Findings), `in "r", red 2.4 mA is set as 2.375 mA`)
	WantText(t, Said(with(t, "ktd2026", "", `effect = "steady"; color = "r"; brightness = 0.5`).Findings), `warning: pattern "p", brightness: "r" is under the chip's smallest step`)
}

func TestMistakes(t *testing.T) {
	for pattern, want := range map[string]string{
		`effect = "comit"`:                            `t.toml:8: pattern "p", effect: no effect "comit"; did you mean "comet"?`,
		`effect = "comet"; duty = 5`:                  `t.toml:9: pattern "p", duty: comet does not take this; remove it, and use color, background, period,`,
		`effect = "comet"; peroid = "1s"`:             `did you mean "period"?`,
		`effect = "comet"; colors = ["r", "g"]`:       `comet takes one colour; write color = "r"`,
		`effect = "comet"; color = ["r"]`:             `write one colour's name`,
		`effect = "comet"; color = "rr"`:              `t.toml:9: pattern "p", color: no colour "rr"`,
		`effect = "comet"; color = "r"; colour = "g"`: `color is given too`,
		`effect = "gauge"; colors = []`:               `no colour is named`,
		`effect = "comet"; period = 2`:                `the time 2 has no unit`,
		`effect = "comet"; period = "11ms"`:           `11 ms leaves a step of the comet under 1 ms; use at least 12 ms`,
		`effect = "comet"; count = 0`:                 `0 is out of range; use 1 to the count of LEDs`,
		`effect = "comet"; reverse = "yes"`:           `neither true nor false`,
		`effect = "gauge"; level = 101`:               `101 is out of range; use 0 to 100 %`,
		`effect = "gauge"; level = 2.5`:               `write 2 or 3`,
		`effect = "wheel"; background = "b"`:          `wheel does not take this`,
		`effect = "blink"; brightness = 120`:          `120 % is out of range`,
		`effect = "blink"; priority = 256`:            `256 is out of range; use 0 to 255`,
		`effect = "blink"; slots = [{ leds = "r" }]`:  `an effect as well as slots`,
		`level = 5; slots = [{ leds = "r" }]`:         `only an effect takes this`,
		`brightness = 5; writes = ["02=80"]`:          `remove brightness`,
		`effect = ""`:                                 `no effect is named`,
		`effect = "comet"; engine = "chip"`:           `it does not fit the chip`,
	} {
		_, _, err := catalog.Parse("t.toml", []byte("format = 1\nchip = 'ktd2061'\n"+palette+"[pattern.p]\n"+strings.ReplaceAll(pattern, "; ", "\n")))
		if WantError(t, err, want); strings.Contains(err.Error(), "\n") {
			t.Errorf("one mistake made several messages:\n%v", err)
		}
	}
	WantText(t, Said(with(t, "ktd2052a", "", `effect = "comet"; start = 9`).Findings), "9 plays as 4, since the board has 4 LEDs")
}

func TestARampPastTheLongestFadeIsTold(t *testing.T) {
	said := func(period string) string {
		return Said(with(t, "lds8160", "", `effect = "rainbow"; colors = ["r", "g"]; period = "`+period+`"`).Findings)
	}
	WantText(t, said("300s"), "a fade of 150 s plays as 60 s, which is the longest, and the light then holds; use a period of at most 120 s")
	if got := said("120s"); strings.Contains(got, "the longest") {
		t.Errorf("fades of a minute fit, but it says: %s", got)
	}
}

func TestNewPatternsPassAStrictCheck(t *testing.T) {
	boards := []model.Design{
		Design(t, "lds8160", `settings.mode = "wled"`), Design(t, "ktd2027", "settings.separate_leds = true"),
		Design(t, "ktd2061", "address = [0x68, 0x69, 0x6a, 0x6b]"), Design(t, "ktd2052a", "board.order = [1, 2, 4]"),
		Design(t, "ktd2061", "board.layout = 'ring'"),
	}
	for _, part := range catalog.Parts() {
		boards = append(boards, model.Design{Chip: part.Name})
	}
	for _, board := range boards {
		empty := Compile(t, board)
		offered := edit.Effects(empty)
		if len(offered) < 11 || len(empty.LEDs) >= 4 && len(offered) < 20 {
			t.Errorf("%s: only %d effects", board.Chip, len(offered))
		}
		for _, e := range offered {
			design := edit.AddEffect(board, empty, e)
			report := check.Review(design, Compile(t, design))
			if report.Warnings() > 0 || report.PeakMA[0] < 2 {
				t.Errorf("%s %v, %s: peak %.1f mA\n%s", board.Chip, board.Settings, e.Name, report.PeakMA, Said(report.Findings[:min(report.Warnings(), 1)]))
			}
		}
	}
}

func TestEffectsUseTheChipsOwnEngine(t *testing.T) {
	for part, mayNeedHost := range map[string][]string{
		"ktd2052a": {"pairing", "rainbow", "wheel", "blink-code"}, // a new blink code has finish
		"ktd2026":  {"double-blink", "blink-code", "heartbeat", "alert", "rainbow"},
		"ktd2027":  {"double-blink", "blink-code", "heartbeat", "alert", "rainbow"},
	} {
		board := model.Design{Chip: part}
		empty := Compile(t, board)
		for _, e := range edit.Effects(empty) {
			p := Compile(t, edit.AddEffect(board, empty, e)).Patterns[0]
			for level := range 101 {
				if p := p.AtLevel(level); p.Engine == model.OnHost && !slices.Contains(mayNeedHost, e.Name) {
					t.Errorf("%s, %s at level %d: %s", part, e.Name, level, p.Why)
					break
				}
			}
		}
	}
}
