package matrix

import (
	"iter"
	"math"
	"math/big"
	"strconv"

	"freivalds/wasm/kernel"
)

// Values is a list of numbers of one kind.
type Values interface {
	Len() int
	// Rat is the exact value at index k. The caller must not change it.
	Rat(k int) *big.Rat
	// Floats fills out with the values at start, start+stride, and so on.
	Floats(out []float64, start, stride int)

	appendText(text []byte, k int) []byte
	pick(order []int32) Values
	census() Census
}

// Census holds the statistics from one pass over all values.
type Census struct {
	Max       float64 // the largest magnitude, to within rounding
	Whole     bool    // all are integers
	Inexact   bool    // some value is fractional and was not written as a fraction
	NotFinite int     // the index of the first NaN or infinity, or −1

	// Of the numbers written with a point or an exponent:
	Digits int     // the most significant digits in any
	Unit   float64 // the unit of the last digit if all share one, else 0
	// The most and the fewest decimal places in any. 1.25e4 has −2.
	Places, FewestPlaces int
}

// Machine is a type of number that is stored as it is.
type Machine interface {
	int32 | int64 | uint64 | float32 | float64
}

// Slice is a list of machine numbers.
type Slice[T Machine] []T

// Narrow stores integers in 32 bits if they all fit.
func Narrow(values Slice[int64]) Values {
	for _, v := range values {
		if v != int64(int32(v)) {
			return values
		}
	}
	narrow := make(Slice[int32], len(values))
	for k, v := range values {
		narrow[k] = int32(v)
	}
	return narrow
}

// Pick lists the values at some indices.
func Pick(values Values, indices []int32) Values { return values.pick(indices) }

// Chunks gives all values as floats, a part at a time, each with the index of
// its first. The next part overwrites it.
func Chunks(values Values) iter.Seq2[int, []float64] {
	return func(yield func(int, []float64) bool) {
		var chunk [1024]float64
		for start, count := 0, values.Len(); start < count; start += len(chunk) {
			part := chunk[:min(len(chunk), count-start)]
			if values.Floats(part, start, 1); !yield(start, part) {
				return
			}
		}
	}
}

func isFloat[T Machine]() bool { return T(1)/2 != 0 }

// Len implements Values.
func (s Slice[T]) Len() int { return len(s) }

// Rat implements Values. NaN and infinity give 0.
func (s Slice[T]) Rat(k int) *big.Rat {
	r := new(big.Rat)
	switch v := s[k]; {
	case isFloat[T]():
		r.SetFloat64(float64(v))
	case v < 0:
		r.SetInt64(int64(v))
	default:
		r.SetUint64(uint64(v))
	}
	return r
}

// Floats implements Values.
func (s Slice[T]) Floats(out []float64, start, stride int) {
	if stride == 1 {
		kernel.Widen(out, s[start:start+len(out)])
		return
	}
	for k := range out {
		out[k] = float64(s[start])
		start += stride
	}
}

func (s Slice[T]) appendText(text []byte, k int) []byte {
	switch v := s[k]; {
	case isFloat[T]():
		return AppendFloat(text, float64(v))
	case v < 0:
		return strconv.AppendInt(text, int64(v), 10)
	default:
		return strconv.AppendUint(text, uint64(v), 10)
	}
}

func (s Slice[T]) pick(order []int32) Values { return picked(s, order) }

func picked[S ~[]T, T any](s S, order []int32) S {
	out := make(S, len(order))
	for k, from := range order {
		out[k] = s[from]
	}
	return out
}

func (s Slice[T]) census() Census {
	c := Census{Whole: true, NotFinite: -1}
	switch s := any(s).(type) {
	case Slice[int32]:
		c.Max = kernel.SurveyInt32(s)
		return c
	case Slice[float64]:
		c.Max, c.Whole = kernel.Survey(s)
	case Slice[float32]:
		c.Max, c.Whole = kernel.SurveyFloat32(s)
	default:
		for _, part := range Chunks(s.(Values)) {
			largest, whole := kernel.Survey(part)
			c.Max, c.Whole = max(c.Max, largest), c.Whole && whole
		}
	}
	c.Inexact = !c.Whole
	for k := 0; !finite(c.Max) && c.NotFinite < 0; k++ {
		if !finite(float64(s[k])) {
			c.NotFinite = k
		}
	}
	return c
}

// FormatFloat writes v so that JavaScript parses it back to v.
func FormatFloat(v float64) string { return string(AppendFloat(nil, v)) }

// NeedsExponent tells whether FormatFloat writes v in another way than with its digits and a point.
func NeedsExponent(v float64) bool {
	size := math.Abs(v)
	return v != 0 && !(size >= 1e-6 && size < 1<<53)
}

// AppendFloat appends what FormatFloat writes.
func AppendFloat(text []byte, v float64) []byte {
	switch {
	case math.IsInf(v, 1):
		return append(text, "Infinity"...)
	case math.IsInf(v, -1):
		return append(text, "-Infinity"...)
	case v == 0:
		return append(text, '0')
	case v == 1:
		return append(text, '1') // as half the entries of x are
	case NeedsExponent(v):
		return strconv.AppendFloat(text, v, 'e', -1, 64)
	}
	return strconv.AppendFloat(text, v, 'f', -1, 64)
}

// bigs is a list of integers of any size.
type bigs []*big.Int

func (s bigs) Len() int                             { return len(s) }
func (s bigs) Rat(k int) *big.Rat                   { return new(big.Rat).SetInt(s[k]) }
func (s bigs) appendText(text []byte, k int) []byte { return s[k].Append(text, 10) }
func (s bigs) pick(order []int32) Values            { return picked(s, order) }

func (s bigs) Floats(out []float64, start, stride int) {
	for k := range out {
		out[k], _ = s[start+k*stride].Float64()
	}
}

func (s bigs) census() Census {
	return Census{Max: math.Ldexp(1, s.bits()), Whole: true, NotFinite: -1}
}

func (s bigs) bits() int {
	longest := 0
	for _, v := range s {
		longest = max(longest, v.BitLen())
	}
	return longest
}

// derived is a view whose floats are computed from other values on demand.
// Only Len, Floats and pick use the derived numbers; the other methods use the embedded Values.
type derived struct {
	Values
	floats func(out []float64, start, stride int)
}

func (d derived) Floats(out []float64, start, stride int) { d.floats(out, start, stride) }

func (d derived) pick(order []int32) Values {
	all := make(Slice[float64], d.Len())
	d.floats(all, 0, 1)
	return all.pick(order)
}

// Tally takes the census of machine numbers part by part, as they are read, while each part is still in the cache.
type Tally struct {
	census  Census
	counted int
}

// Add counts the next part.
func (t *Tally) Add(part Values) {
	if t.counted == 0 {
		t.census = part.census()
	} else {
		t.census = t.census.joined(part.census(), t.counted)
	}
	t.counted += part.Len()
}

// joined merges c with the census of further machine numbers, which begin at index start.
func (c Census) joined(more Census, start int) Census {
	c.Max, c.Whole, c.Inexact = max(c.Max, more.Max), c.Whole && more.Whole, c.Inexact || more.Inexact
	if first := start + more.NotFinite; more.NotFinite >= 0 && (c.NotFinite < 0 || first < c.NotFinite) {
		c.NotFinite = first
	}
	return c
}

// New is like matrix.New, but reuses the tallied census. If the number of values does not match, it takes a new one.
func (t *Tally) New(rows, columns int, values Values, origin Origin) *Matrix {
	if t.counted == 0 || t.counted != values.Len() || t.counted != rows*columns {
		return New(rows, columns, values, origin)
	}
	return &Matrix{Rows: rows, Columns: columns, Origin: origin, Census: t.census, values: values}
}
