package matrix

import (
	"math/big"

	"freivalds/wasm/kernel"
	"freivalds/wasm/progress"
	"freivalds/wasm/refusal"
)

// Exact is a matrix made ready to multiply without error: integers, and a
// denominator for each row.
type Exact struct {
	integers     *Matrix // over machine integers, whole floats below 2^53, or bigs
	denominators []*big.Int
}

// Exact prepares m, whose entries must be finite.
func (m *Matrix) Exact() (*Exact, error) {
	switch values := m.values.(type) {
	case Slice[int32], Slice[int64], bigs:
		return &Exact{integers: m}, nil
	case *Written:
		places := 0
		if !m.Census.Whole {
			places = values.places()
		}
		if integers, ok := values.scaled(places); ok {
			e := &Exact{integers: m.with(integers)}
			if places > 0 {
				e.denominators = repeated(bigPowerOfTen(places), m.Rows)
			}
			return e, nil
		}
	default:
		if m.Census.Whole && m.Census.Max < exactFloats {
			return &Exact{integers: m}, nil
		}
	}
	return m.exactByRows()
}

// with lays other values out as m's are.
func (m *Matrix) with(values Values) *Matrix {
	view := m.over(values)
	view.Census = values.census()
	return view
}

func repeated(v *big.Int, n int) []*big.Int {
	list := make([]*big.Int, n)
	for i := range list {
		list[i] = v
	}
	return list
}

// exactByRows clears each row's denominators apart, since one denominator for
// a whole matrix of fractions can have millions of digits.
func (m *Matrix) exactByRows() (*Exact, error) {
	const overhead = 48 // bytes of a big.Int besides its digits
	integers, denominators := make(bigs, m.values.Len()), make([]*big.Int, m.Rows)
	var row []*big.Rat
	bytes := 0
	for i := range m.Rows {
		row = row[:0]
		for _, k := range m.Row(i) {
			row = append(row, m.values.Rat(k))
			if bytes += overhead + row[len(row)-1].Num().BitLen()/8; bytes > MaxBytes {
				return nil, refusal.New(refusal.Limit, "its exact values are past the limit of 1 GiB. Choose a floating-point arithmetic.")
			}
		}
		start, stride, _ := m.row(i)
		var numerators []*big.Int
		numerators, denominators[i] = ClearDenominators(row)
		bytes += len(row) * denominators[i].BitLen() / 8
		for k, numerator := range numerators {
			integers[start+k*stride] = numerator
		}
	}
	if m.Census.Whole {
		denominators = nil
	}
	return &Exact{m.with(integers), denominators}, nil
}

// Times is the exact product with each vector of x.
func (e *Exact) Times(x *Vectors, meter progress.Meter) *Vectors {
	x, divisor := x.overOneDenominator()
	product := e.integers.timesIntegers(x, meter)
	switch {
	case divisor == one:
		product.Denominators = e.denominators
	case e.denominators == nil:
		product.Denominators = repeated(divisor, product.Length)
	default:
		product.Denominators = make([]*big.Int, product.Length)
		for i, d := range e.denominators {
			product.Denominators[i] = new(big.Int).Mul(d, divisor)
		}
	}
	return product
}

// timesIntegers picks the narrowest numbers that are certain to be exact.
//
// An entry of Mx is a sum of at most t terms, each at most max|M|·max|x|, so
// every partial sum, in any order, is at most t·max|M|·max|x|. Rounding is
// monotone, so if that product computes to less than 2^53, it is less. The
// bound is taken anew for each product, from the x at hand: A(Bx) may need
// wider numbers than Bx did, and than AB would.
func (m *Matrix) timesIntegers(x *Vectors, meter progress.Meter) *Vectors {
	if x.Bigs == nil {
		largest, _ := kernel.Survey(x.Floats)
		bound := float64(m.mostTerms()) * m.Census.Max * max(largest, 1)
		if bound < exactFloats {
			return m.Times(x, meter)
		}
	}
	return m.timesBig(x, meter)
}

// timesBig is the product in math/big, one term at a time.
func (m *Matrix) timesBig(x *Vectors, meter progress.Meter) *Vectors {
	out := &Vectors{Length: m.Rows, Count: x.Count, Bigs: make([]big.Int, m.Rows*x.Count)}
	var term, spare big.Int
	list, _ := m.values.(bigs)
	for i := range m.Rows {
		for j, k := range m.Row(i) {
			var entry *big.Int
			if list != nil {
				entry = list[k]
			} else {
				entry = m.values.Rat(k).Num()
			}
			for t := range x.Count {
				sum := &out.Bigs[t*m.Rows+i]
				sum.Add(sum, term.Mul(entry, x.numerator(t*x.Length+j, &spare)))
			}
		}
		meter.Report(i+1, m.Rows)
	}
	return out.shrink()
}
