package colors

import (
	"math"

	"ledtui/model"
)

// Module is an RGB LED that the KTD2052's datasheet recommends.
type Module struct {
	Name string
	// MCD is the typical intensity of red, green and blue.
	MCD [3]float64
}

// Modules are the presets for white balance.
var Modules = []Module{
	{"Cree CLV1L-FKB", [3]float64{673, 1260, 266}},
	{"Everlight 19-337C", [3]float64{565, 1270, 255}},
	{"Kingbright APTF1616SEEZ", [3]float64{110, 280, 70}},
	{"Lite-On LTST-C19HE1WT", [3]float64{92, 230, 71}},
	{"SunLED XZMDKDGCBD110W", [3]float64{79, 278, 69}},
	{"Würth 150066M173000", [3]float64{70, 360, 80}},
}

// FullScale is the currents that mix to white, with the given mA on the weakest
// channel. It assumes sRGB's primaries, and light in proportion to current.
func (m Module) FullScale(most float64) (mA model.Currents) {
	for channel, share := range [3]float64{0.2126, 0.7152, 0.0722} {
		mA[channel] = share / m.MCD[channel]
	}
	scale := most / max(mA[0], mA[1], mA[2])
	for channel := range mA {
		mA[channel] = math.Round(mA[channel]*scale*8) / 8
	}
	return mA
}
