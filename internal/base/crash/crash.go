// Package crash brings a panic on any goroutine to the one that has a terminal to restore and edits to keep.
// While nobody watches, a panic ends the process as usual.
package crash

import (
	"fmt"
	"runtime/debug"
	"sync/atomic"
)

var watcher atomic.Pointer[func(report string)]

// Watch has each panic's message and stack handed to a function, on the goroutine that panicked, until stop is called.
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

// Catch is deferred first in a function that a library runs on a goroutine of its own, as time.AfterFunc does.
func Catch() {
	heard := watcher.Load()
	if heard != nil {
		cause := recover()
		if cause != nil {
			(*heard)(fmt.Sprintf("panic: %v\n\n%s", cause, debug.Stack()))
		}
	}
}
