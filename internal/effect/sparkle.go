package effect

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// sparkleSteps is as many slots as a chip's generator has.
const sparkleSteps = 8

func sparkle(s *sketch) {
	if !s.has(Count) {
		for _, glint := range [sparkleSteps]int{0, 2, 5, 1, 3, 6, 4, 7} {
			s.where(1, s.color(), func(place int) bool { return place*3%sparkleSteps == glint })
		}
		return
	}
	for _, lit := range glints(s.places(), s.whole(Count)) {
		s.where(1, s.color(), func(place int) bool { return slices.Contains(lit, place) })
	}
}

// glints picks count places for each step, with enough steps for every place to glint. It prefers
// places that are dark in the steps on either side, and then those that have glinted least.
func glints(places, count int) [][]int {
	steps := make([][]int, max(sparkleSteps, (places+count-1)/count))
	random := rand.NewPCG(1, 1) // a fixed seed, so that a design always gives the same light
	times := make([]int, places)
	for step := range steps {
		order := make([]int, places)
		lots := make([]uint64, places)
		for place := range places {
			order[place] = place
			lots[place] = random.Uint64()
		}
		beside := make([]int, places)
		for _, place := range slices.Concat(steps[wrap(step-1, len(steps))], steps[wrap(step+1, len(steps))]) {
			beside[place]++
		}
		slices.SortFunc(order, func(a, b int) int {
			return cmp.Or(beside[a]-beside[b], times[a]-times[b], cmp.Compare(lots[a], lots[b]))
		})
		steps[step] = order[:count]
		for _, place := range steps[step] {
			times[place]++
		}
	}
	return steps
}
