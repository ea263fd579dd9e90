package colors

import (
	"fmt"
	"slices"
	"strings"

	"ledtui/internal/base/cie"
	"ledtui/internal/base/text"
	"ledtui/internal/base/units"
	"ledtui/internal/program/currents"
	"ledtui/model"
)

// Preset is an RGB LED that the KTD2052's datasheet recommends.
type Preset struct {
	Name      string
	Primaries model.Primaries
}

// Presets have the typical intensities that the KTD2052's datasheet lists. It lists no
// colours, so all have the wavelengths of a common RGB LED, which are an estimate.
var Presets = []Preset{
	preset("Cree CLV1L-FKB", 673, 1260, 266),
	preset("Everlight 19-337C", 565, 1270, 255),
	preset("Kingbright APTF1616SEEZ", 110, 280, 70),
	preset("Lite-On LTST-C19HE1WT", 92, 230, 71),
	preset("SunLED XZMDKDGCBD110W", 79, 278, 69),
	preset("Würth 150066M173000", 70, 360, 80),
}

func preset(name string, red, green, blue float64) Preset {
	return Preset{name, model.Primaries{{NM: 622, MCD: red}, {NM: 525, MCD: green}, {NM: 465, MCD: blue}}}
}

// ParsePrimary reads a channel's colour, as "0.70 0.30" or "622 nm", and its intensity in mcd.
func ParsePrimary(color, intensity string) (primary model.Primary, err error) {
	numbers := spaced.Split(strings.Trim(color, "[]() "), -1)
	if len(numbers) == 1 && strings.Count(color, ".") == 2 {
		numbers = strings.Split(numbers[0], ",")
	}
	primary.NM, err = units.ParseNumber(color, "nm")
	isWavelength := err == nil && primary.NM > 1
	if !isWavelength {
		primary.NM = 0
		primary.XY, err = parseXY(numbers)
	}
	if err != nil {
		return primary, fmt.Errorf("%s is not a colour; type x and y, such as 0.70 0.30, or a wavelength, such as 622 nm", text.Quote(color))
	}
	primary.MCD, err = units.ParseNumber(intensity, "mcd")
	return primary, err
}

func parseXY(numbers []string) (xy [2]float64, err error) {
	if len(numbers) != len(xy) {
		return xy, fmt.Errorf("%d numbers", len(numbers))
	}
	for axis, number := range numbers {
		xy[axis], err = units.ParseNumber(number, "")
		if err != nil {
			break
		}
	}
	return xy, err
}

// SpellPrimary writes a channel's figures as ParsePrimary reads them. They are empty if it has none.
func SpellPrimary(primary model.Primary) (color, intensity string) {
	const places = 6
	if primary.MCD == 0 {
		return "", ""
	}
	color = units.Decimal(primary.NM, places) + " nm"
	if primary.NM == 0 {
		color = units.Decimal(primary.XY[0], places) + " " + units.Decimal(primary.XY[1], places)
	}
	return color, units.Decimal(primary.MCD, places)
}

// AllWhite is a design for the same board, with one pattern that shows "#ffffff" as brightly as the board's limits allow.
// Leds is the count of LEDs, and maxMA is the limit of one channel.
func AllWhite(design model.Design, leds int, maxMA float64) model.Design {
	white := model.Color{Name: "white", Hex: "#ffffff"}
	board := design.Board.WithDefaults()
	mA := board.Mix(cie.White)
	share := min(maxMA/slices.Max(mA[:]), 1)
	if board.SupplyMA > 0 {
		const margin = 0.9 // for rounding
		share = min(share, margin*board.SupplyMA/(float64(leds)*currents.Sum(mA)))
	}
	board.FullScale = currents.Scaled(board.FullScale, share)
	return model.Design{
		Chip: design.Chip, Addresses: design.Addresses, Board: board, Settings: design.Settings, LUT: design.LUT,
		Palette:  []model.Color{white},
		Patterns: []model.Pattern{{Name: white.Name, Slots: []model.Slot{{LEDs: []string{white.Name}}}}},
	}
}
