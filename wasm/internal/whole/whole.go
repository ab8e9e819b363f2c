// Package whole finds A, B and C in one text.
//
// It only splits the text, and package read parses each piece. Every line that has a digit but is in no piece is quoted in
// a note. There are four layouts:
//
//	contest.go   sizes, then the entries
//	range.go     a spreadsheet's range, which is restacked into blocks
//	blocks.go    blocks, one below the other, with or without titles
//	equation.go  LaTeX environments or bracketed lists, within running text
//
// choose.go then tells which block is which.
package whole

import (
	"slices"
	"strings"

	"freivalds/wasm/internal/settle"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
)

// Piece is the text of one matrix.
type Piece struct {
	// Name is the piece's title, or else like "block 2". No two pieces have the same.
	Name string
	Text string
	// Line is where Text starts in the whole text, from 1. It is 0 if the entries were laid out anew.
	Line int
	// Guessed is true if neither a name nor the order confirms the piece's role as A, B or C.
	Guessed bool
}

// Problem is a text that has been cut.
type Problem struct {
	Pieces [3]Piece
	// Notes say how it was cut, and quote what was left out.
	Notes []string
	// Sure is true if the text could hardly be meant as one matrix: its titles
	// name the three, it is an equation, or their shapes fit.
	Sure bool
}

// layout is the blocks that one rule finds in a text.
type layout struct {
	blocks []block
	// note describes lines that were interpreted, such as sizes. skipped holds the lines that were not needed.
	note    string
	skipped []string
	// isClaim is true if the text itself says that the first block times the second is the third.
	isClaim bool
	// isBare is true if there are only rows of numbers, with nothing but sizes or gaps between the blocks.
	isBare bool
	// isUnordered is true if the blocks lie neither in a row nor in a column.
	isUnordered bool
}

// block is a piece that has no role yet.
type block struct {
	Piece
	// isVariable is true if a program gave the name, and factors are X and Y of a title such as "Z = X*Y".
	isVariable bool
	factors    []string
}

// Split cuts a text into A, B and C. A name in members overrules the choice for that matrix.
// The options are those with which the pieces will be read.
func Split(text string, members [3]string, options read.Options) (Problem, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text)
	if isBlank(text) {
		return Problem{}, refusal.New(refusal.Syntax, "this is empty, but must hold $A$, $B$ and $C$.")
	}
	found, err := layoutOf(text)
	if err != nil {
		return Problem{}, err
	}
	if len(found.blocks) < 3 {
		return Problem{}, NotThree()
	}
	problem, isNamed, err := found.choose(members)
	if err != nil || isNamed {
		return problem, err
	}

	// Wrapped columns, the pages of a batch and widely spaced rows also come in blocks.
	fits, isFlat := shapesOf(problem, options)
	if !found.isBare || !fits || isFlat {
		if _, err := read.Text(text, options); err == nil {
			return Problem{}, NotThree()
		}
	}
	problem.Sure = fits
	return problem, nil
}

// NotThree returns the refusal for a text in which three matrices could not be found.
func NotThree() error {
	return refusal.New(refusal.Syntax, "this holds one matrix, or $A$, $B$ and $C$ cannot be told apart in it. Give each a title, such as “%s”.", "A =")
}

// layoutOf tries each layout in turn, the strictest first.
func layoutOf(text string) (layout, error) {
	if strings.Contains(text, `\begin{`) {
		return inRunningText(text, environments(text))
	}
	lines := strings.Split(text, "\n")
	if found, ok := contest(lines); ok {
		return found, nil
	}
	if found, ok := sideBySide(lines); ok {
		return found, nil
	}
	found, err := stacked(lines)
	if err != nil || len(found.blocks) >= 3 {
		return found, err
	}
	return inRunningText(text, bracketGroups(text))
}

// shapesOf tells whether the pieces make a product, and whether each is a single row.
func shapesOf(problem Problem, options read.Options) (fits, isFlat bool) {
	var results [3]read.Result
	for which, piece := range problem.Pieces {
		var err error
		if results[which], err = read.Text(piece.Text, options); err != nil {
			return false, false
		}
	}
	for which, reading := range settle.Readings(results) {
		if reading.Way != 0 {
			results[which] = results[which].As(reading)
		}
	}
	a, b, c := results[0].Matrix, results[1].Matrix, results[2].Matrix
	fits = a.Columns == b.Rows && c.Rows == a.Rows && c.Columns == b.Columns
	hasRows := func(piece Piece) bool { return strings.ContainsAny(strings.TrimSpace(piece.Text), "\n;") }
	return fits, !slices.ContainsFunc(problem.Pieces[:], hasRows)
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }
