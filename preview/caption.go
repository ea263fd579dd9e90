package preview

import (
	"image"
	"image/color"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"ledtui/internal/base/text"
)

const (
	// A caption has at least captionWidth pixels, and two lines.
	captionWidth, lineHeight, captionHeight = 160, 18, 2*lineHeight + 8
	// captionInks are the first entries of the palette: greys from the backdrop up.
	captionInks = 8
)

// caption writes a title under the LEDs, and a fainter line under that.
func (g glow) caption(title, detail string) error {
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: 14, DPI: 72, Hinting: font.HintingFull})
	if err != nil {
		return err
	}
	cover := image.NewAlpha(image.Rect(0, 0, g.size.X, captionHeight))
	for i, line := range []string{text.Printable(title), detail} {
		pen := font.Drawer{Dst: cover, Src: image.NewUniform(color.Alpha{uint8(0xff - 0x60*i)}), Face: face}
		for letters := []rune(line); pen.MeasureString(line).Ceil() > g.size.X-lineHeight; line = string(letters) + "…" {
			letters = letters[:len(letters)-1]
		}
		pen.Dot = fixed.P((g.size.X-pen.MeasureString(line).Round())/2, (i+1)*lineHeight-4)
		pen.DrawString(line)
	}
	for i, alpha := range cover.Pix {
		g.pixels[len(g.pixels)-len(cover.Pix)+i] = alpha / (256 / captionInks)
	}
	return nil
}
