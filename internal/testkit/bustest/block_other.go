//go:build !linux

package bustest

import "time"

func block(d time.Duration) { time.Sleep(d) }
