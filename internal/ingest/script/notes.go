package script

import (
	"fmt"
	"slices"
)

// Kind says how far a run can differ from what bash sends.
type Kind int

const (
	// Remark tells of something that bash does too, such as stopping under set -e.
	Remark Kind = iota
	// Skipped means that bash may send more. What the run sends, bash sends too.
	Skipped
	// Assumed means that the run is right only if the note's assumption is.
	Assumed
)

// Note tells of something that was skipped or assumed.
type Note struct {
	Kind Kind
	// Line is 0 if the note is about the whole script.
	Line    int
	Message string
	// Addresses are those of the writes that were skipped, as far as they are known.
	Addresses []uint8
}

// String is the message, after the word "skipped" if that is its kind.
func (n Note) String() string {
	if n.Kind == Skipped {
		return "skipped: " + n.Message
	}
	return n.Message
}

func (n Note) losesWrites() bool { return len(n.Addresses) > 0 }

const (
	unknownCondition = "what depends on this condition, which only running the script could tell"
	passedGuard      = "only running the script could tell whether it gives up here; it is read as going on"
)

// note tells of the line that is being followed.
func (sh *shell) note(kind Kind, format string, args ...any) {
	sh.addNote(Note{Kind: kind, Line: sh.line, Message: fmt.Sprintf(format, args...)})
}

func (sh *shell) addNote(note Note) {
	sh.spend(4 + len(sh.notes)/4)
	slices.Sort(note.Addresses)
	note.Addresses = slices.Compact(note.Addresses)
	told := slices.ContainsFunc(sh.notes, func(n Note) bool {
		return n.Line == note.Line && n.Message == note.Message && slices.Equal(n.Addresses, note.Addresses)
	})
	if !told && len(sh.notes) < mostNotes {
		sh.notes = append(sh.notes, note)
	}
}

// skipSteps tells of steps that are left out.
func (sh *shell) skipSteps(line int, why string, steps ...Step) {
	sh.addNote(Note{Skipped, line, why, writtenTo(steps)})
}

func writtenTo(steps []Step) (addresses []uint8) {
	for _, step := range steps {
		if step.Sleep == 0 && !step.Read {
			addresses = append(addresses, step.Address)
		}
	}
	return addresses
}

// giveUp ends the reading at something after which no value or command could be trusted.
// In a subshell it ends only that subshell, whose output is then not known.
func (sh *shell) giveUp(format string, args ...any) (status int) {
	if !sh.stopped() {
		sh.note(Skipped, "all that follows, since "+format, args...)
		sh.jump = jump{kind: givenUp}
	}
	return maybe
}

func (sh *shell) cannotFollow(what string) (status int) {
	return sh.giveUp("ledtui does not follow %s", what)
}
