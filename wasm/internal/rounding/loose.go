package rounding

// The loose reading of a printout, which assumes nothing of its writer.

import (
	"math"

	"freivalds/wasm/matrix"
)

// loosened adds to a doubt that each number is known only to its own last digit.
func (d doubt) loosened(m *matrix.Matrix) doubt {
	if m.Origin != matrix.Plain {
		return d // it was not written out
	}
	own, sharp := ownHalfUnits(m), d.halfUnits
	d.halfUnits = m.Derived(func(out []float64, start, stride int) {
		if clear(out); sharp != nil {
			sharp.Values().Floats(out, start, stride)
		}
		for k := range out {
			out[k] = max(out[k], own(start+k*stride))
		}
	})
	return d
}

const (
	// leastRounding is half a cent. Nobody who rounds to less than two places gets a matrix of single digits alone.
	leastRounding = 0.005
	// longDenominator marks fractions that stand for other numbers, as those of MATLAB's and Octave's format rat do.
	// Such a p/q is off by less than 1/(q·q′), where the next closer fraction has a q′ that is longer still.
	longDenominator = 100
)

// ownHalfUnits gives, by a value's index, how far it may be from the number that it shows.
//
// That is half a unit of its last digit, also where it looks whole. Trailing zeros may be padding, as after
// R's zapsmall. But 0, 1. and 0.50 are what every writer makes of round numbers, so no number is taken
// to be less sharp than the coarsest of the longer ones.
func ownHalfUnits(m *matrix.Matrix) func(index int) float64 {
	written, isWritten := m.Values().(*matrix.Written)
	if !isWritten {
		if m.Census.Max < 10 {
			return func(int) float64 { return leastRounding }
		}
		return func(int) float64 { return HalfOf(0) }
	}

	denominator := func(n matrix.Number) float64 {
		if n.Big == nil || n.Decimal || n.Binary {
			return 1
		}
		q, _ := n.Big.Denom().Float64()
		return q
	}
	coarsest, longest := 0.0, 1.0
	for k := range written.Len() {
		n := written.Number(k)
		longest = max(longest, denominator(n))
		if n.Big == nil && n.Digits >= 10 || n.Big != nil && n.Decimal {
			coarsest = max(coarsest, HalfOf(n.Exponent))
		}
	}
	if coarsest == 0 {
		coarsest = leastRounding
	}
	return func(index int) float64 {
		switch n := written.Number(index); {
		case n.Binary:
			return 0
		case longest >= longDenominator && !n.Decimal:
			q := denominator(n)
			return 1 / (q * max(q, longDenominator))
		case denominator(n) > 1:
			return 0
		default:
			return math.Min(HalfOf(LastNonZeroPlace(n)), coarsest)
		}
	}
}

// LastNonZeroPlace is the exponent of a number's last digit, leaving out trailing zeros.
func LastNonZeroPlace(n matrix.Number) int {
	place := n.Exponent
	for digits := n.Digits; n.Big == nil && digits != 0 && digits%10 == 0; digits /= 10 {
		place++
	}
	return place
}
