package app

import (
	"ledtui/internal/base/crash"
	"ledtui/internal/design/check"
	"ledtui/tui/internal/ui"
)

// reviewer runs the checks in the background, one run at a time, since they play every pattern.
type reviewer struct {
	s    *ui.Scene
	post ui.Post

	running, again bool
}

func (r *reviewer) request() {
	r.again = r.running
	if r.running {
		return
	}
	r.running = true
	design, program := r.s.Design, r.s.Program
	crash.Go(func() {
		report := check.Costed(design, program)
		r.post(ui.Do(func() {
			r.running = false
			if r.s.Program == program {
				r.s.Review = report
			} else if r.again {
				r.request()
			}
		}))
	})
}
