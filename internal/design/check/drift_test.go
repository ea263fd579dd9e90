package check_test

import (
	"strings"
	"testing"

	"ledtui/internal/testkit"
	. "ledtui/internal/testkit/chiptest"
)

func TestHuesThatDriftWithTemperature(t *testing.T) {
	_, backlight, _ := strings.Cut(testkit.ReadFile(t, testkit.Path("examples/backlight.toml")), `chip = "lds8160"`)
	for _, c := range []struct{ night, want string }{
		{`"#b06400"`, ""},
		{`"#ff0000"`, ""},
		{`"#0000ff"`, ""},
		{`"#803810"`, `"night" loses its blue at 65 °C and "night" as dimmed in "standby" loses its blue at 60 °C`},
		{`"#803800"`, `so "night" as dimmed in "standby" loses its green at 90 °C; use at least 0.75 mA of green after`},
		{`{ r = 1, g = 1, b = 1 }`, `so "night" as dimmed in "standby" changes hue at`},
		{`"#202020"`, `"night" loses its green and blue at 85 °C`},
		{`"#202020"`, "use at least 0.625 mA of red, 0.75 mA of green and 0.75 mA of blue after any dimming"},
		{`{ r = 1.25, g = 1.5, b = 1.5 }`, ""}, // the remedy, doubled for standby's brightness
	} {
		got := warnings(t, Design(t, "lds8160", strings.Replace(backlight, `"#b06400"`, c.night, 1)))
		WantText(t, got, c.want)
		if count := strings.Count(got, "temperature correction"); count != min(len(c.want), 1) {
			t.Errorf("night = %s has %d warnings of drift: %s", c.night, count, got)
		}
	}
}
