package matrix

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// Origin is the type of number that a matrix arrived in.
type Origin int

// The binary float types are those from Float16 on.
const (
	Plain Origin = iota // integers, or numbers written out
	Real                // float64 by convention: JavaScript numbers, Matrix Market reals
	Float16
	Float32
	Float64
	BFloat16
	Float8E4M3
	Float8E5M2
	// The FNUZ forms have no infinity and no −0, and an exponent that is biased by one more.
	Float8E4M3FNUZ
	Float8E5M2FNUZ
)

// Matrix is a rectangle of numbers. For a complex matrix, methods that return numbers use only the real part, and methods
// that return text or a matrix cover both parts.
type Matrix struct {
	Rows, Columns int
	Origin        Origin
	// Named is the binary type that a printout says its numbers had, or Plain.
	Named  Origin
	Census Census
	// Imaginary is nil for a real matrix. Complex sets it.
	Imaginary *Matrix
	// Batch is nil for one matrix. Otherwise it is the dimensions of a batch, whose pages are each Rows×Columns and follow
	// one another in Values. Methods that take a row refer to the first page.
	Batch []int

	values   Values
	byColumn bool
	err      error

	// A sparse matrix keeps row i at starts[i]:starts[i+1] of values, with
	// each value's column in indices. Values that share a place add up.
	starts, indices []int32
	longestRow      int

	ofParts []Census // of the real and the imaginary part, if InForm made it of both
	blocks  *blocks  // nil unless InBlocks made it
}

// New makes a dense matrix of values in row order. It keeps the values, without
// a copy, so the caller must not change them while the matrix is in use.
// If they are not rows×columns in number, Err says so.
func New(rows, columns int, values Values, origin Origin) *Matrix {
	switch {
	case values == nil || rows < 0 || columns < 0:
		return malformed(refusal.New(refusal.Syntax, "there are no entries."))
	case values.Len() != rows*columns:
		return malformed(refusal.New(refusal.Syntax, "%d×%d needs %d entries, but %d were given.", rows, columns, rows*columns, values.Len()))
	}
	return &Matrix{Rows: rows, Columns: columns, Origin: origin, Census: values.census(), values: values}
}

// malformed returns an empty matrix whose Err is err.
func malformed(err *refusal.Error) *Matrix {
	return &Matrix{Census: Census{Whole: true, NotFinite: -1}, values: Slice[int32]{}, err: err}
}

// Err reports invalid input to m's constructor, or that m is nil or empty. Checking a product calls Err first, so callers
// need not.
func (m *Matrix) Err() error {
	switch {
	case m == nil:
		return refusal.New(refusal.Syntax, "it is nil.")
	case m.err != nil:
		unshared := *refusal.From(m.err) // callers add the matrix's name to it
		return &unshared
	case m.values == nil || m.Rows < 1 || m.Columns < 1:
		return refusal.New(refusal.Syntax, "there are no entries.")
	}
	return nil
}

// FromRats makes a dense matrix of exact numbers in row order. It does not keep the slice,
// but it keeps the numbers in it, so the caller must not change those. A nil among them is an Err.
func FromRats(rows, columns int, entries []*big.Rat) *Matrix {
	var written Written
	for k, r := range entries {
		if r == nil {
			return malformed(refusal.New(refusal.Syntax, "this entry is nil.").AtEntry(k/max(columns, 1)+1, k%max(columns, 1)+1))
		}
		written.Append(RatNumber(r))
	}
	return New(rows, columns, written.Values(), Plain)
}

// FromRows makes a small matrix from a literal, which it copies. Rows of unequal length are an Err.
func FromRows(rows [][]int) *Matrix {
	if len(rows) == 0 {
		return New(0, 0, nil, Plain)
	}
	columns := len(rows[0])
	var values Slice[int64]
	for i, row := range rows {
		if len(row) != columns {
			return malformed(refusal.New(refusal.Syntax, "this row has %s, but the first has %d.",
				say.Entries(len(row)), columns).AtEntry(i+1, 0))
		}
		for _, v := range row {
			values = append(values, int64(v))
		}
	}
	return New(len(rows), columns, Narrow(values), Plain)
}

// Values are the stored numbers, in the order of the layout.
func (m *Matrix) Values() Values { return m.values }

// Sparse tells whether only the non-zero entries are stored.
func (m *Matrix) Sparse() bool { return m.starts != nil }

// Shape is the size as people write it: 2×3.
func (m *Matrix) Shape() string { return strconv.Itoa(m.Rows) + "×" + strconv.Itoa(m.Columns) }

// Transposed shares the storage of a dense matrix, and copies a sparse one or a batch. It does not conjugate.
func (m *Matrix) Transposed() *Matrix {
	return m.eachPart(func(t Matrix) *Matrix {
		switch {
		case t.Sparse():
			return t.transposedSparse()
		case t.Batch != nil:
			return t.transposedBatch()
		}
		t.Rows, t.Columns, t.byColumn = t.Columns, t.Rows, !t.byColumn
		return &t
	})
}

// over returns a matrix with m's layout and the given values. It keeps m's Census.
func (m *Matrix) over(values Values) *Matrix {
	view := *m
	view.values = values
	return &view
}

// row locates the stored values of row i: count of them, stride apart.
func (m *Matrix) row(i int) (start, stride, count int) {
	switch {
	case m.Sparse():
		return int(m.starts[i]), 1, int(m.starts[i+1] - m.starts[i])
	case m.byColumn:
		return i, m.Rows, m.Columns
	case m.blocks != nil:
		rows, columns := m.blocks.rows, m.blocks.columns
		return (m.blocks.list[i/rows].Page*rows + i%rows) * columns, 1, columns
	}
	return i * m.Columns, 1, m.Columns
}

// Terms is the number of values stored in row i.
func (m *Matrix) Terms(i int) int {
	switch {
	case m.Sparse():
		return int(m.starts[i+1] - m.starts[i])
	case m.blocks != nil:
		return m.blocks.columns
	}
	return m.Columns
}

// MostTerms is the most values that any row stores.
func (m *Matrix) MostTerms() int {
	if m.Sparse() {
		return m.longestRow
	}
	return m.Terms(0)
}

// Row visits the stored values of row i: the column of each, and its index in Values.
func (m *Matrix) Row(i int) func(yield func(column, index int) bool) {
	return func(yield func(int, int) bool) {
		start, stride, count := m.row(i)
		first := m.firstColumn(i)
		for k := range count {
			column := first + k
			if m.Sparse() {
				column = int(m.indices[start+k])
			}
			if !yield(column, start+k*stride) {
				return
			}
		}
	}
}

// Place is the row and column of the stored value at index.
func (m *Matrix) Place(index int) (row, column int) {
	switch {
	case m.Sparse():
		next, _ := slices.BinarySearch(m.starts, int32(index+1))
		return next - 1, int(m.indices[index])
	case m.byColumn:
		return index % m.Rows, index / m.Rows
	case m.blocks != nil:
		return index / m.blocks.columns % m.blocks.rows, index % m.blocks.columns // within its page
	}
	return index / m.Columns, index % m.Columns
}

// span gives the indices of the values that add up to entry (i, j).
func (m *Matrix) span(i, j int) (from, to int) {
	start, stride, count := m.row(i)
	if !m.Sparse() {
		k := j - m.firstColumn(i)
		if k < 0 || k >= count {
			return start, start // outside the row's block
		}
		return start + k*stride, start + k*stride + 1
	}
	columns := m.indices[start : start+count]
	from, _ = slices.BinarySearch(columns, int32(j))
	to, _ = slices.BinarySearch(columns, int32(j+1))
	return start + from, start + to
}

// At is the exact value of a finite entry. The caller must not change it.
func (m *Matrix) At(i, j int) *big.Rat {
	from, to := m.span(i, j)
	if to == from+1 {
		return m.values.Rat(from)
	}
	sum := new(big.Rat)
	for k := from; k < to; k++ {
		sum.Add(sum, m.values.Rat(k))
	}
	return sum
}

// Float is an entry as a float64.
func (m *Matrix) Float(i, j int) float64 {
	var sum float64
	var one [1]float64
	for k, to := m.span(i, j); k < to; k++ {
		m.values.Floats(one[:], k, 1)
		sum += one[0]
	}
	return sum
}

// Nearest is the float64 nearest to an entry, which Float may miss by a few units.
func (m *Matrix) Nearest(i, j int) float64 {
	v, _ := m.At(i, j).Float64()
	return v
}

// StoredFloats is the values that row i stores, as float64s.
func (m *Matrix) StoredFloats(i int) []float64 {
	start, stride, count := m.row(i)
	stored := make([]float64, count)
	m.values.Floats(stored, start, stride)
	return stored
}

// RowFloats is row i in full, as float64s.
func (m *Matrix) RowFloats(i int) []float64 {
	stored := m.StoredFloats(i)
	if !m.Sparse() && m.blocks == nil {
		return stored
	}
	full := make([]float64, m.Columns)
	if m.blocks != nil {
		copy(full[m.firstColumn(i):], stored)
		return full
	}
	for k, v := range stored {
		full[m.indices[int(m.starts[i])+k]] += v
	}
	return full
}

// AppendText appends an entry: an exact one as an integer or a reduced
// fraction, a float as JavaScript would parse it.
func (m *Matrix) AppendText(text []byte, i, j int) []byte {
	if m.Imaginary != nil {
		return append(text, ComplexText(m.RealPart().Text(i, j), m.Imaginary.Text(i, j))...)
	}
	from, to := m.span(i, j)
	if to == from+1 {
		return m.values.appendText(text, from)
	}
	if from == to {
		return append(text, '0')
	}
	if v := m.Float(i, j); m.Origin >= Float16 || m.Census.NotFinite >= 0 && !finite(v) {
		return AppendFloat(text, v)
	}
	return append(text, m.At(i, j).RatString()...)
}

// Text is AppendText as a string.
func (m *Matrix) Text(i, j int) string { return string(m.AppendText(nil, i, j)) }

// Typed is an entry as one would type it: a decimal keeps its digits, and
// a float has as many as its type needs.
func (m *Matrix) Typed(i, j int) string {
	if m.Imaginary != nil {
		return ComplexText(m.RealPart().Typed(i, j), m.Imaginary.Typed(i, j))
	}
	if written, ok := m.values.(*Written); ok {
		if from, to := m.span(i, j); to == from+1 {
			return written.typed(from)
		}
	}
	// Nine digits at most tell a float32, and any narrower float, from its neighbours.
	isNarrow := m.Origin >= Float16 && m.Origin != Float64
	if v := m.Float(i, j); isNarrow && v != math.Trunc(v) && float64(float32(v)) == v {
		shortest, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', -1, 32), 64)
		return FormatFloat(shortest)
	}
	return m.Text(i, j)
}

// Cells is the whole matrix as one would type it.
func (m *Matrix) Cells() [][]string {
	cells := make([][]string, m.Rows)
	for i := range cells {
		cells[i] = make([]string, m.Columns)
		for j := range cells[i] {
			cells[i][j] = m.Typed(i, j)
		}
	}
	return cells
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
