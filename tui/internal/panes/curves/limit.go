package curves

import "ledtui/internal/base/units"

// limitLine is the derating's line in the view's unit, or nil if the view has none. In dB
// and in mA it is the chosen curve, lowered by as much as brings the brightest LED onto the line.
func (e editor) limitLine() func(celsius float64) float64 {
	if e.limit == nil {
		return nil
	}
	wanted := e.guide()
	switch e.view {
	case inDB:
		return func(celsius float64) float64 { return wanted(celsius) + units.Decibels(e.limit.Share(celsius)) }
	case inMA:
		return func(celsius float64) float64 { return wanted(celsius) * e.limit.Share(celsius) }
	case inMW:
		return e.limit.MW
	}
	return nil
}

// limitDots trace the derating's line, from its start to the shutdown.
func (e editor) limitDots(sc scale) (dots []cell) {
	limit := e.limitLine()
	if limit == nil {
		return nil
	}
	first := max(sc.x(e.limit.From), 0)
	last := min(sc.x(e.response.Shutdown), sc.width-1)
	for x := first; x <= last; x++ {
		dots = append(dots, cell{x, sc.dot(limit(sc.celsius(float64(x))))})
	}
	return dots
}

// isLimited reports whether the derating covers the table's entry for a temperature.
func (e editor) isLimited(celsius float64) bool {
	return e.limit != nil && entryAt(e.table, celsius) >= entryAt(e.table, e.limit.From)
}
