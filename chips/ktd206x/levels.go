package ktd206x

import (
	"math"

	"ledtui/chips/internal/kinetic"
)

// lightness is how bright each code looks: the eye follows the cube root of the light.
var lightness = func() (table [kinetic.TopCode + 1]float64) {
	for code := range table {
		table[code] = math.Cbrt(float64(code))
	}
	return table
}()

// twoLevels returns the two codes that look closest to some sorted ones, and
// the last of those that low stands for.
func twoLevels(codes []byte) (low, high, lastLow byte) {
	low, high = codes[0], codes[len(codes)-1]
	exact, total := true, 0.0
	for _, code := range codes {
		exact = exact && (code == low || code == high)
		total += lightness[code]
	}
	if exact {
		return low, high, low
	}
	// The split with the least squared error is the one with the largest sum of size × mean².
	var best, below, lowMean, highMean float64
	for i, code := range codes[:len(codes)-1] {
		below += lightness[code]
		a, b := below/float64(i+1), (total-below)/float64(len(codes)-i-1)
		if score := a*below + b*(total-below); code != codes[i+1] && score > best {
			best, lowMean, highMean, lastLow = score, a, b, code
		}
	}
	cube := func(x float64) byte { return byte(math.Round(x * x * x)) }
	return cube(lowMean), cube(highMean), lastLow
}
