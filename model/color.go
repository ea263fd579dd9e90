package model

import (
	"strings"

	"ledtui/internal/base/cie"
)

// Channel is one colour of an LED.
type Channel uint8

// The channels, in the order of Currents.
const (
	Red Channel = iota
	Green
	Blue
	White
)

const channelLetters = "rgbw"

var channelNames = []string{"red", "green", "blue", "white"}

// String is the channel's name, such as "red".
func (c Channel) String() string { return channelNames[c] }

// Letter is the channel's key in a file, such as "r".
func (c Channel) Letter() string { return channelLetters[c : c+1] }

// Channels reads letters such as "grb". It is nil unless each names a channel, once.
func Channels(letters string) []Channel {
	var channels []Channel
	for i, letter := range letters {
		channel := strings.IndexRune(channelLetters, letter)
		if channel < 0 || strings.ContainsRune(letters[:i], letter) {
			return nil
		}
		channels = append(channels, Channel(channel))
	}
	return channels
}

// Currents is the mA of each Channel.
type Currents [4]float64

// Color is an entry of the palette.
type Color struct {
	Name string
	// Hex is an sRGB colour such as "#ff8000". If it is empty, the colour is MA.
	Hex string
	MA  Currents

	origin int
}

// Currents is what the colour asks of an LED that has the given channels.
// A hex colour is made linear, and the board mixes that light.
// An LED with a single channel shows that channel's part of the colour. A white LED shows the colour's luminance.
func (c Color) Currents(board Board, channels []Channel) Currents {
	all := c.MA
	if c.Hex != "" {
		light := cie.FromHex(c.Hex)
		single := len(channels) == 1
		if single {
			board.LED = Primaries{}
		}
		all = board.Mix(light)
		if single {
			luminance := (2126*light[Red] + 7152*light[Green] + 722*light[Blue]) / 10000
			all[White] = luminance * board.fullScale()[White]
		}
	}
	var fitted Currents
	for _, channel := range channels {
		fitted[channel] = all[channel]
	}
	return fitted
}
