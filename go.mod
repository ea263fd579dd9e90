module ledtui

go 1.26.8

require (
	github.com/google/go-cmp v0.7.0
	github.com/lucasb-eyer/go-colorful v1.4.1
	github.com/pelletier/go-toml/v2 v2.4.3
	golang.org/x/text v0.45.0
	pgregory.net/rapid v1.3.0
)
