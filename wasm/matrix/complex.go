package matrix

import (
	"math/big"
	"slices"
	"strings"

	"freivalds/wasm/refusal"
)

// Complex puts two real matrices of one shape together, and keeps both. If their shapes differ, Err says so.
func Complex(re, im *Matrix) *Matrix {
	for _, part := range []*Matrix{re, im} {
		if err := part.Err(); err != nil {
			return malformed(refusal.From(err))
		}
	}
	if re.Shape() != im.Shape() || !slices.Equal(re.Batch, im.Batch) || re.Imaginary != nil || im.Imaginary != nil {
		return malformed(refusal.New(refusal.Syntax, "its real and imaginary parts must be real matrices of one shape."))
	}
	both := *re
	both.Imaginary = im
	return &both
}

// RealPart is m without its Imaginary part.
func (m *Matrix) RealPart() *Matrix {
	re := *m
	re.Imaginary = nil
	return &re
}

// eachPart changes the real and the imaginary part alike.
func (m *Matrix) eachPart(change func(part Matrix) *Matrix) *Matrix {
	changed := change(*m.RealPart())
	if m.Imaginary != nil {
		changed.Imaginary = change(*m.Imaginary)
	}
	return changed
}

// ComplexText joins the texts of two parts: 1/2-3i. It leaves out a part that is a plain 0.
func ComplexText(re, im string) string {
	switch {
	case im == "0":
		return re
	case re == "0":
		return im + "i"
	case strings.HasPrefix(im, "-"):
		return re + im + "i"
	}
	return re + "+" + im + "i"
}

// Form is a way of writing the complex matrix P + iQ as a real one, so that complex products become real ones:
//
//	(P + iQ)(R + iS) = U + iV   if and only if   [P −Q; Q P]·[R; S] = [U; V].
//
// Each entry says what a block holds: 1 for P, 2 for Q, and a minus sign for the negated part.
type Form [][]int

// The forms of a left factor, and of a right factor or a product, with their conjugates.
var (
	LeftForm           = Form{{1, -2}, {2, 1}}
	RightForm          = Form{{1}, {2}}
	ConjugateLeftForm  = Form{{1, 2}, {-2, 1}}
	ConjugateRightForm = Form{{1}, {-2}}
)

// InForm is a real or complex matrix in a real form, or a batch page by page.
// Dense binary floats and small integers are not copied.
func (m *Matrix) InForm(form Form) *Matrix {
	stack := m.Stacked()
	view := &formed{parts: [2]*Matrix{stack.RealPart(), stack.Imaginary}, form: form, pageRows: m.Rows}
	rows, columns := len(form)*stack.Rows, len(form[0])*m.Columns
	var flat *Matrix
	switch {
	case view.some((*Matrix).Sparse):
		rowOf, columnOf, values := view.stored()
		flat = NewSparse(rows, columns, rowOf, columnOf, values, m.Origin)
	case view.some(func(part *Matrix) bool { return !part.fitsFloats() }):
		flat = New(rows, columns, view.pick(inRowOrder([]int{rows * columns}, []int{1})), m.Origin)
	default:
		flat = New(rows, columns, view, m.Origin)
	}
	flat.Named = m.Named
	if m.Imaginary != nil {
		flat.ofParts = []Census{m.Census, m.Imaginary.Census}
	}
	return flat.AsBatch(m.Batch)
}

// CensusOfParts returns the censuses of the real and the imaginary part of a complex matrix in a Form, and otherwise nil.
func (m *Matrix) CensusOfParts() []Census { return m.ofParts }

// fitsFloats tells whether m's values are exactly what Floats gives.
func (m *Matrix) fitsFloats() bool {
	switch StoredAs(m.values).(type) {
	case Slice[float32], Slice[float64], Slice[int32]:
		return true
	}
	return false
}

// formed is the Values of a Form, in row order. The imaginary part may be nil, for zeros.
type formed struct {
	parts    [2]*Matrix
	form     Form
	pageRows int
}

func (f *formed) some(is func(*Matrix) bool) bool {
	return is(f.parts[0]) || f.parts[1] != nil && is(f.parts[1])
}

func (f *formed) Len() int {
	return len(f.form) * len(f.form[0]) * f.parts[0].Rows * f.parts[0].Columns
}

// block is the part that stands in a block of the form, and whether it is negated.
func (f *formed) block(down, across int) (part *Matrix, negated bool) {
	code := f.form[down][across]
	return f.parts[max(code, -code)-1], code < 0
}

// source is where the k-th value comes from: row i and column j of a dense part.
func (f *formed) source(k int) (part *Matrix, negated bool, i, j int) {
	columns := f.parts[0].Columns
	row, column := k/(columns*len(f.form[0])), k%(columns*len(f.form[0]))
	band := row / f.pageRows
	part, negated = f.block(band%len(f.form), column/columns)
	return part, negated, band/len(f.form)*f.pageRows + row%f.pageRows, column % columns
}

func (f *formed) Floats(out []float64, start, stride int) {
	for len(out) > 0 {
		part, negated, i, j := f.source(start)
		// Values that follow one another come from one part, up to the end of its row.
		run := out[:1]
		if stride == 1 {
			run = out[:min(len(out), f.parts[0].Columns-j)]
		}
		if part == nil {
			clear(run)
		} else {
			first, step, _ := part.row(i)
			part.values.Floats(run, first+j*step, step)
		}
		for k := 0; negated && k < len(run); k++ {
			run[k] = -run[k]
		}
		out, start = out[len(run):], start+len(run)*stride
	}
}

func (f *formed) Rat(k int) *big.Rat { return f.pick([]int32{int32(k)}).Rat(0) }

func (f *formed) appendText(text []byte, k int) []byte {
	return f.pick([]int32{int32(k)}).appendText(text, 0)
}

func (f *formed) pick(order []int32) Values {
	add, values := f.collector()
	for _, k := range order {
		part, negated, i, j := f.source(int(k))
		index := 0
		if part != nil {
			index, _ = part.span(i, j)
		}
		add(part, index, negated)
	}
	return values()
}

// stored lists what the parts store, with its places in the form.
func (f *formed) stored() (rowOf, columnOf []int32, _ Values) {
	add, values := f.collector()
	for down := range f.form {
		for across := range f.form[down] {
			part, negated := f.block(down, across)
			for i := 0; part != nil && i < part.Rows; i++ {
				for j, index := range part.Row(i) {
					rowOf, columnOf = append(rowOf, int32(down*part.Rows+i)), append(columnOf, int32(across*part.Columns+j))
					add(part, index, negated)
				}
			}
		}
	}
	return rowOf, columnOf, values()
}

// collector gathers values of the parts into a list without loss of precision. A nil part gives a zero.
func (f *formed) collector() (add func(part *Matrix, index int, negated bool), values func() Values) {
	if !f.some(func(part *Matrix) bool { return !part.fitsFloats() }) {
		var floats Slice[float64]
		return func(part *Matrix, index int, negated bool) {
			floats = append(floats, 0)
			last := floats[len(floats)-1:]
			if part != nil {
				part.values.Floats(last, index, 1)
			}
			if negated {
				last[0] = -last[0]
			}
		}, func() Values { return floats }
	}
	var written Written
	return func(part *Matrix, index int, negated bool) {
		var n Number
		if part != nil {
			n = numberAt(part.values, index)
		}
		if negated {
			n = n.Negated()
		}
		written.Append(n)
	}, written.Values
}

// numberAt is any value as a Number.
func numberAt(values Values, index int) Number {
	if written, ok := values.(*Written); ok {
		return written.Number(index)
	}
	var v [1]float64
	if values.Floats(v[:], index, 1); IsBinary(values) && !finite(v[0]) {
		if v[0] > 0 || v[0] < 0 {
			return Number{NotFinite: true, Digits: 1, Negative: v[0] < 0}
		}
		return Number{NotFinite: true}
	}
	n := RatNumber(values.Rat(index))
	n.Binary = n.Big != nil && IsBinary(values)
	return n
}

// finite returns the same form with zeros in place of NaN and infinity.
func (f *formed) finite() *formed {
	zeroed := *f
	for k, part := range f.parts {
		if part != nil {
			zeroed.parts[k] = part.Finite()
		}
	}
	return &zeroed
}

func (f *formed) census() Census {
	c := f.parts[0].Census
	if im := f.parts[1]; im != nil {
		c.Max, c.Whole, c.Inexact = max(c.Max, im.Census.Max), c.Whole && im.Census.Whole, c.Inexact || im.Census.Inexact
	}
	c.NotFinite = -1
	if finite(c.Max) {
		return c
	}
	for start, part := range Chunks(f) {
		if k := slices.IndexFunc(part, func(v float64) bool { return !finite(v) }); k >= 0 {
			c.NotFinite = start + k
			break
		}
	}
	return c
}

// IsBinary tells whether some values are binary floats, whether stored as such or seen in a Form.
func IsBinary(values Values) bool {
	switch StoredAs(values).(type) {
	case Slice[float32], Slice[float64], *formed:
		return true
	}
	return false
}
