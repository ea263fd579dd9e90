package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ledtui/chips"
	"ledtui/internal/base/text"
	"ledtui/model"
)

// single is a flag that holds one value, and warns when a later one takes its place.
type single struct {
	pflag.Value
	cmd     *cobra.Command
	name    string
	earlier *string
}

func (s *single) Set(typed string) error {
	err := s.Value.Set(typed)
	if err == nil && s.earlier != nil && *s.earlier != typed {
		message := fmt.Sprintf("--%s takes one value, so %s is dropped for %s", s.name, text.Quote(*s.earlier), text.Quote(typed))
		tell(s.cmd, chips.Finding{Problem: model.Problem{Message: message}, Severity: chips.Warning})
	}
	s.earlier = &typed
	return err
}

// warnOfRepeats makes every flag a single, but for switches and those that gather their values.
func warnOfRepeats(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		_, gathers := flag.Value.(pflag.SliceValue)
		if !gathers && flag.Name != "address" && flag.NoOptDefVal == "" {
			flag.Value = &single{Value: flag.Value, cmd: cmd, name: flag.Name}
		}
	})
	for _, sub := range cmd.Commands() {
		warnOfRepeats(sub)
	}
}
