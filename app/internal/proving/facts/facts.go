// Package facts is the state of the Proof tab: the step on screen, and the reader's own numbers for it.
// It is plain Go, and package proving draws it.
package facts

import (
	"math/big"
	"strconv"

	"freivalds/app/figure"
	"freivalds/app/internal/corners/study"
	"freivalds/app/internal/editor"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/read"
	"freivalds/wasm/worker"
)

// Page is what the proofs need of the page around them.
type Page interface {
	Shape() (rows, inner, columns int, known bool)
	Arithmetic() string
	// Spelled is a matrix with its entries written out.
	Spelled(which int) worker.Source
	// Step is the step that the link names, from 1. ShowStep changes it.
	Step() string
	ShowStep(proof, step string)
}

// Tab steps through the proofs.
type Tab struct {
	page   Page
	lesson *study.Lesson
	latest *Facts // kept for while the study is stale
}

// New is the tab of a page, with the lesson that holds its D.
func New(page Page, lesson *study.Lesson) Tab { return Tab{page: page, lesson: lesson} }

// Facts are the student's own numbers, as the proofs use them.
type Facts struct {
	M, N, P int
	D       *geometry.Difference
	// I and J are the chosen entry of D. It is not zero, unless D is.
	I, J int
	X    geometry.Corner
	// Trial is the trial with X, and ProductX is (AB)x.
	Trial    *freivalds.Working
	ProductX []freivalds.Entry
	Fooled   int
}

// Facts are nil unless the problem is small enough to follow by hand.
func (t *Tab) Facts() *Facts {
	studied := t.lesson.Study
	if studied == nil || studied.Columns > figure.MaxCube || studied.Rows > editor.MaxGridRows {
		return nil
	}
	if t.lesson.Stale {
		return t.latest
	}
	f := &Facts{X: t.lesson.X & (1<<studied.Columns - 1), I: t.lesson.Row, J: t.lesson.Column}
	f.M, f.N, f.P, _ = t.page.Shape()
	f.Fooled, _ = strconv.Atoi(studied.Count)
	options, err := freivalds.Settings{Arithmetic: t.page.Arithmetic()}.Options()
	f.D = geometry.FromRows(parsed(studied.Difference), options.Arithmetic.Modulus())
	if (f.I >= f.M || f.J >= f.P || f.D.At(f.I, f.J).Sign() == 0) && !studied.Right {
		f.I, f.J = studied.Errors[0].Row, studied.Errors[0].Column
	}
	a, b := t.Studied(freivalds.A), t.Studied(freivalds.B)
	f.Trial = tried(f.X, options, a, b, t.Studied(freivalds.C))
	withProduct := tried(f.X, options, a, b, worker.Source{Cells: studied.Product})
	if err != nil || f.Trial == nil || withProduct == nil {
		return nil
	}
	f.ProductX, t.latest = withProduct.CX.Entries, f
	return f
}

// Studied is Spelled for the product that the Study is of, which may be one of a batch.
func (t *Tab) Studied(which int) worker.Source {
	if t.lesson.Study != nil && t.lesson.Study.Pages != nil {
		return t.lesson.Study.Pages[which]
	}
	return t.page.Spelled(which)
}

// parsed reads numbers that the core wrote.
func parsed(cells [][]string) (rows [][]*big.Rat) {
	for i, row := range cells {
		rows = append(rows, nil)
		for _, cell := range row {
			v, _ := new(big.Rat).SetString(cell)
			rows[i] = append(rows[i], v)
		}
	}
	return rows
}

// tried runs one trial here in the page, or is nil if it cannot.
func tried(corner geometry.Corner, options freivalds.Options, matrices ...worker.Source) *freivalds.Working {
	var problem freivalds.Problem
	for which, source := range matrices {
		result, err := read.Cells(source.Cells, source.Reading)
		if err != nil {
			return nil
		}
		problem[which] = result.Matrix
	}
	check, err := freivalds.NewCheck(problem, options)
	if err != nil {
		return nil
	}
	return check.Inspect(corner.Vector(problem[freivalds.B].Columns), 0)
}

// W is w for a corner: row I of D times x, without the term of column J.
func (f *Facts) W(x geometry.Corner) *big.Rat { return f.D.RowTimes(f.I, x&^(1<<f.J)) }

// Case is the corners that have w = 0, or those that have w ≠ 0.
type Case struct {
	Corners []geometry.Corner
	Zeros   int // of them, how many have r_i = 0
}

// Cases sorts every corner by its w.
func (f *Facts) Cases() (wIsZero, wIsNot Case) {
	for x := range geometry.Corner(1 << f.P) {
		c := &wIsNot
		if f.W(x).Sign() == 0 {
			c = &wIsZero
		}
		if c.Corners = append(c.Corners, x); f.D.RowTimes(f.I, x).Sign() == 0 {
			c.Zeros++
		}
	}
	return wIsZero, wIsNot
}

// ChooseAxis picks the first entry of a column of D that is not zero.
func (t *Tab) ChooseAxis(f *Facts, j int) {
	for i := range f.M {
		if f.D.At(i, j).Sign() != 0 {
			t.lesson.Row, t.lesson.Column = i, j
			return
		}
	}
}

// NextFooled is the first fooled corner after X, going round. There is one, as zero always is.
func (f *Facts) NextFooled() geometry.Corner {
	fooled := f.D.Fooled()
	for x := f.X + 1; int(x) < len(fooled); x++ {
		if fooled[x] {
			return x
		}
	}
	return 0
}

// NextWrongEntry picks the next entry of D that is not zero, row by row and going round.
func (t *Tab) NextWrongEntry(f *Facts) {
	entries := f.M * f.P
	for step := 1; step < entries; step++ {
		at := (f.I*f.P + f.J + step) % entries
		if f.D.At(at/f.P, at%f.P).Sign() != 0 {
			t.lesson.Row, t.lesson.Column = at/f.P, at%f.P
			return
		}
	}
}

// StepIndex is the step on screen, from 0, of a proof that has so many.
func (t *Tab) StepIndex(steps int) int {
	step, _ := strconv.Atoi(t.page.Step())
	return max(1, min(step, steps)) - 1
}

// GoToStep shows a step of a proof, counted from 0.
func (t *Tab) GoToStep(proof string, step int) {
	t.page.ShowStep(proof, strconv.Itoa(step+1))
}
