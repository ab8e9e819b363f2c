package infer

import (
	"math"
	"slices"

	"freivalds/wasm/internal/rounding"
	"freivalds/wasm/matrix"
)

// Numbers of digits that suggest a program's output rather than typed numbers.
const (
	moneyPlaces = 2
	// With their leading digit, the four places of MATLAB and PyTorch make five digits. printf's %g has six.
	printedDigits, printfDigits = 5, 6
)

// writing describes the format in which the numbers of one matrix were written.
type writing struct {
	decimals bool // some number has a point or an exponent
	digits   int  // the most significant digits in any
	places   int  // the most decimal places in any; endless for fractions and floats
	fixed    bool // several numbers, all to one place, as from %.2f
	coarse   bool // some number ends left of the units, as 1.2346e+05 does
	whole    bool
	vanished bool // every number is a zero with a point, as tiny ones are printed
	// scientific is for numbers such as 1.234e-05, which have far more places than their writer keeps elsewhere.
	scientific bool
}

// endless is more decimal places than any written number has.
const endless = 4 * matrix.MaxDigits

func writingsOf(p Problem) [3]writing {
	return [3]writing{writingOf(p[A]), writingOf(p[B]), writingOf(p[C])}
}

func writingOf(m *matrix.Matrix) writing {
	census := m.Census
	w := writing{decimals: census.Digits > 0, digits: census.Digits, places: census.Places, whole: census.Whole}
	w.fixed = census.Unit != 0 && m.Values().Len() > 1
	w.coarse = census.FewestPlaces < 0
	w.vanished = w.decimals && census.Max == 0
	w.scientific = isScientific(m)
	switch {
	case w.decimals:
	case w.whole:
		w.digits = 1 + int(math.Log10(min(max(census.Max, 1), math.MaxFloat64)))
	default:
		w.digits, w.places = rounding.FullDigits, endless
	}
	return w
}

// isScientific tells whether a sample of a matrix's numbers could be NumPy's with a `precision`: each has
// that many places after a leading digit, as 1.234e-05 has, or at most that many in all, as 0.012 has.
func isScientific(m *matrix.Matrix) bool {
	written, isText := m.Values().(*matrix.Written)
	digits := m.Census.Digits
	if !isText || digits < rounding.TellingDigits || digits >= rounding.FullDigits || m.Census.Places <= digits {
		return false
	}
	withAllDigits := 0
	for k := 0; k < written.Len(); k += sampleStride(written) {
		switch n := written.Number(k); {
		case n.Big != nil:
			return false
		case rounding.DigitCount(n.Digits) == digits:
			withAllDigits++
		case -n.Exponent >= digits:
			return false
		}
	}
	return withAllDigits > 1
}

// placesKept returns how many decimal places the writer keeps in a number without an exponent.
func (w writing) placesKept() int {
	if w.scientific {
		return w.digits - 1
	}
	return w.places
}

// short tells whether there are decimals with fewer digits than a float64 has.
func (w writing) short() bool { return w.decimals && w.digits < rounding.FullDigits }

// digitsOf tells rounded printouts from typed numbers, by the three matrices
// together. docs/arithmetic.md has the same rules in words.
func digitsOf(p Problem) (d rounding.Digits) {
	all := writingsOf(p)
	rounded := roundedAmong(all)
	longest := max(all[A].digits, all[B].digits, all[C].digits)
	var printed []writing
	for which, w := range all {
		if !rounded[which] {
			continue
		}
		w.places = w.placesKept()
		if w.digits < rounding.TellingDigits {
			w.digits = longest
		}
		// NumPy chooses one format for the real parts and another for the imaginary ones. The coarser holds for both.
		for _, part := range p[which].CensusOfParts() {
			if part.Digits >= rounding.TellingDigits {
				w.places, w.digits = min(w.places, part.Places), min(w.digits, part.Digits)
			}
		}
		d[which] = rounding.Sharpness{Kind: rounding.LikeItsLongest, Places: w.places, Digits: w.digits, Rounded: true}
		printed = append(printed, w)
	}
	for which, w := range all {
		// Where C alone was rounded, decimals in the factors were typed.
		typed := !rounded[A] && !rounded[B] && w.decimals
		if printed != nil && !rounded[which] && !typed {
			d[which] = asSharpAs(printed, w)
		}
	}
	return d
}

// eachToItsLast takes every decimal to half a unit of its last digit, however short it is.
func eachToItsLast() rounding.Digits {
	return rounding.Digits{{Kind: rounding.ToItsLast}, {Kind: rounding.ToItsLast}, {Kind: rounding.ToItsLast}}
}

// roundedAmong marks the matrices that their writer rounded.
func roundedAmong(all [3]writing) (rounded [3]bool) {
	a, b, c := all[A], all[B], all[C]
	// The exact product has as many places as its factors together.
	cut := c.places < a.places+b.places
	alike := cut && printedAlike(a, b, c) || !cut && printedWithExponents(a, b, c)
	for _, which := range []int{A, B} {
		w := all[which]
		rounded[which] = w.short() && (alike || w.places >= rounding.PrintedPlaces || w.coarse && w.digits > rounding.TellingDigits)
	}
	factorIsRounded := rounded[A] || rounded[B]
	for _, which := range []int{A, B} {
		w := all[which]
		rounded[which] = rounded[which] || factorIsRounded && cut && w.short() && w.fixed && w.places >= moneyPlaces
	}
	switch factorIsFull := !a.whole && !a.short() || !b.whole && !b.short(); {
	case !c.short():
	case c.coarse && c.digits > rounding.TellingDigits:
		rounded[C] = true
	case factorIsRounded:
		// A C of small whole numbers, such as the identity, is what the product was meant to be.
		rounded[C] = !c.whole || c.coarse || c.places >= moneyPlaces || c.digits > rounding.TellingDigits
	case factorIsFull:
		rounded[C] = c.places >= rounding.PrintedPlaces || c.digits > rounding.TellingDigits && !c.whole || c.fixed && c.places >= moneyPlaces
	case cut:
		rounded[C] = c.digits >= printedDigits
	default:
		// More places than the exact product can have are the noise of floats, as in 0.30000001.
		rounded[C] = c.places > a.places+b.places && c.digits > printfDigits && !c.whole
	}
	return rounded
}

// printedAlike tells whether one format, of decimal places or of significant digits, could have written all three.
func printedAlike(a, b, c writing) bool {
	if min(a.places, b.places) >= moneyPlaces && (c.places >= moneyPlaces || c.vanished) {
		return true
	}
	factors := slices.DeleteFunc([]writing{a, b}, func(w writing) bool { return !w.short() })
	if len(factors) == 0 {
		return false
	}
	digits := min(factors[0].digits, factors[len(factors)-1].digits)
	if c.coarse {
		return min(digits, c.digits) >= rounding.TellingDigits
	}
	// C may have dropped a trailing zero.
	return min(digits, c.digits) > rounding.TellingDigits && c.digits >= digits-1
}

// printedWithExponents tells whether C owes its many places to exponents, from the writer of its factors.
func printedWithExponents(a, b, c writing) bool {
	// Longer numbers may be the noise of floats that multiplied typed factors.
	if !c.scientific || c.digits > printfDigits || min(a.places, b.places) < moneyPlaces {
		return false
	}
	// NumPy turns to exponents where entries differ by a factor of 1000, as 1.234 and 0.001234 do.
	const leadingZeros = 2
	return c.places > a.places+b.places || c.places-c.digits >= leadingZeros
}

// asSharpAs returns the sharpness of a matrix that looks typed, when another matrix is a printout. Its numbers were either
// typed, or printed by the same writer with their trailing zeros dropped.
func asSharpAs(printed []writing, w writing) rounding.Sharpness {
	places, digits := w.places, rounding.FullDigits
	for _, other := range printed {
		places = max(places, other.places)
		if !other.fixed {
			digits = min(digits, max(other.digits, rounding.TellingDigits))
		}
	}
	if places < moneyPlaces {
		places = endless // that writer counts digits, not places
	}
	if w.short() {
		return rounding.Sharpness{Kind: rounding.LikeItsLongest, Places: places, Digits: max(digits, w.digits)}
	}
	// A long integer may be a rounded one: %g writes 123456.7 as 123457, and 1234.003 as 1234.
	const zerosDropped = 2
	digits = min(digits, rounding.DigitsOfR)
	if w.whole && !w.decimals && w.digits >= max(digits-zerosDropped, rounding.TellingDigits) {
		return rounding.Sharpness{Kind: rounding.LongIntegers, Digits: digits}
	}
	return rounding.Sharpness{}
}
