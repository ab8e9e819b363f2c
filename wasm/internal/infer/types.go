package infer

import (
	"math"
	"math/bits"
	"slices"

	"freivalds/wasm/internal/rounding"
	"freivalds/wasm/matrix"
)

// fit is how well the numbers of a matrix agree with a type that they may have had.
type fit struct {
	looked, agreeing int
	// evidence is −log₂ of the chance that other numbers would agree as well.
	evidence float64
}

func (f fit) all() bool { return f.agreeing == f.looked }

// most tells whether three quarters agree. That allows for wrong entries in C, such as one in a 2×2.
func (f fit) most() bool { return 4*f.agreeing >= 3*f.looked }

// sampleStride spreads a sample of about 128 over some values.
func sampleStride(values matrix.Values) int {
	const sampled = 128
	// An odd stride does not keep to the same columns of a matrix whose side is a power of two.
	return values.Len()/sampled | 1
}

// fitOf tests an evenly spread sample of a matrix's non-zero values against a type.
func fitOf(m *matrix.Matrix, t rounding.Type) (f fit) {
	values := m.Values()
	written, _ := values.(*matrix.Written)
	stride := sampleStride(values)
	var one [1]float64
	for k := 0; k < values.Len(); k += stride {
		values.Floats(one[:], k, 1)
		v := math.Abs(one[0])
		if v == 0 || !(v <= math.MaxFloat64) {
			continue
		}
		noise := v * matrix.ConversionError
		slack := noise
		if written != nil && written.Number(k).Decimal {
			slack += rounding.HalfOf(rounding.LastNonZeroPlace(written.Number(k))) // Python pads 6242609000000.0
		}
		f.looked++
		nearest := t.Round(v)
		off := math.Abs(nearest - v)
		if off > slack {
			continue
		}
		f.agreeing++
		// By chance, a number's digits lie this close to one of the type's 1 time in spacing / (2·slack).
		byDigits := max(0, math.Log2(t.Spacing(v)/(2*slack)))
		if off <= noise {
			byDigits = min(byDigits, evidenceOfExact(nearest, t))
		}
		f.evidence += byDigits
	}
	return f
}

// evidenceOfExact returns the evidence from a number that the type represents exactly. People type numbers such as 0.375
// and 100, so only a number that uses most of the type's bits counts.
func evidenceOfExact(v float64, t rounding.Type) float64 {
	usedBits := rounding.Float64.Bits - bits.TrailingZeros64(math.Float64bits(v)|1<<(rounding.Float64.Bits-1))
	isSmallInteger := v == math.Trunc(v) && v < math.Ldexp(1, t.Bits)
	switch {
	case isSmallInteger:
		return 0
	case t == rounding.Float32 && usedBits >= 20:
		return convincing / 2 // six digits of binary fraction: nobody types two of those
	case math.Mod(v, 0x1p-8) != 0:
		return convincing / 4.0 // nine decimals or more, which nobody types either
	case usedBits >= t.Bits-1:
		// A typed 100.5 uses all bits of bfloat16 too. So require more than half of the 12 entries of three 2×2 matrices.
		const mostOfSmallProblem = 12/2 + 1
		return convincing / mostOfSmallProblem
	}
	return 0
}

// convincing is the evidence at which chance is ruled out: 1 time in 16,384.
// A wrong guess only makes the rule looser, so it cannot cause a NO.
const convincing = 14

// Narrowest returns the narrowest type that holds the numbers of all three matrices, as far as their digits show, provided
// that the agreement is too good to be chance.
func Narrowest(p Problem) (_ rounding.Type, found bool) { return narrowestGiven(p, convincing) }

func narrowestGiven(p Problem, enough float64) (_ rounding.Type, found bool) {
	for _, t := range []rounding.Type{rounding.BFloat16, rounding.Float16, rounding.Float32} {
		a := fitOf(p[A], t)
		if !a.all() {
			continue
		}
		b, c := fitOf(p[B], t), fitOf(p[C], t)
		if !b.all() || !c.most() || a.evidence+b.evidence+c.evidence < enough {
			continue
		}
		// Fixed-point data times a permutation fits a 16-bit type as well, without having been rounded to it.
		// So such a type needs evidence from both A and B, or from a C that it has visibly rounded.
		hasEvidence := func(f fit, m *matrix.Matrix) bool {
			return f.evidence > 0 || m.Census.Inexact && m.Census.Digits >= rounding.TellingDigits
		}
		if t == rounding.Float32 || hasEvidence(a, p[A]) && hasEvidence(b, p[B]) || wasRoundedTo(t, p) {
			return t, true
		}
	}
	return rounding.Type{}, false
}

// wasRoundedTo tells whether C looks rounded to t: of the sampled entries of AB that t cannot hold, most are numbers of t in C.
func wasRoundedTo(t rounding.Type, p Problem) bool {
	const sampled, fewest = 32, 4
	if !shapesFit(p) {
		return false
	}
	needed, rounded := 0, 0
	entries := p[C].Rows * p[C].Columns
	step := entries/sampled | 1
	if p[B].Streamed() {
		var rows, columns []int
		for k := 0; k < entries; k += step {
			rows, columns = append(rows, k/p[C].Columns), append(columns, k%p[C].Columns)
		}
		p[A].Expect(rows)
		p[B].Transposed().Expect(columns)
	}
	for k := 0; k < entries; k += step {
		i, j := k/p[C].Columns, k%p[C].Columns
		if t.Holds(rounding.SharpDot(p[A].Factors(p[B], i, j))) {
			continue
		}
		needed++
		if t.Holds(p[C].Float(i, j)) {
			rounded++
		}
	}
	return needed >= fewest && fit{looked: needed, agreeing: rounded}.most()
}

// Declared is the type that the matrices are stored in or that their text names: C's, else the narrowest.
func Declared(p Problem) (declared rounding.Type, found bool) {
	for _, m := range []*matrix.Matrix{p[C], p[A], p[B]} {
		t, typed := rounding.TypeOf(m.Origin)
		if !typed {
			t, typed = rounding.TypeOf(m.Named)
		}
		if typed && m == p[C] {
			return t, true
		}
		if typed && (!found || t.Bits < declared.Bits) {
			declared, found = t, true
		}
	}
	return declared, found
}

// typeOfPrintout is the type that a printed product may have been computed in.
func typeOfPrintout(p Problem) rounding.Type {
	if declared, found := Declared(p); found && (declared != rounding.Float64 || p[C].Named == matrix.Float64) {
		return declared
	}
	// A printed 2×2 of float16 shows about ten bits of evidence in all, and must not get a NO.
	if narrowest, found := narrowestGiven(p, convincing/2); found {
		return narrowest
	}
	// Up to seven digits always agree with float32, and its own printouts do at any length.
	if p[C].Census.Digits < rounding.FullDigits && p[C].Origin == matrix.Plain && fitOf(p[C], rounding.Float32).most() {
		return rounding.Float32
	}
	return rounding.Float64
}

// Agrees tells whether a sample of a matrix's numbers are the type's, as far as their digits show.
func Agrees(f rounding.Type, m *matrix.Matrix) bool { return fitOf(m, f).all() }

// Whole tells whether all three matrices hold integers alone.
func Whole(p Problem) bool { return p[A].Census.Whole && p[B].Census.Whole && p[C].Census.Whole }

// Outgrows tells whether whole numbers might not have been summed exactly in a precision.
func Outgrows(p Problem, precision rounding.Precision) bool {
	limit, largest := math.Ldexp(1, precision.Output.Bits), p[B].Census.Max
	if max(p[A].Census.Max, largest) > math.Ldexp(1, precision.Input.Bits) {
		return true
	}
	if float64(p[A].Columns)*p[A].Census.Max*largest < limit {
		return false
	}
	return slices.Max(p[A].SizesTimes(rounding.Filled(p[A].Columns, 1)))*largest >= limit
}
