package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"ledtui/chips"
	"ledtui/internal/program/states"
	"ledtui/internal/story"
	"ledtui/model"
)

// playFlags say what sim, preview and push play.
type playFlags struct {
	pattern, events, story string
	brightness             int
	// takesInput says that the command can take its events from standard input.
	takesInput bool
}

func (f *playFlags) addTo(cmd *cobra.Command) {
	patternFlag(cmd, &f.pattern)
	levelFlag(cmd)
	cmd.Flags().StringVar(&f.events, "events", "", `play the states by a `+"`STORY`"+`, such as "0s on charging; 2s trigger volume"`)
	cmd.Flags().StringVar(&f.story, "story", "", "play the states by the story of this `NAME` in the file")
	completeNames(cmd, "story", storyNames)
	f.brightness = 100
	parsedFlag(cmd, "brightness", "N", "", "dim all currents to this percentage, as firmware can", func(typed string) (err error) {
		f.brightness, err = story.ParsePercent(typed)
		return err
	})
}

// playing is a design, and a pattern or a story of it.
type playing struct {
	loaded
	// state is the pattern as it was compiled. The loaded pattern is the engine's writes for it.
	state *chips.Pattern
	// story is nil unless it takes the pattern's place.
	story []states.Event
	// storyFlag is the flag that gave the story, for messages.
	storyFlag string
	// fromInput says that the events come from standard input. The story has only those of --brightness and --level.
	fromInput bool
}

func storyNames(design model.Design) (names []string) {
	for _, s := range design.Stories {
		names = append(names, s.Name)
	}
	return names
}

// storyFlagOf is the flag that gives a story, or "".
func storyFlagOf(cmd *cobra.Command) (string, error) {
	given := cmd.Flags().Changed
	switch {
	case given("events") && given("story"):
		return "", usagef("--story takes the place of --events; leave one out")
	case given("events"):
		return "--events", nil
	case given("story"):
		return "--story", nil
	}
	return "", nil
}

func (f *playFlags) load(cmd *cobra.Command, path string) (p playing, err error) {
	given := cmd.Flags().Changed
	if p.storyFlag, err = storyFlagOf(cmd); err != nil {
		return p, err
	}
	if p.storyFlag != "" && given("pattern") {
		return p, usagef(`%s takes the place of --pattern; leave one out, or start the story with "0s on NAME"`, p.storyFlag)
	}
	if p.loaded, err = load(path, f.pattern); err != nil {
		return p, err
	}
	if p.storyFlag != "" {
		return f.withStory(cmd, p)
	}
	if p.loaded, err = p.atLevel(cmd); err != nil {
		return p, err
	}
	p.state = p.pattern
	p.pattern, err = states.Solo(p.program, p.state, f.brightness)
	return p, err
}

// withStory has --level and --brightness hold until the story says otherwise.
func (f *playFlags) withStory(cmd *cobra.Command, p playing) (_ playing, err error) {
	switch {
	case cmd.Flags().Changed("story"):
		p.story, err = story.Named(f.story, p.design)
	case f.events == "-" && f.takesInput:
		p.fromInput = true
	case f.events == "-":
		err = errors.New(`only push on a bus reads events from standard input; give a story, such as "0s on NAME; 2s off NAME"`)
	default:
		p.story, err = story.Parse(f.events, p.design)
	}
	if err != nil {
		return p, usagef("%s: %v", p.storyFlag, err)
	}
	opening := []states.Event{{Verb: states.Brightness, Percent: f.brightness}}
	level, given := levelOf(cmd)
	for _, name := range p.names() {
		pattern, _ := p.program.Pattern(name) // the story has been checked
		if given && pattern.Levels != nil {
			opening = append(opening, states.Event{Verb: states.Level, Pattern: name, Percent: level})
		}
	}
	if given && len(opening) == 1 {
		return p, usagef("no pattern of the story takes a level; leave --level out")
	}
	p.story = append(opening, p.story...)
	return p, nil
}

// names are those of the patterns that play.
func (p playing) names() (names []string) {
	if p.fromInput {
		for _, pattern := range p.program.Patterns {
			names = append(names, pattern.Name)
		}
		return names
	}
	if p.story == nil {
		return []string{p.pattern.Name}
	}
	return states.Names(p.story)
}

// recorded turns a story into a pattern, and gives the program the init that the states use.
// The length is enough to show the whole story, and is 0 if there is none.
// An until other than 0 says that no more than that will be shown.
func (p playing) recorded(until time.Duration) (l loaded, length time.Duration, err error) {
	l = p.loaded
	if p.story == nil {
		return l, 0, nil
	}
	if l.pattern, length, err = states.Record(l.program, p.story, until); err != nil {
		return l, 0, fmt.Errorf("%s: %w", p.storyFlag, err)
	}
	l.program = new(*l.program)
	l.program.Init = states.Opening(p.program)
	return l, length, nil
}
