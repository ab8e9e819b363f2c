package mend

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/internal/rounding"
	"freivalds/wasm/matrix"
)

// asWritten lists C's values as they were written, and writes the fixes in their manner.
func (f *fixes) asWritten() matrix.Values {
	old := f.claimed.Values()
	written, isWritten := old.(*matrix.Written)
	inDecimals := slices.ContainsFunc(f.Problem[:], func(m *matrix.Matrix) bool { return m.Census.Inexact })
	rounded := f.roundedWriter()
	var values matrix.Written
	values.Reserve(old.Len())
	f.merged(func(v stored) {
		switch {
		case v.isFix && f.rounds:
			values.Append(rounded(v.index))
		case v.isFix:
			values.Append(exactNumber(f.exact.Rat(v.index), inDecimals))
		case isWritten:
			values.Append(written.Number(v.index))
		default:
			values.Append(exactNumber(old.Rat(v.index), inDecimals))
		}
	})
	return values.Values()
}

// exactNumber is an integer, a decimal if one is wanted and it ends, or else a fraction.
func exactNumber(value *big.Rat, inDecimals bool) matrix.Number {
	if value.IsInt() || !inDecimals {
		return matrix.RatNumber(value)
	}
	places, ends := value.FloatPrec()
	if !ends {
		return matrix.RatNumber(value)
	}
	return decimal(value.FloatString(places))
}

// roundedWriter gives the function that writes a fix: to the digits of a printout, or else as a float prints.
func (f *fixes) roundedWriter() func(k int) matrix.Number {
	census := f.claimed.Census
	// A C with next to no digits, such as one of zeros, says nothing of its writer.
	const tellingDigits = 3
	isPrintout := strings.HasPrefix(f.Report.Arithmetic, rounding.Printed) && census.Digits >= tellingDigits
	inUse, bits := rounding.Float64, 64
	if hidden, found := f.hiddenType(); found {
		inUse = hidden
		if census.Digits < rounding.FullDigits {
			bits = 32
		}
	}
	return func(k int) matrix.Number {
		if isPrintout {
			// Where C's digits give back the number that was found wrong, it takes more of them.
			if printed := printedLike(census, f.floats[k]); printed.Rat().Cmp(f.claimed.At(f.where(k))) != 0 || f.floats[k] == 0 || f.mayStay() {
				return printed
			}
		} else if rounded, mends := f.roundedTo(inUse, k); mends {
			return shortest(rounded, bits)
		}
		return shortest(f.floats[k], 64)
	}
}

// printedLike rounds to the place that all of C's numbers end at, or else to as many digits and places as its longest.
func printedLike(census matrix.Census, v float64) matrix.Number {
	places := census.Places
	if census.Unit == 0 && v != 0 {
		leadingPlace := int(math.Floor(math.Log10(math.Abs(v))))
		if places >= census.Digits-1-leadingPlace {
			return decimal(strconv.FormatFloat(v, 'e', census.Digits-1, 64))
		}
	}
	return decimal(strconv.FormatFloat(v, 'f', max(places, 0), 64))
}

// shortest has the fewest digits that tell a float of so many bits from its neighbours.
func shortest(v float64, bits int) matrix.Number {
	if v == math.Trunc(v) && math.Abs(v) < 1<<53 {
		return matrix.RatNumber(big.NewRat(int64(v), 1))
	}
	return decimal(strconv.FormatFloat(v, 'e', -1, bits))
}

// decimal takes a finite number as strconv or math/big wrote it.
func decimal(text string) matrix.Number {
	mantissa, power, _ := strings.Cut(text, "e")
	unsigned, negative := strings.CutPrefix(mantissa, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")
	exponent, _ := strconv.Atoi(power) // none is 0
	number := matrix.Number{Exponent: exponent - len(fraction), Decimal: true}
	if digits, err := strconv.ParseUint(whole+fraction, 10, 64); err == nil {
		number.Digits, number.Negative = digits, negative
	} else {
		number.Big, _ = new(big.Rat).SetString(text)
	}
	return number
}
