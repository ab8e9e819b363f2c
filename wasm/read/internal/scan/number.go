// Package scan takes text apart into lines and numbers, and gathers the numbers into a grid.
package scan

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
)

// longestWord exceeds the length of any number within the limits, even a fraction with thousands separators in both parts.
const longestWord = 1 << 16

func tooLong(word string) *refusal.Error {
	if !StartsLikeNumber(word[:64]) {
		return job.Syntax("%s is not a number.", refusal.Quote(word))
	}
	return refusal.New(refusal.Limit, "%s is past the limit of 10,000 digits in one number.", refusal.Quote(word))
}

// RefuseLongWord refuses a huge word, before any regular expression runs on it. It looks once in every longestWord bytes,
// as far as the next separator, so it costs almost nothing on a large table.
func RefuseLongWord(text string) error {
	const separators = " \t\n,;|&"
	for at := 0; at+longestWord <= len(text); at += longestWord {
		if !strings.ContainsAny(text[at:at+longestWord], separators) {
			start := strings.LastIndexAny(text[:at], separators) + 1
			return tooLong(strings.TrimLeft(text[start:start+64], "[{")+text[start+64:at+longestWord]).At(LineAt(text, start), 0)
		}
	}
	return nil
}

// hexadecimal reads an integer such as 0xff.
func hexadecimal(text string) (n matrix.Number, ok bool) {
	unsigned, negative := strings.CutPrefix(text, "-")
	if len(unsigned) < 3 || len(unsigned) > matrix.MaxDigits || unsigned[0] != '0' || unsigned[1]|0x20 != 'x' || !AllHexDigits(unsigned[2:]) {
		return n, false
	}
	value, _ := new(big.Int).SetString(unsigned[2:], 16)
	if negative {
		value.Neg(value)
	}
	return matrix.RatNumber(new(big.Rat).SetInt(value)), true
}

func AllHexDigits(text string) bool { return strings.Trim(text, "0123456789abcdefABCDEF") == "" }

// Number reads one finite number: an integer, a decimal or a fraction.
func Number(text string) (*big.Rat, error) {
	n, err := Style{}.Number(text)
	if err != nil {
		return nil, err
	}
	if n.NotFinite {
		return nil, refusal.New(refusal.Syntax, "%s is not a finite number.", refusal.Quote(text))
	}
	return n.Rat(), nil
}

// ShortNumber reads the usual case, up to 19 digits with perhaps a point and
// a short exponent, in one pass and without allocating.
func ShortNumber(text string, point byte) (n matrix.Number, ok bool) {
	at, digits, pointAt := 0, 0, -1
	if text != "" && (text[0] == '-' || text[0] == '+') {
		n.Negative, at = text[0] == '-', 1
	}
	var value uint64
	for ; at < len(text); at++ {
		if digit := text[at] - '0'; digit <= 9 {
			if value >= 1e18 {
				return n, false
			}
			value = 10*value + uint64(digit)
			digits++
		} else if text[at] == point && pointAt < 0 {
			pointAt = digits
		} else {
			break
		}
	}
	n.Digits = value
	if pointAt >= 0 {
		n.Decimal, n.Exponent = true, pointAt-digits
	}
	if at < len(text) {
		if text[at]|0x20 != 'e' || len(text)-at > 5 {
			return n, false
		}
		exponent, err := strconv.Atoi(text[at+1:])
		if err != nil {
			return n, false
		}
		n.Decimal, n.Exponent = true, n.Exponent+exponent
	}
	return n, digits > 0 && digits < 400
}

var (
	// D is Fortran's exponent mark, f Julia's, and *^ Mathematica's.
	decimalForm = lazy.Pattern(`^([+-]?)(\d*)(\.?)(\d*)(?:` + "`" + `[\d.]*)?(?:(?:[eEdDf]|\*\^)([+-]?\d+))?$`)
	ElisionForm = lazy.Pattern(`\.\.|…|⋮|⋱|⋯|<<\d+>>|\\[cvdl]?dots|max\.print`)
	dateForm    = lazy.Pattern(`^\d{1,4}([-/.])\d{1,2}[-/.]\d{1,4}|^\d{1,2}-[A-Z][a-z]{2}`)
)

// anyNumber reads every form of number that has a point as its decimal mark.
func anyNumber(text string) (matrix.Number, *refusal.Error) {
	if n, ok := ShortNumber(text, '.'); ok {
		return n, nil
	}
	if n, ok := NamedNumber(text); ok {
		return n, nil
	}
	if n, ok := hexadecimal(text); ok {
		return n, nil
	}
	top, bottom, isFraction := strings.Cut(strings.Replace(text, "//", "/", 1), "/")
	n, err := longDecimal(strings.TrimSpace(top), text)
	if err != nil || !isFraction {
		return n, err
	}
	divisor, err := longDecimal(strings.TrimSpace(bottom), text)
	if err != nil {
		return n, err
	}
	if divisor.Rat().Sign() == 0 {
		return n, refusal.New(refusal.Syntax, "the denominator of %s is zero.", refusal.Quote(text))
	}
	return matrix.RatNumber(new(big.Rat).Quo(n.Rat(), divisor.Rat())), nil
}

func NamedNumber(text string) (matrix.Number, bool) {
	if len(text) > len("-infinity") {
		return matrix.Number{}, false
	}
	unsigned, negative := strings.CutPrefix(strings.ToLower(strings.TrimPrefix(text, "+")), "-")
	switch unsigned {
	case "true":
		return matrix.Number{Digits: 1}, !negative
	case "false":
		return matrix.Number{}, !negative
	case "nan":
		return matrix.Number{NotFinite: true}, true
	case "inf", "infinity", "∞":
		return matrix.Number{NotFinite: true, Digits: 1, Negative: negative}, true
	}
	return matrix.Number{}, false
}

// integerOf reads digits eighteen at a time, where SetString would make several calls for each.
func integerOf(digits string) *big.Int {
	const each = 18
	sum, shifted, scale := new(big.Int), new(big.Int), big.NewInt(1e18)
	var part big.Int
	for length := (len(digits)-1)%each + 1; digits != ""; length = each {
		var value int64
		for _, digit := range []byte(digits[:length]) {
			value = 10*value + int64(digit-'0')
		}
		sum.Add(shifted.Mul(sum, scale), part.SetInt64(value))
		digits = digits[length:]
	}
	return sum
}

// longDecimal reads a decimal of any length, which is part or all of a cell.
func longDecimal(text, cell string) (n matrix.Number, _ *refusal.Error) {
	if n, ok := ShortNumber(text, '.'); ok {
		return n, nil
	}
	unsigned := strings.TrimPrefix(text, "-")
	parts := []string{text, text[:len(text)-len(unsigned)], unsigned, "", "", ""}
	if strings.Trim(unsigned, "0123456789") != "" {
		parts = decimalForm().FindStringSubmatch(text[:min(len(text), 3*matrix.MaxDigits)])
	}
	if parts == nil || parts[2]+parts[4] == "" {
		return n, notANumber(cell)
	}
	sign, whole, point, fraction, power := parts[1], parts[2], parts[3], parts[4], parts[5]
	if len(whole)+len(fraction) > matrix.MaxDigits || len(text) > 3*matrix.MaxDigits {
		return n, refusal.New(refusal.Limit, "%s is past the limit of 10,000 digits in one number.", refusal.Quote(cell))
	}
	exponent := 0
	if power != "" {
		var err error
		if exponent, err = strconv.Atoi(power); err != nil || exponent > matrix.MaxDigits || exponent < -matrix.MaxDigits {
			return n, refusal.New(refusal.Limit, "the exponent of %s is past the limit of ±10,000.", refusal.Quote(cell))
		}
	}
	n.Decimal, n.Exponent = point != "" || power != "", exponent-len(fraction)
	digits := integerOf(whole + fraction)
	if digits.IsUint64() {
		n.Digits = digits.Uint64()
	} else {
		n.Big = matrix.Shifted(digits, n.Exponent)
	}
	if sign == "-" {
		n = n.Negated()
	}
	return n, nil
}

func notANumber(cell string) *refusal.Error {
	head := cell[:min(len(cell), 200)]
	switch {
	case cell == "":
		return refusal.New(refusal.Syntax, "this entry is empty. Write 0 if it is zero.")
	case ElisionForm().MatchString(head):
		return Elided()
	case dateForm().MatchString(head):
		return refusal.New(refusal.Syntax, "%s looks like a date, not a number. Spreadsheets turn fractions into dates unless the cell holds text.", refusal.Quote(cell))
	case strings.Contains(cell, ",") && strings.Trim(cell, "+-0123456789,") == "":
		return refusal.New(refusal.Syntax, "%s is not a number here. Write decimals with a point, and one number to an entry.", refusal.Quote(cell))
	}
	return refusal.New(refusal.Syntax, "%s is not a number.", refusal.Quote(cell))
}

func Elided() *refusal.Error {
	return refusal.New(refusal.Syntax, "entries were left out of this printout (“...”). Save the whole matrix to a file instead: "+
		"numpy.save in Python, writematrix in MATLAB, write.csv in R, writedlm in Julia.")
}

// scaledBy is n·10^power. It counts as a decimal, as it was printed as one.
func scaledBy(n matrix.Number, power int) matrix.Number {
	if n.Big != nil {
		n.Big = new(big.Rat).Mul(n.Big, matrix.Shifted(big.NewInt(1), power))
	}
	n.Exponent += power
	return n
}

// PowerOfTen tells which power of ten a scale factor is.
func PowerOfTen(factor string) (int, bool) {
	v, err := strconv.ParseFloat(factor, 64)
	power := int(math.Round(math.Log10(v)))
	return power, err == nil && v > 0 && math.Abs(v/math.Pow10(power)-1) < 1e-12
}
