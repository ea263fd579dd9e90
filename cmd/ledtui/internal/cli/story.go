package cli

import (
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"ledtui/internal/program/states"
	"ledtui/internal/story"
)

// playFlags say what sim, preview and push play.
type playFlags struct {
	pattern, events string
	brightness      int
}

func (f *playFlags) addTo(cmd *cobra.Command) {
	patternFlag(cmd, &f.pattern)
	levelFlag(cmd)
	cmd.Flags().StringVar(&f.events, "events", "", `play the states by a `+"`STORY`"+`, such as "0s on charging; 2s trigger volume"`)
	f.brightness = 100
	parsedFlag(cmd, "brightness", "N", "", "dim all currents to this percentage, as firmware can", func(typed string) (err error) {
		f.brightness, err = story.ParsePercent(typed)
		return err
	})
}

// playing is a design, and a pattern or a story of it.
type playing struct {
	loaded
	// story is nil unless it takes the pattern's place.
	story []states.Event
}

func (f *playFlags) load(cmd *cobra.Command, path string) (p playing, err error) {
	told := cmd.Flags().Changed("events")
	if told && cmd.Flags().Changed("pattern") {
		return p, usagef(`--events takes the place of --pattern; leave one out, or start the story with "0s on NAME"`)
	} else if p.loaded, err = load(path, f.pattern); err != nil {
		return p, err
	}
	if told {
		return f.withStory(cmd, p)
	} else if p.loaded, err = p.atLevel(cmd); err != nil {
		return p, err
	}
	if p.pattern, err = states.Dimmed(p.program, p.pattern, f.brightness); err != nil {
		return p, fmt.Errorf("--brightness: %w", err)
	}
	return p, nil
}

// withStory has --level and --brightness hold until the story says otherwise.
func (f *playFlags) withStory(cmd *cobra.Command, p playing) (_ playing, err error) {
	if p.story, err = states.Parse(f.events, p.program); err != nil {
		return p, usagef("--events: %v", err)
	}
	p.story = slices.Insert(p.story, 0, states.Event{Verb: states.Brightness, Percent: f.brightness})
	if !cmd.Flags().Changed("level") {
		return p, nil
	}
	for _, p.pattern = range p.program.Patterns {
		if p.pattern.Levels != nil && slices.Contains(p.names(), p.pattern.Name) {
			p.loaded, err = p.atLevel(cmd)
			return p, err
		}
	}
	return p, usagef("no pattern of the story takes a level; leave --level out")
}

// names are those of the patterns that play.
func (p playing) names() []string {
	if p.story == nil {
		return []string{p.pattern.Name}
	}
	return states.Names(p.story)
}

// recorded turns a story into a pattern, and gives the program the init that the states use.
// The length is enough to show the whole story, and is 0 if there is none.
func (p playing) recorded() (l loaded, length time.Duration, err error) {
	l = p.loaded
	if p.story == nil {
		return l, 0, nil
	}
	if l.pattern, length, err = states.Record(l.program, p.story); err != nil {
		return l, 0, fmt.Errorf("--events: %w", err)
	}
	l.program = new(*l.program)
	l.program.Init = states.Opening(p.program)
	return l, length, nil
}
