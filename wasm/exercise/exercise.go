// Package exercise makes seeded exercises, and has the core judge the answers.
//
// A kind and a number give the same exercise for good, since a class shares
// it by a link. Texts are in the notation of figure.Prose.
package exercise

import (
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/matrix"
	"freivalds/wasm/random"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// Kinds are the kinds of exercise, by their names in the link.
var Kinds = []string{"trial", "fooled", "corners", "half", "zero", "target", "seed", "order"}

// Form is how an answer is entered.
type Form int

// The forms of answer.
const (
	Vectors Form = iota // one row of the answer for each label, shown as a column
	Matrix
	Corners // one row, with "1" at each marked geometry.Corner
	Order   // one row, with the numbers of the chosen Steps, from 1
)

// Exercise is one task.
type Exercise struct {
	Task   string
	Given  []string // formulas
	Form   Form
	Labels []string
	Start  [][]string // the answer before the student touches it
	Hint   string
	// Solution is the working, and Model an answer that it leads to.
	Solution []string
	Model    [][]string
	// Steps are the sentences to choose from, if the Form is Order.
	Steps []string
	// Verdict is Passes or Fails if the student is asked for one, and otherwise "".
	Verdict string

	judge   func(answer [][]*big.Rat) Judgement
	explain func(answer [][]*big.Rat) Evidence
}

// Judgement is what the core makes of an answer. Its reason is plain text.
type Judgement struct {
	Right  bool
	Reason string
}

func right(format string, args ...any) Judgement {
	return Judgement{true, say.Text(format, args...)}
}
func wrong(format string, args ...any) Judgement {
	return Judgement{false, say.Text(format, args...)}
}

// New makes the exercise of one of Kinds that has a number, which may be any text.
func New(kind, number string) *Exercise {
	makers := []func(*random.Stream) *Exercise{trialByHand, findFooled, markCorners, foolHalf, foolOnlyZero, reachTarget, beatSeed, orderProof}
	return makers[max(0, slices.Index(Kinds, kind))](random.New("exercise "+kind, number))
}

// Dimension is that of the cube whose corners are to be marked.
func (e *Exercise) Dimension() int { return bits.Len(uint(len(e.Start[0]))) - 1 }

// Judge checks an answer that Fits.
func (e *Exercise) Judge(answer [][]string) Judgement {
	numbers, unread := e.numbers(answer)
	if unread != nil {
		return Judgement{false, unread.reason}
	}
	judged := e.judge(numbers)
	if fault := e.verdictFault(answer); judged.Right && fault != "" {
		return Judgement{false, fault}
	}
	return judged
}

// Place is an entry of an answer, counted from 0.
type Place struct{ Row, Column int }

// unreadable is an entry that is no number.
type unreadable struct {
	Place
	reason string
}

// numbers reads an answer, without its verdict.
func (e *Exercise) numbers(answer [][]string) ([][]*big.Rat, *unreadable) {
	numbers := make([][]*big.Rat, min(len(answer), len(e.Start)))
	for i := range numbers {
		for j, cell := range answer[i] {
			v, err := read.Number(cell)
			if err != nil {
				return nil, &unreadable{Place{i, j}, e.whyUnread(i, j, refusal.From(err).Cause)}
			}
			numbers[i] = append(numbers[i], v)
		}
	}
	return numbers, nil
}

func (e *Exercise) whyUnread(i, j int, cause string) string {
	switch e.Form {
	case Vectors:
		return say.Text("Entry %d of %s: %s", j+1, say.Symbols(e.Labels[i]), cause)
	case Order:
		return say.Text("The proof has no step %d yet.", j+1)
	}
	return say.Text("Row %d, column %d: %s", i+1, j+1, cause)
}

// grid is a small matrix of integers.
type grid [][]int

func drawn(stream *random.Stream, rows, columns, low, high int) grid {
	g := make(grid, rows)
	for i := range g {
		for range columns {
			g[i] = append(g[i], stream.Between(low, high))
		}
	}
	return g
}

func (g grid) times(h grid) grid {
	product := make(grid, len(g))
	for i := range g {
		product[i] = make([]int, len(h[0]))
		for k := range h {
			for j := range h[k] {
				product[i][j] += g[i][k] * h[k][j]
			}
		}
	}
	return product
}

// minus subtracts rows from the first rows of g.
func (g grid) minus(rows ...[]int) grid {
	difference := make(grid, len(g))
	for i := range g {
		difference[i] = slices.Clone(g[i])
		for j := 0; i < len(rows) && j < len(g[i]); j++ {
			difference[i][j] -= rows[i][j]
		}
	}
	return difference
}

func (g grid) cells() [][]string {
	cells := make([][]string, len(g))
	for i, row := range g {
		for _, v := range row {
			cells[i] = append(cells[i], strconv.Itoa(v))
		}
	}
	return cells
}

// String is the matrix as a formula.
func (g grid) String() string { return bracketed(g.cells()) }

func blank(rows, columns int) [][]string {
	cells := make([][]string, rows)
	for i := range cells {
		cells[i] = make([]string, columns)
	}
	return cells
}

func tuple(entries []string) string { return "(" + strings.Join(entries, ", ") + ")" }

func problem(a, b grid, c *matrix.Matrix) freivalds.Problem {
	return freivalds.Problem{matrix.FromRows(a), matrix.FromRows(b), c}
}

// must unwraps a call to the core that cannot fail on an exercise's own matrices.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func difference(p freivalds.Problem) *geometry.Difference {
	return must(geometry.Of(p[freivalds.A], p[freivalds.B], p[freivalds.C], nil, nil))
}

// trial runs one 0/1 vector through the core.
func trial(p freivalds.Problem, x geometry.Corner) (bx, abx, cx []string, passed bool) {
	w := must(freivalds.NewCheck(p, freivalds.Options{})).Inspect(x.Vector(p[freivalds.B].Columns), 0)
	return w.BX.Texts(), w.ABX.Texts(), w.CX.Texts(), w.Passed
}

func entries(x geometry.Corner, p int) []string { return strings.Split(x.Name(p), "") }

// fooledCorners lists the corners that a problem's trials pass at.
func fooledCorners(p freivalds.Problem) (corners []geometry.Corner) {
	for corner, fooled := range difference(p).Fooled() {
		if fooled {
			corners = append(corners, geometry.Corner(corner))
		}
	}
	return corners
}
