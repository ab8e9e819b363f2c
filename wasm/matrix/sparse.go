package matrix

import (
	"math"
	"math/big"
	"slices"

	"freivalds/wasm/refusal"
)

// NewSparse makes a sparse matrix in which values[k] stands at (rowOf[k],
// columnOf[k]). Values that share a place add up. Its time and memory grow
// with the values and the rows, never with rows×columns. It keeps none
// of its arguments. A place outside the matrix is an Err.
func NewSparse(rows, columns int, rowOf, columnOf []int32, values Values, origin Origin) *Matrix {
	if err := checkPlaces(rows, columns, rowOf, columnOf, values); err != nil {
		return malformed(err)
	}
	order, starts := byRows(rowOf, rows)
	indices := picked(columnOf, order)
	var spare []uint64
	for i := range rows {
		spare = sortRow(indices[starts[i]:starts[i+1]], order[starts[i]:starts[i+1]], spare)
	}
	return compressed(rows, columns, starts, indices, values.pick(order), origin)
}

// compressed makes a sparse matrix of lists that are in order already. It keeps them.
func compressed(rows, columns int, starts, indices []int32, values Values, origin Origin) *Matrix {
	m := New(1, len(indices), values, origin)
	m.Rows, m.Columns = rows, columns
	m.starts, m.indices = starts, indices
	for i := range rows {
		m.longestRow = max(m.longestRow, m.Terms(i))
	}
	return m
}

func checkPlaces(rows, columns int, rowOf, columnOf []int32, values Values) *refusal.Error {
	if values == nil || rows < 0 || columns < 0 {
		return refusal.New(refusal.Syntax, "there are no entries.")
	}
	if len(rowOf) != values.Len() || len(columnOf) != values.Len() {
		return refusal.New(refusal.Syntax, "%d values have %d rows and %d columns to place them.", values.Len(), len(rowOf), len(columnOf))
	}
	for k, i := range rowOf {
		if j := columnOf[k]; i < 0 || int(i) >= rows || j < 0 || int(j) >= columns {
			return refusal.New(refusal.Syntax, "this place lies outside the %d×%d matrix.", rows, columns).AtEntry(int(i)+1, int(j)+1)
		}
	}
	return nil
}

// byRows is a stable counting sort. It lists the values' indices row by row, and gives where each row starts.
func byRows(rowOf []int32, rows int) (order, starts []int32) {
	starts = make([]int32, rows+2)
	for _, i := range rowOf {
		starts[i+2]++
	}
	for i := range rows {
		starts[i+2] += starts[i+1]
	}
	order = make([]int32, len(rowOf))
	for k, i := range rowOf {
		next := &starts[i+1]
		order[*next] = int32(k)
		*next++
	}
	return order, starts[:rows+1]
}

// sortRow sorts a row by column, and within a column by order. A row fits in the cache, whereas a second counting sort
// would access the whole matrix. It returns the scratch buffer for reuse.
func sortRow(columns, order []int32, spare []uint64) []uint64 {
	if slices.IsSorted(columns) {
		return spare
	}
	pairs := spare[:0]
	for k, j := range columns {
		pairs = append(pairs, uint64(j)<<32|uint64(order[k]))
	}
	slices.Sort(pairs)
	for k, pair := range pairs {
		columns[k], order[k] = int32(pair>>32), int32(pair)
	}
	return pairs
}

func (m *Matrix) transposedSparse() *Matrix {
	rowOf := make([]int32, len(m.indices))
	for i := range m.Rows {
		for k := m.starts[i]; k < m.starts[i+1]; k++ {
			rowOf[k] = int32(i)
		}
	}
	t := NewSparse(m.Columns, m.Rows, m.indices, rowOf, m.values, m.Origin)
	t.Named = m.Named
	return t
}

// Repeats counts the stored values that share their place with an earlier one.
func (m *Matrix) Repeats() (repeats int) {
	for i := 0; i < m.Rows && m.Sparse(); i++ {
		for k := m.starts[i] + 1; k < m.starts[i+1]; k++ {
			if m.indices[k] == m.indices[k-1] {
				repeats++
			}
		}
	}
	return repeats
}

// Summed is m with one stored value at each place. Values that share a place are added
// exactly, and only a sum of binary floats is then rounded, once. Adding them as
// floats would bring an error that grows with their number, and that no rule allows for.
func (m *Matrix) Summed() *Matrix {
	if m.Repeats() == 0 {
		return m
	}
	return m.eachPart(func(part Matrix) *Matrix {
		stored := part.values.Len()
		starts, indices, firsts := make([]int32, part.Rows+1), make([]int32, 0, stored), make([]int32, 0, stored+1)
		for i := range part.Rows {
			for k := part.starts[i]; k < part.starts[i+1]; k++ {
				if k == part.starts[i] || part.indices[k] != part.indices[k-1] {
					indices, firsts = append(indices, part.indices[k]), append(firsts, k)
				}
			}
			starts[i+1] = int32(len(indices))
		}
		bounds := append(firsts, int32(stored))
		summed := compressed(part.Rows, part.Columns, starts, indices, sumsOfRuns(part.values, bounds), part.Origin)
		summed.Named = part.Named
		return summed
	})
}

// sumsOfRuns adds up values[bounds[k]:bounds[k+1]] for each k.
func sumsOfRuns(values Values, bounds []int32) Values {
	switch values := values.(type) {
	case Slice[int32]:
		return integerSums(values, bounds)
	case Slice[float32]:
		return floatSums(values, bounds)
	case Slice[float64]:
		return floatSums(values, bounds)
	}
	numberAt := func(k int32) Number { return RatNumber(values.Rat(int(k))) }
	if written, isWritten := values.(*Written); isWritten {
		numberAt = func(k int32) Number { return written.Number(int(k)) }
	}
	var sums Written
	sums.Reserve(len(bounds) - 1)
	for run, from := range bounds[:len(bounds)-1] {
		sum := numberAt(from)
		for k := from + 1; k < bounds[run+1]; k++ {
			sum = sum.plus(numberAt(k))
		}
		sums.Append(sum)
	}
	return sums.Values()
}

// integerSums cannot overflow: fewer than 2^31 terms are each within ±2^31.
func integerSums(values Slice[int32], bounds []int32) Values {
	sums := make(Slice[int64], len(bounds)-1)
	for k := range sums {
		for _, v := range values[bounds[k]:bounds[k+1]] {
			sums[k] += int64(v)
		}
	}
	return Narrow(sums)
}

// plus returns the exact sum. A sum of decimals is a decimal, with the places of the longer one.
func (n Number) plus(other Number) Number {
	if n.NotFinite || other.NotFinite {
		v := n.float() + other.float()
		if math.IsNaN(v) {
			return Number{NotFinite: true}
		}
		return Number{NotFinite: true, Digits: 1, Negative: v < 0}
	}
	sum := new(big.Rat).Add(n.Rat(), other.Rat())
	exponent := min(n.Exponent, other.Exponent)
	digits := new(big.Rat).Mul(sum, Shifted(big.NewInt(1), -exponent))
	if !n.Decimal && !other.Decimal || !digits.IsInt() {
		return RatNumber(sum)
	}
	decimal := RatNumber(digits)
	if decimal.Big != nil {
		decimal.Big = sum
	}
	decimal.Decimal, decimal.Exponent = true, exponent
	return decimal
}

func floatSums[T float32 | float64](values Slice[T], bounds []int32) Slice[T] {
	// Every sum of fewer than 2^31 floats fits: their bits lie between 2^−1074 and 2^1024.
	const exactBits = 1074 + 1024 + 31
	sums := make(Slice[T], len(bounds)-1)
	var exact, term big.Float
	for k := range sums {
		run := values[bounds[k]:bounds[k+1]]
		// One addition rounds only once, and NaN and infinity have no exact sum.
		if len(run) <= 2 || slices.ContainsFunc(run, func(v T) bool { return !finite(float64(v)) }) {
			for _, v := range run {
				sums[k] += v
			}
			continue
		}
		exact.SetPrec(exactBits).SetInt64(0)
		for _, v := range run {
			exact.Add(&exact, term.SetFloat64(float64(v)))
		}
		nearest, _ := exact.Float64()
		if _, isSingle := any(sums).(Slice[float32]); isSingle {
			single, _ := exact.Float32() // by way of float64 it would be rounded twice
			nearest = float64(single)
		}
		sums[k] = T(nearest)
	}
	return sums
}
