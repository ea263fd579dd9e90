package cie

// Gamut converts between light and the currents of an RGB LED. It takes light as proportional to current.
type Gamut struct {
	// ToLight takes mA. ToMA is its inverse, and gives a negative current for a light that the LED cannot make.
	ToLight, ToMA Matrix
	// Limit is the most mA of each channel.
	Limit Vector
}

// NewGamut takes the light of each channel, all at one current. It makes White as bright as the limit allows.
func NewGamut(primaries [3]Vector, limit Vector) Gamut {
	g := Gamut{Limit: limit}
	for channel, light := range primaries {
		for component, value := range light {
			g.ToLight[component][channel] = value
		}
	}
	g.ToMA = g.ToLight.inverse()
	load := g.load(g.ToMA.Apply(White))
	g.ToLight.scale(load)
	g.ToMA.scale(1 / load)
	return g
}

// load is the highest ratio of a channel's current to its limit.
func (g *Gamut) load(mA Vector) float64 {
	return max(mA[0]/g.Limit[0], mA[1]/g.Limit[1], mA[2]/g.Limit[2])
}

// Mix is the currents that make a light. A light outside the gamut is replaced by the nearest light inside it, in u′v′.
// A light that would exceed the limit is dimmed. The engine takes the same steps in whole numbers.
func (g *Gamut) Mix(light Vector) Vector {
	mA := g.ToMA.Apply(light)
	for channel := range mA {
		lack := mA[channel]
		if lack >= 0 {
			continue
		}
		mA[channel] = 0
		for other, share := range g.Substitute(channel) {
			mA[other] += lack * share
		}
	}
	dimming := max(g.load(mA), 1)
	for channel := range mA {
		mA[channel] = min(max(mA[channel]/dimming, 0), g.Limit[channel])
	}
	return mA
}

// Substitute is the currents of the other two channels that look most like 1 mA of this one.
// Exchanging a channel for its substitute moves a colour at right angles to the opposite edge of the gamut.
func (g *Gamut) Substitute(channel int) (mA Vector) {
	first, second := (channel+1)%3, (channel+2)%3
	own, from, to := g.primary(channel), g.primary(first), g.primary(second)
	du, dv := to.u-from.u, to.v-from.v
	along := ((own.u-from.u)*du + (own.v-from.v)*dv) / (du*du + dv*dv)
	mA[first] = (1 - along) * own.weight / from.weight
	mA[second] = along * own.weight / to.weight
	return mA
}

// Reach bounds each channel's current at every step of Mix, for any light from black to White.
func (g *Gamut) Reach() (lowest, highest Vector) {
	for channel, row := range g.ToMA {
		for _, mA := range row {
			lowest[channel] += min(mA, 0)
			highest[channel] += max(mA, 0)
		}
	}
	for channel := range lowest {
		for other, share := range g.Substitute(channel) {
			lowest[other] += min(lowest[channel]*share, 0)
			highest[other] += max(lowest[channel]*share, 0)
		}
	}
	return lowest, highest
}

// WhiteShare is how much a channel counts in the colour of White. The three shares add up to 1,
// and one is negative if the LED cannot make White.
func (g *Gamut) WhiteShare(channel int) float64 {
	return g.ToMA.Apply(White)[channel] * g.primary(channel).weight / pointOf(White).weight
}

func (g *Gamut) primary(channel int) point {
	return pointOf(Vector{g.ToLight[0][channel], g.ToLight[1][channel], g.ToLight[2][channel]})
}
