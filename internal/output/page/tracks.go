package page

import "image/color"

// The tracks of a state or a story are within 1/255 of its samples. If they would then
// add more than trackBudget bytes to the page, the tolerance doubles, up to coarsest/255.
const (
	trackBudget = 24_000
	coarsest    = 8
)

// trackTable holds each different track of the page once. A track is one LED's colours over time.
type trackTable struct {
	packed  [][]byte
	indexOf map[string]int
}

// add packs the samples of some clips, and gives each LED of those clips its track.
func (t *trackTable) add(clips ...*clip) {
	tolerance := 1
	tracks, size := t.pack(clips, tolerance)
	for size > trackBudget && tolerance < coarsest {
		tolerance *= 2
		tracks, size = t.pack(clips, tolerance)
	}
	for i, c := range clips {
		for _, track := range tracks[i] {
			c.LEDs = append(c.LEDs, t.index(track))
		}
		c.samples = nil
	}
}

// pack returns the track of each LED of each clip, and the bytes that they would add to the table.
func (t *trackTable) pack(clips []*clip, tolerance int) (tracks [][]string, size int) {
	counted := map[string]bool{}
	tracks = make([][]string, len(clips))
	for i, c := range clips {
		for _, samples := range c.samples {
			track := string(packTrack(samples, tolerance))
			tracks[i] = append(tracks[i], track)
			_, known := t.indexOf[track]
			if !known && !counted[track] {
				size += len(track)
				counted[track] = true
			}
		}
	}
	return tracks, size
}

func (t *trackTable) index(track string) int {
	i, known := t.indexOf[track]
	if !known {
		i = len(t.packed)
		t.indexOf[track] = i
		t.packed = append(t.packed, []byte(track))
	}
	return i
}

// packTrack keeps the samples that straight lines must join to pass near all the rest.
// Each is four bytes: the steps since the one before, then red, green and blue.
func packTrack(samples []color.RGBA, tolerance int) []byte {
	const longest = 255
	packed := []byte{0, samples[0].R, samples[0].G, samples[0].B}
	for from := 0; from < len(samples)-1; {
		steps := 1
		for steps < longest && from+steps+1 < len(samples) && samples[from+steps] == samples[from] && samples[from+steps+1] == samples[from] {
			steps++ // a light that stands still needs no search
		}
		for steps < longest && from+steps+1 < len(samples) && straight(samples[from:from+steps+2], tolerance) {
			steps++
		}
		from += steps
		packed = append(packed, byte(steps), samples[from].R, samples[from].G, samples[from].B)
	}
	return packed
}

// straight reports whether the line from the first sample to the last passes near all the others.
func straight(samples []color.RGBA, tolerance int) bool {
	steps := len(samples) - 1
	first, last := samples[0], samples[steps]
	for i, c := range samples {
		near := func(level, from, to uint8) bool {
			off := int(level)*steps - int(from)*(steps-i) - int(to)*i
			return max(off, -off) <= tolerance*steps
		}
		if !near(c.R, first.R, last.R) || !near(c.G, first.G, last.G) || !near(c.B, first.B, last.B) {
			return false
		}
	}
	return true
}
