package catalog_test

import (
	"fmt"
	"strings"
	"testing"

	"ledtui/chips/catalog"
)

// A design with mistakes is still compiled, to find its other mistakes.
func TestFiguresThatGiveNoCurrentAreAnErrorOnEveryFamily(t *testing.T) {
	const design = `format = 1
chip = %q
[board]
full_scale = { r = %s, g = 4, b = 4 }
[board.led]
red = %s
green = { nm = 525, mcd = 1270 }
blue = { nm = 470, mcd = 255 }
[palette]
lit = %s
[pattern.on]
effect = "breathe"
color = "lit"
`
	const red, white = "{ nm = 622, mcd = 565 }", `"#ffffff"`
	for _, chip := range []string{"ktd2026", "ktd2052a", "ktd2061", "lds8160"} {
		for _, c := range []struct{ fullScale, red, color, want string }{
			{"4", "{ nm = 622 }", white, "its intensity is not given"},
			{"4", "{ nm = 622, mcd = 5, trim = 1e-300 }", white, "use 25 to 400 %"},
			{"1e-300", red, white, "use 0.001 to 1000 mA"},
			{"4", red, "{ r = -1 }", "-1 mA is not a current"},
		} {
			_, _, err := catalog.Parse("demo.toml", fmt.Appendf(nil, design, chip, c.fullScale, c.red, c.color))
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s with %+v gives %v", chip, c, err)
			}
		}
	}
}
