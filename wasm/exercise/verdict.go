package exercise

import (
	"slices"

	"freivalds/wasm/say"
)

// The verdicts that a student can give on one trial.
const (
	Passes = "yes"
	Fails  = "no"
)

// Blank is the answer that a student starts from: Start, and a last row for the verdict if one is asked for.
func (e *Exercise) Blank() [][]string { return e.withVerdict(e.Start, "") }

// Full is Model with its verdict, in the shape of Blank.
func (e *Exercise) Full() [][]string { return e.withVerdict(e.Model, e.Verdict) }

func (e *Exercise) withVerdict(rows [][]string, verdict string) (answer [][]string) {
	for _, row := range rows {
		answer = append(answer, slices.Clone(row))
	}
	if e.Verdict != "" {
		answer = append(answer, []string{verdict})
	}
	return answer
}

// verdictFault says what is wrong with an answer's verdict, or is "".
// Answers from before a verdict was asked for have no row for it, and are judged without.
func (e *Exercise) verdictFault(answer [][]string) string {
	if len(answer) <= len(e.Start) {
		return ""
	}
	switch answer[len(e.Start)][0] {
	case e.Verdict:
		return ""
	case Passes, Fails:
		return say.Text("The numbers are right, but the verdict is not. Compare $A(Bx)$ with $Cx$, entry by entry.")
	}
	return say.Text("The numbers are right. Now give the verdict.")
}
