//go:build !linux

package link

import "errors"

var (
	errNoModule  = errors.New("real buses need Linux; use --bus sim here, or run ledtui on the board")
	errNoAdapter = errNoModule
)

func openDevice(int) (Bus, error) { return nil, errNoModule }
