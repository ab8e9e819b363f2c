// Package essay is the lesson: its words, how far the reader has played with it, and its view.
// Texts are in the notation of figure.Prose, and formulas in that of figure.Formula.
package essay

import "freivalds/app/ui"

// Page is what the lesson needs of the page around it.
type Page interface {
	// Figure draws one of the figures that a course page can embed, for the problem of a link. Each figure keeps its own state.
	Figure(name, problem string) ui.Node
	// Sneaked is the wrong C with which the reader has beaten the row sums, in the figure that dares them to. It is nil until then.
	Sneaked() [][]string
	// Difference is D for the problem of a link.
	Difference(problem string) [][]string
	// Open leaves the lesson for a tab.
	Open(view string)
}

// section is one idea.
type section struct {
	title  string
	blocks []block
}

// block is one of the types below, or a Listing.
type block any

type (
	text    string
	formula string
	// shown is a figure of the Page, by its name.
	shown string
	// exhibit is a figure that only the lesson has.
	exhibit func(*Lesson) ui.Node
	// aside is a question from the margin, with its answer.
	aside struct{ asked, answer string }
	// folded is a part that the reader may leave shut.
	folded section
)

// steps are a numbered list in a box: what a reader should be able to write down afterwards.
type steps struct {
	title string
	items []string
}

// guess asks before the lesson shows.
type guess struct {
	name, question string
	options        []option
}

// option is one answer to a guess, and what the lesson says to it.
type option struct {
	label, reply string
	isRight      bool
}

// Listing is a program.
type Listing struct{ Language, Source string }
