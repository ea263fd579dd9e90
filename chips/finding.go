package chips

import "ledtui/model"

// Severity is how much a finding matters.
type Severity uint8

// The severities. A Note tells of a rounding or an assumption. An Error stops
// the design from compiling.
const (
	Note Severity = iota
	Warning
	Error
)

func (s Severity) String() string { return [...]string{"note", "warning", "error"}[s] }

// Finding is something that the user should know about a design.
type Finding struct {
	model.Problem
	Severity Severity
}

// Reporter collects the findings of a Job or a Score.
type Reporter struct {
	design   *model.Design
	findings []Finding
}

// Report adds a finding. Its message says what is amiss and how to mend it.
func (r *Reporter) Report(severity Severity, place model.Place, format string, args ...any) {
	r.findings = append(r.findings, Finding{r.design.ProblemAt(place, format, args...), severity})
}
