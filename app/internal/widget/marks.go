package widget

import (
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// Outcome is what a trial or a vector does. Each has one colour and one sign, everywhere.
type Outcome string

// The outcomes, by their classes in the style sheet.
const (
	Passes  Outcome = "passes"  // the two sides are equal, and C is right or is not known to be wrong
	Fooled  Outcome = "fooled"  // they are equal, although C is wrong
	Catches Outcome = "catches" // they differ
)

// OutcomeOf is the outcome of a trial on a C that is, or is not, known to be wrong.
func OutcomeOf(passed, isWrong bool) Outcome {
	switch {
	case !passed:
		return Catches
	case isWrong:
		return Fooled
	}
	return Passes
}

// Mark is an outcome's sign, followed by some words in its colour.
func (o Outcome) Mark(words ...any) ui.Node {
	return ui.E("span.outcome", ui.Class(string(o)), ui.E("span.sign", ui.Aria("hidden", true)), words)
}

// Legend names the marks of a cube for a wrong product.
func Legend(nullspace bool) ui.Node {
	return ui.E("p.legend",
		Fooled.Mark(say.Text("fooled")),
		Catches.Mark(say.Text("catches the error")),
		ui.If(nullspace, ui.E("span.null", "▰ ", say.Text("nullspace"))),
	)
}
