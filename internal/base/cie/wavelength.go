package cie

// The wavelengths that EstimateXY takes, in nm.
const (
	ShortestNM = 430
	LongestNM  = 700
)

const locusStepNM = 5

// locus is the xy of light of one wavelength, from ShortestNM on.
var locus = [...][2]float64{
	{0.1689, 0.0069}, {0.1669, 0.0086}, {0.1644, 0.0109}, {0.1611, 0.0138}, // 430
	{0.1566, 0.0177}, {0.1510, 0.0227}, {0.1440, 0.0297}, {0.1355, 0.0399}, {0.1241, 0.0578}, // 450
	{0.1096, 0.0868}, {0.0913, 0.1327}, {0.0687, 0.2007}, {0.0454, 0.2950}, {0.0235, 0.4127}, // 475
	{0.0082, 0.5384}, {0.0039, 0.6548}, {0.0139, 0.7502}, {0.0389, 0.8120}, {0.0743, 0.8338}, // 500
	{0.1142, 0.8262}, {0.1547, 0.8059}, {0.1929, 0.7816}, {0.2296, 0.7543}, {0.2658, 0.7243}, // 525
	{0.3016, 0.6923}, {0.3373, 0.6589}, {0.3731, 0.6245}, {0.4087, 0.5896}, {0.4441, 0.5547}, // 550
	{0.4788, 0.5202}, {0.5125, 0.4866}, {0.5448, 0.4544}, {0.5752, 0.4242}, {0.6029, 0.3965}, // 575
	{0.6270, 0.3725}, {0.6482, 0.3514}, {0.6658, 0.3340}, {0.6801, 0.3197}, {0.6915, 0.3083}, // 600
	{0.7006, 0.2993}, {0.7079, 0.2920}, {0.7140, 0.2859}, {0.7190, 0.2809}, {0.7230, 0.2770}, // 625
	{0.7260, 0.2740}, {0.7283, 0.2717}, {0.7300, 0.2700}, {0.7311, 0.2689}, {0.7320, 0.2680}, // 650
	{0.7327, 0.2673}, {0.7334, 0.2666}, {0.7340, 0.2660}, {0.7344, 0.2656}, {0.7346, 0.2654}, // 675
	{0.7347, 0.2653}, // 700
}

// purities are the assumed excitation purities of LEDs. Green LEDs are the palest, as their spectrum is wide.
var purities = [...]struct{ nm, purity float64 }{
	{ShortestNM, 0.99}, {470, 0.97}, {505, 0.78}, {525, 0.78}, {570, 0.99}, {LongestNM, 1},
}

// EstimateXY is the chromaticity of a typical LED that has a dominant wavelength. It lies on the line
// from equal-energy white to the light of that one wavelength.
func EstimateXY(nm float64) (xy [2]float64) {
	const white = 1.0 / 3
	nm = min(max(nm, ShortestNM), LongestNM)
	position := (nm - ShortestNM) / locusStepNM
	below := max(min(int(position), len(locus)-2), 0)
	purity := purityAt(nm)
	for axis := range xy {
		pure := between(locus[below][axis], locus[below+1][axis], position-float64(below))
		xy[axis] = between(white, pure, purity)
	}
	return xy
}

func purityAt(nm float64) float64 {
	next := 1
	for purities[next].nm < nm {
		next++
	}
	from, to := purities[next-1], purities[next]
	return between(from.purity, to.purity, (nm-from.nm)/(to.nm-from.nm))
}

func between(from, to, share float64) float64 { return from + (to-from)*share }
