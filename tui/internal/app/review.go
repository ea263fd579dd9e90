package app

import (
	"fmt"
	"runtime/debug"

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
	if r.again = r.running; r.running {
		return
	}
	r.running = true
	design, program := r.s.Design, r.s.Program
	go func() {
		defer func() {
			if cause := recover(); cause != nil { // only on Bubble Tea's goroutine does a panic restore the terminal
				stack := debug.Stack()
				r.post(func() ui.Intent { panic(fmt.Sprintf("%v\n%s", cause, stack)) })
			}
		}()
		report := check.Review(design, program)
		r.post(ui.Do(func() {
			if r.running = false; r.s.Program == program {
				r.s.Review = report
			} else if r.again {
				r.request()
			}
		}))
	}()
}
