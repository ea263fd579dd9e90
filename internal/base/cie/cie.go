// Package cie is the colorimetry of LEDs, by the CIE 1931 observer.
//
// Light is in linear sRGB throughout. A light that no screen can show has a negative component.
package cie

import (
	"math"

	"github.com/lucasb-eyer/go-colorful"
)

// Tolerance is the Shift within which two lights count as one colour.
const Tolerance = 0.004

// Vector is a light, or the currents of red, green and blue.
type Vector = [3]float64

// Matrix has a row for each component of its result.
type Matrix [3]Vector

// White is D65, as bright as "#ffffff".
var White = Vector{1, 1, 1}

// FromHex is the light of an sRGB colour such as "#ff8000". It is dark if the text is no colour.
func FromHex(hex string) Vector {
	parsed, _ := colorful.Hex(hex)
	r, g, b := parsed.LinearRgb()
	return Vector{r, g, b}
}

// FromXY is the light that has a chromaticity and a luminance.
func FromXY(xy [2]float64, luminance float64) Vector {
	x, y := xy[0], xy[1]
	r, g, b := colorful.XyzToLinearRgb(luminance*x/y, luminance, luminance*(1-x-y)/y)
	return Vector{r, g, b}
}

// Luminance is how bright a light is. That of White is 1.
func Luminance(light Vector) float64 {
	_, y, _ := colorful.LinearRgbToXyz(light[0], light[1], light[2])
	return y
}

// point is a light's place in the CIE 1976 u′v′ diagram. A mix of lights lies at the weighted mean of their places.
type point struct{ u, v, weight float64 }

func pointOf(light Vector) point {
	x, y, z := colorful.LinearRgbToXyz(light[0], light[1], light[2])
	weight := x + 15*y + 3*z
	return point{4 * x / weight, 9 * y / weight, weight}
}

// Shift is the distance in u′v′ between the colours of two lights, whatever their brightness. Neither may be dark.
func Shift(a, b Vector) float64 {
	from, to := pointOf(a), pointOf(b)
	return math.Hypot(to.u-from.u, to.v-from.v)
}

// Area is the area of the triangle that three lights span in u′v′, as a share of sRGB's area.
func Area(lights [3]Vector) float64 {
	return area(lights) / area([3]Vector{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}})
}

func area(lights [3]Vector) float64 {
	a, b, c := pointOf(lights[0]), pointOf(lights[1]), pointOf(lights[2])
	return math.Abs((b.u-a.u)*(c.v-a.v)-(b.v-a.v)*(c.u-a.u)) / 2
}

// Apply multiplies a vector by the matrix.
func (m *Matrix) Apply(v Vector) (result Vector) {
	for i, row := range m {
		result[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return result
}

// inverse uses Cramer's rule: each row is the cross product of two columns, over the determinant.
func (m *Matrix) inverse() (inverse Matrix) {
	for row := range inverse {
		a, b := (row+1)%3, (row+2)%3
		inverse[row] = Vector{
			m[1][a]*m[2][b] - m[2][a]*m[1][b],
			m[2][a]*m[0][b] - m[0][a]*m[2][b],
			m[0][a]*m[1][b] - m[1][a]*m[0][b],
		}
	}
	determinant := inverse[0][0]*m[0][0] + inverse[0][1]*m[1][0] + inverse[0][2]*m[2][0]
	inverse.scale(1 / determinant)
	return inverse
}

func (m *Matrix) scale(factor float64) {
	for row := range m {
		for column := range m[row] {
			m[row][column] *= factor
		}
	}
}
