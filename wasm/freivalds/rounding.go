package freivalds

import (
	"math"

	"freivalds/wasm/matrix"
)

// floatType is a binary type of number.
type floatType struct {
	bits  int // of precision, so that the unit roundoff is 2^−bits
	least int // the exponent of the smallest subnormal
}

var (
	binary64 = floatType{53, -1074}
	binary32 = floatType{24, -149}
	binary16 = floatType{11, -24}
	brain16  = floatType{8, -133}
	tensor32 = floatType{11, -136}
)

func (f floatType) roundoff() float64 { return math.Ldexp(1, -f.bits) }

// underflow is the most that one operation loses near zero. Graphics
// processors flush everything below float32's smallest normal number.
func (f floatType) underflow() float64 {
	if f == binary64 {
		return math.SmallestNonzeroFloat64
	}
	return max(math.Ldexp(1, f.least), 0x1p-126)
}

// holds tells whether the type has a number, leaving overflow aside.
func (f floatType) holds(v float64) bool {
	if math.Float64bits(v)<<(11+f.bits) != 0 {
		return false
	}
	if math.Abs(v) >= 0x1p-14 { // normal in every type
		return true
	}
	units := math.Ldexp(v, -f.least)
	return units == math.Trunc(units)
}

// storedAs is the type that a matrix's source declared, if any.
func storedAs(m *matrix.Matrix) (_ floatType, typed bool) {
	stored, typed := ofOrigin[m.Origin]
	return precisions[stored.name].output, typed
}

// holdsAll tells whether rounding a matrix to the type would change nothing.
func (f floatType) holdsAll(m *matrix.Matrix) bool {
	if stored, typed := storedAs(m); typed && stored == f || m.Census.Whole && m.Census.Max <= math.Ldexp(1, f.bits) {
		return true
	}
	if _, machine := m.Values().(matrix.Slice[float64]); f == binary64 {
		return machine || m.Origin >= matrix.Float16
	}
	for _, part := range matrix.Chunks(m.Values()) {
		for _, v := range part {
			if !f.holds(v) {
				return false
			}
		}
	}
	return true
}

// precision is the types in which a product is computed.
type precision struct{ input, sum, output floatType }

var precisions = map[string]precision{
	Float64.name:  {binary64, binary64, binary64},
	Float32.name:  {binary32, binary32, binary32},
	TF32.name:     {tensor32, binary32, binary32},
	Float16.name:  {binary16, binary32, binary16},
	BFloat16.name: {brain16, binary32, brain16},
	Printed.name:  {binary64, binary64, binary64},
}

// doubt is how far the number that was computed with may lie from the stored
// entry v: relative·|v| + absolute, and its own entry of halfUnits if there are any.
type doubt struct {
	relative, absolute float64
	halfUnits          *matrix.Matrix
}

// rounding says how far a correct product may lie from AB.
//
// Each of the n terms of an entry goes through at most n roundings, whatever
// the order of summation, so the sum is off by at most γ_n·(|A||B|)_ij, where
// γ_n = (1+u)^n − 1 ≤ nu/(1−nu). If the operands are in doubt by ΔA and ΔB,
//
//	|c_ij − (AB)_ij| ≤ ((1+γ_n)(|A|+ΔA)(|B|+ΔB) − |A||B|)_ij + ΔC_ij + underflow.
//
// An entry that breaks this, with the checker's own rounding added, is wrong.
type rounding struct {
	precision
	doubts [3]doubt
	// own replaces the rule by |c − AB| ≤ atol + rtol·|AB|, as numpy.allclose has it.
	own *Tolerance
	// conversion bounds the relative error of reading a term's factors as float64.
	conversion float64
}

func newRounding(p Problem, options Options) rounding {
	r := rounding{precision: precisions[options.Arithmetic.name], own: options.Tolerance}
	for which, m := range p {
		d := &r.doubts[which]
		if !binary64.holdsAll(m) {
			r.conversion += matrix.ConversionError
		}
		if which == C {
			d.relative, d.absolute = r.output.roundoff(), r.output.underflow()
			if stored, typed := storedAs(m); typed && stored != r.output {
				d.relative, d.absolute = compounded(d.relative, stored.roundoff()), d.absolute+stored.underflow()
			}
		} else if d.absolute = r.sum.underflow(); !r.input.holdsAll(m) {
			d.relative, d.absolute = r.input.roundoff(), r.input.underflow()
			if r.input == tensor32 {
				d.relative *= 2 // tensor cores cut the digits off
			}
		}
		if options.Arithmetic == Printed {
			d.halfUnits = m.HalfUnits()
		} else if m.Census.Digits > 0 {
			d.addText(m.Census, p, which)
		}
	}
	return r
}

// addText allows for floats having been written with a fixed number of digits.
//
// Writers drop trailing zeros, so the 0.5 among numbers of 15 digits is as
// sharp as they are: the longest number tells how many were kept. A and B come
// from one writer. Under six digits, the numbers were typed, and are exact.
func (d *doubt) addText(census matrix.Census, p Problem, which int) {
	digits := census.Digits
	if which != C {
		digits = max(p[A].Census.Digits, p[B].Census.Digits)
	}
	if digits < 6 || digits > longDecimal {
		digits = longDecimal
	}
	d.relative = compounded(d.relative, 5*math.Pow10(-digits))
	if census.Unit <= 1e-4 && census.Digits >= 4 {
		d.absolute += census.Unit / 2 // a fixed number of decimals, as from %.6f
	}
}

// compounded is (1+a)(1+b) − 1.
func compounded(a, b float64) float64 { return a + b + a*b }

func gamma(terms int, f floatType) float64 {
	return math.Expm1(float64(terms) * math.Log1p(f.roundoff()))
}

// checker is the relative error of the checker's own sum of so many terms.
func (r *rounding) checker(terms int) float64 { return gamma(terms+2, binary64) + r.conversion }

// rowRule is the rule for the entries of one row.
type rowRule struct {
	size, claimed, expected, halfUnits float64 // factors of (|A||B|)_ij, |c_ij|, |(AB)_ij|, and of the printed digits' share
	constant                           float64
}

// forRow gives the rule for a row of A with so many terms, whose magnitudes
// add up to rowSize. No entry of B is larger than largest.
func (r *rounding) forRow(terms int, rowSize, largest float64) rowRule {
	n, checker := float64(terms), r.checker(terms)
	if r.own != nil {
		const tiny = math.SmallestNonzeroFloat64
		return rowRule{
			size: checker * (1 + r.own.Relative), claimed: r.conversion, expected: r.own.Relative,
			constant: r.own.Absolute + tiny*rowSize + tiny*largest*n + tiny*(n+2),
		}
	}
	a, b, c := r.doubts[A], r.doubts[B], r.doubts[C]
	growth := compounded(compounded(a.relative, b.relative), gamma(terms, r.sum))
	return rowRule{
		size: compounded(growth, checker), claimed: compounded(c.relative, r.conversion), halfUnits: (1 + growth) * (1 + c.relative),
		constant: (1+growth)*(a.absolute*(largest+b.absolute)*n+b.absolute*rowSize+2*(n+1)*r.sum.underflow()) + c.absolute,
	}
}

// tolerance is the most that the rule lets an entry be off by.
func (r rowRule) tolerance(size, claimed, expected, halfUnits float64) float64 {
	const slack = 1 + 0x1p-20 // for the rounding of this very sum
	return slack * (r.size*size + r.claimed*claimed + r.expected*expected + r.halfUnits*halfUnits + r.constant)
}
