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

// Kind identifies a sort of finding, so that no code has to match a message's words.
// The package that reports a kind declares it as a constant.
type Kind string

// Finding is something that the user should know about a design.
type Finding struct {
	model.Problem
	Severity Severity
	// Kind is empty for most findings.
	Kind Kind
}

// Reporter collects the findings of a Job or a Score.
type Reporter struct {
	design   *model.Design
	findings []Finding
}

// Report adds a finding. Its message says what is wrong and how to mend it.
func (r *Reporter) Report(severity Severity, place model.Place, format string, args ...any) {
	r.ReportAs("", severity, place, format, args...)
}

// ReportAs is Report for a finding that has a kind. Notes of one kind may be shown as one line.
func (r *Reporter) ReportAs(kind Kind, severity Severity, place model.Place, format string, args ...any) {
	problem := r.design.ProblemAt(place, format, args...)
	r.findings = append(r.findings, Finding{Problem: problem, Severity: severity, Kind: kind})
}
