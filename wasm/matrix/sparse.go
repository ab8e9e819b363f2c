package matrix

import (
	"math"
	"math/big"
	"slices"

	"freivalds/wasm/refusal"
)

// NewSparse makes a sparse matrix in which values[k] stands at (rowOf[k],
// columnOf[k]). Values that share a place add up. It takes time and memory in
// proportion to the values and the sides, never to rows×columns. It keeps none
// of its arguments. A place outside the matrix is an Err.
func NewSparse(rows, columns int, rowOf, columnOf []int32, values Values, origin Origin) *Matrix {
	if err := checkPlaces(rows, columns, rowOf, columnOf, values); err != nil {
		return malformed(err)
	}
	// Two stable counting sorts leave each row in order of its columns.
	byColumn, _ := countingSort(nil, columnOf, columns)
	order, starts := countingSort(byColumn, rowOf, rows)

	m := New(1, len(order), values.pick(order), origin)
	m.Rows, m.Columns = rows, columns
	m.starts, m.indices = starts, byColumn
	for k, from := range order {
		m.indices[k] = columnOf[from]
	}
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

// countingSort orders items (nil for 0, 1, 2, …) by their keys, and gives
// where each key's run starts.
func countingSort(items, keys []int32, keyCount int) (order, starts []int32) {
	starts = make([]int32, keyCount+2)
	for _, key := range keys {
		starts[key+2]++
	}
	for key := range keyCount {
		starts[key+2] += starts[key+1]
	}
	order = make([]int32, len(keys))
	for k := range keys {
		item := int32(k)
		if items != nil {
			item = items[k]
		}
		next := &starts[keys[item]+1]
		order[*next] = item
		*next++
	}
	return order, starts[:keyCount+1]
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
		var rowOf, columnOf, firsts []int32
		for i := range part.Rows {
			for k := part.starts[i]; k < part.starts[i+1]; k++ {
				if k == part.starts[i] || part.indices[k] != part.indices[k-1] {
					rowOf, columnOf, firsts = append(rowOf, int32(i)), append(columnOf, part.indices[k]), append(firsts, k)
				}
			}
		}
		bounds := append(firsts, int32(part.values.Len()))
		summed := NewSparse(part.Rows, part.Columns, rowOf, columnOf, sumsOfRuns(part.values, bounds), part.Origin)
		summed.Named = part.Named
		return summed
	})
}

// sumsOfRuns adds up values[bounds[k]:bounds[k+1]] for each k.
func sumsOfRuns(values Values, bounds []int32) Values {
	switch values := values.(type) {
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
	for run, from := range bounds[:len(bounds)-1] {
		sum := numberAt(from)
		for k := from + 1; k < bounds[run+1]; k++ {
			sum = sum.plus(numberAt(k))
		}
		sums.Append(sum)
	}
	return sums.Values()
}

// plus is the exact sum. That of decimals is a decimal, with the places of the longer one.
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
		sums[k] = T(nearest)
	}
	return sums
}
