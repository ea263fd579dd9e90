package starter_test

import (
	"slices"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/internal/design/check"
	"ledtui/internal/design/starter"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func TestEveryStarterPassesAStrictCheck(t *testing.T) {
	boards := []model.Design{
		Design(t, "lds8160", `settings.mode = "wled"`), Design(t, "ktd2027", "settings.separate_leds = true"),
		Design(t, "ktd2061", "address = [0x68, 0x69, 0x6a, 0x6b]"), Design(t, "ktd2052a", "board.order = [1, 2, 4]"),
	}
	for _, part := range catalog.Parts() {
		boards = append(boards, model.Design{Chip: part.Name})
	}
	for _, board := range boards {
		empty := Compile(t, board)
		offered := starter.For(empty)
		if len(offered) < 11 || len(empty.LEDs) >= 4 && len(offered) < 17 {
			t.Errorf("%s: only %d starters", board.Chip, len(offered))
		}
		for _, s := range offered {
			design := s.Add(board, empty, model.Color{})
			report := check.Review(design, Compile(t, design))
			if report.Warnings() > 0 || report.PeakMA[0] < 2 {
				t.Errorf("%s %v, %s: peak %.1f mA\n%s", board.Chip, board.Settings, s.Name, report.PeakMA, Said(report.Findings[:report.Warnings()]))
			}
		}
	}
}

func TestStartersUseTheChipsOwnEngine(t *testing.T) {
	for part, hosted := range map[string][]string{"ktd2052a": {"pairing", "rainbow", "wheel"}, "ktd2026": {"double-blink", "heartbeat", "alert", "rainbow"}} {
		board := model.Design{Chip: part}
		empty := Compile(t, board)
		for _, s := range starter.For(empty) {
			if p := Compile(t, s.Add(board, empty, model.Color{})).Patterns[0]; (p.Engine == model.OnHost) != slices.Contains(hosted, s.Name) {
				t.Errorf("%s, %s: %s %s", part, s.Name, p.Engine, p.Why)
			}
		}
	}
}

func TestUnknownStarters(t *testing.T) {
	part, _ := catalog.Find("ktd2026")
	_, err := starter.New(part, "breath")
	WantError(t, err, `did you mean "breathe"?`)
	_, err = starter.New(part, "scanner")
	WantError(t, err, "needs more LEDs than the KTD2026 has")
}
