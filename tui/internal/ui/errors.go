package ui

import (
	"errors"
	"fmt"

	"ledtui/model"
)

// Explain words the refusal of an edit in one line. It leaves out line numbers, since the edit is not in the file.
func Explain(err error) string {
	var problems model.Problems
	if !errors.As(err, &problems) {
		return err.Error()
	}
	return problems[0].Text() + more(problems)
}

// InFile words what is wrong with a file in one line, with its place.
func InFile(err error) error {
	problems, ok := errors.AsType[model.Problems](err)
	if ok {
		return errors.New(problems[0].Error() + more(problems))
	}
	return err
}

func more(problems model.Problems) string {
	return If(len(problems) > 1, fmt.Sprintf(" (and %d more)", len(problems)-1))
}
