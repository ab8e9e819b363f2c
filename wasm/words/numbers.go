package words

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"freivalds/wasm/say"
)

// Numeral sets a number from the core with a true minus, and cuts the middle from a very long one.
func Numeral(text string) string {
	const longest = 48
	if len(text) > longest {
		text = text[:longest/2] + "…" + text[len(text)-longest/2:]
	}
	return strings.ReplaceAll(text, "-", "−")
}

// Number is Numeral, but writes a fraction as a decimal if the matrices hold decimals and it has an end.
func (c Context) Number(text string) string { return byParts(text, c.realNumber) }

// byParts words a real number, or each part of a complex one such as 1/2-3i.
func byParts(text string, word func(string) string) string {
	re, im := parts(text)
	if im == "" {
		return word(text)
	}
	sign := "+"
	if strings.HasPrefix(im, "-") {
		sign = "−"
	}
	size := word(strings.TrimLeft(im, "+-"))
	if strings.Contains(size, "/") {
		size = "(" + size + ")"
	}
	if re == "0" {
		return strings.TrimPrefix(sign, "+") + size + "i"
	}
	return word(re) + "\u00a0" + sign + "\u00a0" + size + "i"
}

// parts splits a number of a report. A real one has no imaginary part, which is then empty.
func parts(text string) (re, im string) {
	both, isComplex := strings.CutSuffix(text, "i")
	if !isComplex {
		return text, ""
	}
	for at := len(both) - 1; at > 0; at-- {
		if isSign := both[at] == '+' || both[at] == '-'; isSign && both[at-1] != 'e' {
			return both[:at], both[at:]
		}
	}
	return "0", both
}

func (c Context) realNumber(text string) string {
	if c.Decimals && strings.Contains(text, "/") {
		if value, ok := new(big.Rat).SetString(text); ok {
			if places, ends := value.FloatPrec(); ends {
				text = value.FloatString(places)
			}
		}
	}
	return Numeral(text)
}

// Superscript writes a number in superscript digits.
func Superscript(n int) string {
	return strings.Map(func(c rune) rune {
		return []rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹")[strings.IndexRune("-0123456789", c)]
	}, strconv.Itoa(n))
}

// Grouped sets the thousands of a whole number apart.
func Grouped(digits string) string {
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + say.Thousands() + digits[at:]
	}
	return digits
}

// Scientific rounds a finite number to so many digits, with a power of ten if it is far from 1.
func Scientific(v float64, digits int) string {
	text := strconv.FormatFloat(v, 'e', digits-1, 64)
	mantissa, exponent, _ := strings.Cut(text, "e")
	if power, _ := strconv.Atoi(exponent); power < -4 || power > 5 {
		return mantissa + "\u00a0×\u00a010" + Superscript(power)
	}
	rounded, _ := strconv.ParseFloat(text, 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// RoundedUp writes a bound with two digits, and never as less than it is.
func RoundedUp(bound float64) string {
	const halfOfSecondDigit = 0.05 // the most, as a share of a number, that rounding it to two digits takes away
	return Scientific(min(bound*(1+halfOfSecondDigit), math.MaxFloat64), 2)
}

// apart writes a gap and the smaller tolerance that it broke, with the digits that it takes to show that.
// The tolerance is rounded up, so that "at most" stays true.
func apart(gap, tolerance float64) (shownGap, shownTolerance string) {
	const fewestDigits, mostDigits = 2, 15
	rounded := func(v float64, digits int) float64 {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
		return min(v, math.MaxFloat64)
	}
	for digits := fewestDigits; digits <= mostDigits; digits++ {
		above := rounded(tolerance, digits)
		if above < tolerance {
			lastUnit := math.Pow10(int(math.Floor(math.Log10(tolerance))) + 1 - digits)
			above = rounded(above+lastUnit, digits)
		}
		if above < rounded(gap, digits+1) {
			return Scientific(gap, digits+1), Scientific(above, digits)
		}
	}
	return Scientific(gap, mostDigits), Scientific(min(gap, tolerance), mostDigits)
}

// Power writes base^exponent in full if it is short, and else as a power of ten that is no larger.
func Power(base, exponent int) string {
	digits := float64(exponent) * math.Log10(float64(base))
	if digits < 15 {
		return Grouped(new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil).String())
	}
	return "10" + Superscript(int(digits))
}

func grouped(n int) string { return Grouped(strconv.Itoa(n)) }

// Trials counts trials within a sentence.
func Trials(k int) string { return say.Count(k, "one trial", "%s trials", grouped(k)) }
