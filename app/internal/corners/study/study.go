// Package study is the state of the Geometry tab: the error D = AB − C, which the reader may edit.
// The other tabs that teach draw from it too. It is plain Go, and package corners draws it.
package study

import (
	"math/big"

	"freivalds/app/figure"
	"freivalds/app/internal/editor"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/worker"
)

// Page is what a study needs of the problem on screen.
type Page interface {
	IsBatch() bool
	SetCell(which, row, column int, text string)
	// AfterTyping does something once a message would no longer interrupt a number half typed.
	AfterTyping(do func())
}

// Lesson is what the pictures are drawn from.
type Lesson struct {
	// Study is of the present problem unless Stale: then it only keeps the
	// figures in place, dimmed, until its successor arrives.
	Study *worker.Study
	Stale bool
	// StudyFailure says why a valid problem could not be studied.
	StudyFailure *worker.Failure

	Turn figure.Turn
	// Draft is the entry of D that is being typed, which may not be a number yet.
	Draft *Draft
	// Row and Column choose an entry of D for the proofs, and X a corner.
	Row, Column int
	X           geometry.Corner

	page Page
}

// Draft is an entry of D as typed.
type Draft struct {
	Row, Column int
	Text        string
	Failure     *worker.Failure
}

// New is the lesson of a page that has no study yet.
func New(page Page) Lesson { return Lesson{page: page} }

// TakeStudy keeps the worker's answer. The first study of a problem also chooses the corner that the proofs begin at.
func (l *Lesson) TakeStudy(response worker.Response) {
	if study := response.Study; l.Study == nil && study != nil && study.Columns <= figure.MaxCube {
		l.X = openingCorner(study)
	}
	l.Study, l.StudyFailure, l.Stale = response.Study, response.Error, false
}

// openingCorner is a fooled corner if there is one, but never zero, which turns every number of a demonstration into 0.
func openingCorner(study *worker.Study) geometry.Corner {
	allOnes := geometry.Corner(1<<study.Columns - 1)
	for x := allOnes; x > 0; x-- {
		if study.Fooled(x) {
			return x
		}
	}
	return allOnes
}

// OutdateStudy is called when the matrices change.
func (l *Lesson) OutdateStudy() { l.Stale, l.StudyFailure, l.Draft = true, nil, nil }

// DropStudy is called when a whole new problem comes. The cube stays turned as it is.
func (l *Lesson) DropStudy() { l.Study, l.Row, l.Column, l.X = nil, 0, 0, 0 }

// DifferenceCells is D, with any entry that is being typed.
func (l *Lesson) DifferenceCells() [][]string {
	cells := editor.Cloned(l.Study.Difference)
	if d := l.Draft; d != nil && d.Row < len(cells) && d.Column < len(cells[0]) {
		cells[d.Row][d.Column] = d.Text
	}
	return cells
}

// SetDifference takes what was typed in D, and makes C follow: C = AB − D.
func (l *Lesson) SetDifference(i, j int, text string) {
	if l.Study == nil || l.page.IsBatch() || i >= len(l.Study.Product) || j >= l.Study.Columns {
		return
	}
	draft := &Draft{Row: i, Column: j, Text: text}
	if d, err := read.Number(text); err != nil {
		failure := worker.Failed(refusal.From(err).AtEntry(i+1, j+1).In("D"))
		l.page.AfterTyping(func() { draft.Failure = failure })
	} else if product, ok := new(big.Rat).SetString(l.Study.Product[i][j]); ok {
		l.Study.Difference[i][j] = d.RatString()
		l.page.SetCell(freivalds.C, i, j, product.Sub(product, d).RatString())
	}
	l.Draft = draft
}
