package colors

// Vision is how someone sees linear sRGB: a row of weights for each of red, green and blue.
type Vision [3][3]float64

// The visions. Those with red-green colour blindness are from Machado, Oliveira and Fernandes (2009), at full severity.
var (
	Typical      = Vision{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	Deuteranopia = Vision{{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}}
	Protanopia   = Vision{{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}}
)

// Sees returns the light that would look to typical eyes as the given light looks with this vision.
func (v Vision) Sees(light [3]float64) (seen [3]float64) {
	for channel, weights := range v {
		seen[channel] = max(weights[0]*light[0]+weights[1]*light[1]+weights[2]*light[2], 0)
	}
	return seen
}
