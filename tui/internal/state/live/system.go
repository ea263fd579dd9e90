package live

import (
	"context"

	"ledtui/internal/link"
	"ledtui/internal/link/buses"
)

// System is the computer's buses.
type System struct {
	Open     func(ctx context.Context, name string, options buses.Options) (link.Bus, error)
	Adapters func() ([]link.Adapter, error)
}

// Computer is the System of this computer.
func Computer() System { return System{Open: buses.Open, Adapters: buses.List} }
