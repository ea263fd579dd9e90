package crash

import (
	"strings"
	"testing"
)

func explode() { panic("first line\nsecond line") }

func TestAWatcherHearsTheMessageAndThePlace(t *testing.T) {
	reports := make(chan string)
	defer Watch(func(report string) { reports <- report })()
	Go(explode)
	if report := <-reports; !strings.HasPrefix(report, "panic: first line\nsecond line\n") || !strings.Contains(report, "crash.explode") {
		t.Errorf("the report is\n%s", report)
	}
}

func TestAPanicGoesOnWhileNobodyWatches(t *testing.T) {
	Watch(func(string) { t.Error("a watcher that has stopped was told") })()
	defer func() {
		if recover() == nil {
			t.Error("the panic was swallowed")
		}
	}()
	defer Catch()
	explode()
}
