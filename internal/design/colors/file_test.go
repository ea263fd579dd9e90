package colors_test

import (
	"strings"
	"testing"

	"ledtui/internal/design/colors"
	. "ledtui/internal/testkit/chiptest"
)

func TestOtherPalettesAreNamed(t *testing.T) {
	for content, kind := range map[string]string{
		"ASEF\x00\x01\x00\x00":                    "an Adobe swatch file",
		"\x00\x01\x00\x02\x00\x00\xff\xff":        "an Adobe swatch file",
		"JASC-PAL\r\n0100\r\n1\r\n255 0 0":        "a .pal palette",
		"\x89PNG\r\n\x1a\n":                       "a picture",
		"; paint.net Palette File\nFFFF0000":      "a Paint.NET palette",
		":root {\n  --brand: #ff8000;\n}":         "CSS, JSON or XML",
		`{"name": "dawn", "colors": ["#ff8000"]}`: "CSS, JSON or XML",
	} {
		_, err := colors.Read("p", strings.NewReader(content))
		WantError(t, err, kind+", which ledtui does not read; export it as a GIMP .gpl")
		if !colors.IsPalette([]byte(content)) {
			t.Errorf("%q is taken for a capture", content)
		}
	}
}
