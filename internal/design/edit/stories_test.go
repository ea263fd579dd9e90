package edit_test

import (
	"strings"
	"testing"

	"ledtui/chips/catalog"
	"ledtui/internal/design/edit"
	"ledtui/internal/effect"
	. "ledtui/internal/testkit/chiptest"
	"ledtui/model"
)

func statesSample(t *testing.T) model.Design {
	t.Helper()
	design, err := model.Load(SamplePath("every-state-key"))
	if err != nil {
		t.Fatal(err)
	}
	return design
}

// saved is the file of a design, which must compile.
func saved(t *testing.T, design model.Design) string {
	t.Helper()
	Compile(t, design)
	return string(design.Marshal())
}

func TestRenamesReachTheStoriesAndFirmware(t *testing.T) {
	design := edit.RenamePattern(statesSample(t), 3, "mic; off")
	for i, name := range map[int]string{0: "chosen", 2: "ruby"} {
		color := design.Palette[i]
		color.Name = name
		design = edit.SetColor(design, i, color)
	}
	WantText(t, saved(t, design), `colours = ["chosen", "night light"] # from the app`, `empty = "ruby"`,
		`"0s on timer; 1s on \"mic; off\"; 2s color chosen #ff8000; 3s cancel \"mic; off\""`)
}

func TestADeletedPatternLeavesTheStories(t *testing.T) {
	design := statesSample(t)
	design.Stories = append(design.Stories, model.Story{Name: "only", Events: "0s on muted"})
	design, notes := edit.DeletePattern(design, 3)
	WantText(t, saved(t, design), `"muted timer" = "0s on timer; 2s color user #ff8000"`)
	WantText(t, strings.Join(notes, "\n"), `story "muted timer" loses its events for "muted"`, `story "only" is lost`)
}

func TestDeletingAFirmwareColour(t *testing.T) {
	design := statesSample(t)
	design, _ = edit.DeletePattern(design, 0)
	design, err := edit.DeleteColor(design, 1)
	if WantText(t, saved(t, design), `colours = ["user"]`); err != nil {
		t.Error(err)
	}
	_, err = edit.SetFirmwareColor(design, "user", false)
	WantError(t, err, `story "muted timer" changes "user"`)
	if _, name := edit.UseColor(design, model.Color{Name: "sky", Hex: "#00a0ff"}); name != "sky" {
		t.Errorf("a colour of the same value became %q, which firmware changes", name)
	}
}

func TestACopyHasEveryKey(t *testing.T) {
	design := statesSample(t)
	copies := design
	copies.Patterns = nil
	for i, p := range design.Patterns {
		copies = edit.AddPattern(copies, i, p)
	}
	if !copies.Equal(design) {
		t.Errorf("%s", copies.Marshal())
	}
}

func TestBlinkCodes(t *testing.T) {
	part, _ := catalog.Find("ktd2026")
	design, _ := edit.NewDesign(part, "blink-code", "gauge")
	design = edit.SetParam(edit.SetParam(design, 0, effect.Count, "2"), 0, effect.Level, "4")
	WantText(t, saved(t, design), "color = \"red\"\nlevel = 4\nfinish = true\n")
	code, _ := effect.Find("blink-code")
	if params := edit.SetEffect(design, 1, code).Patterns[1].Effect.Params; params != nil {
		t.Errorf("a gauge's percentage became flashes: %v", params)
	}
}
