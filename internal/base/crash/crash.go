// Package crash passes a panic on any goroutine to the code that has to restore the terminal and keep the user's edits.
// While nothing calls Watch, a panic ends the process as usual.
package crash

import (
	"fmt"
	"runtime/debug"
	"sync/atomic"
)

var watcher atomic.Pointer[func(report string)]

// Watch passes each panic's message and stack to heard, until stop is called. Heard runs on the goroutine that panicked.
func Watch(heard func(report string)) (stop func()) {
	earlier := watcher.Swap(&heard)
	return func() { watcher.Store(earlier) }
}

// Go takes the place of a go statement.
func Go(work func()) {
	go func() {
		defer Catch()
		work()
	}()
}

// Catch passes a panic to the watcher.
// Defer it first in any function that a library runs on a goroutine of its own, as time.AfterFunc does.
func Catch() {
	heard := watcher.Load()
	if heard != nil {
		cause := recover()
		if cause != nil {
			(*heard)(fmt.Sprintf("panic: %v\n\n%s", cause, debug.Stack()))
		}
	}
}
