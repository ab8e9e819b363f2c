package matrix

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// Written is a list of numbers read from text, in 12 bytes each, with the few
// that need more kept aside. Its zero value is an empty list.
type Written struct {
	digits []uint64 // or an index into large
	marks  []int32  // the exponent, above the flags
	large  []*big.Rat
	seen   int32 // every flag that any number has
}

const (
	isNegative = 1 << iota
	isDecimal
	isLarge
	isNotFinite
	isBinary
	flagBits = iota
)

// Reserve makes room for n numbers in an empty list.
func (w *Written) Reserve(n int) {
	w.digits, w.marks = make([]uint64, 0, n), make([]int32, 0, n)
}

// Append adds a number.
func (w *Written) Append(n Number) {
	mark := int32(n.Exponent) << flagBits
	if n.Negative {
		mark |= isNegative
	}
	if n.Decimal {
		mark |= isDecimal
	}
	if n.NotFinite {
		mark |= isNotFinite
	}
	if n.Binary {
		mark |= isBinary
	}
	if n.Big != nil {
		mark |= isLarge
		n.Digits = uint64(len(w.large))
		w.large = append(w.large, n.Big)
	}
	w.digits, w.marks = append(w.digits, n.Digits), append(w.marks, mark)
	w.seen |= mark
}

// Short is a finite Number that needs no Big. It holds no pointer, which makes lists of it quick.
type Short struct {
	Digits            uint64
	Exponent          int16
	Negative, Decimal bool
}

// AppendShort adds several numbers.
func (w *Written) AppendShort(numbers []Short) {
	digits, marks, seen := w.digits, w.marks, w.seen
	for _, n := range numbers {
		mark := int32(n.Exponent) << flagBits
		if n.Negative {
			mark |= isNegative
		}
		if n.Decimal {
			mark |= isDecimal
		}
		digits, marks, seen = append(digits, n.Digits), append(marks, mark), seen|mark
	}
	w.digits, w.marks, w.seen = digits, marks, seen
}

// Number is the number at index k.
func (w *Written) Number(k int) Number {
	mark := w.marks[k]
	n := Number{
		Digits: w.digits[k], Exponent: int(mark >> flagBits),
		Negative: mark&isNegative != 0, Decimal: mark&isDecimal != 0, NotFinite: mark&isNotFinite != 0, Binary: mark&isBinary != 0,
	}
	if mark&isLarge != 0 {
		n.Big = w.large[n.Digits]
	}
	return n
}

// Values is the list in its most compact form: plain integers become machine ones.
func (w *Written) Values() Values {
	if w.seen&(isDecimal|isLarge|isNotFinite) == 0 {
		if integers, ok := w.scaled(0); ok {
			return integers
		}
	}
	if integers, ok := w.longs(); ok {
		return integers
	}
	return w
}

// scaled is every number times 10^places, if all of those fit an int64.
func (w *Written) scaled(places int) (Values, bool) {
	if narrow, ok := scaledTo[int32](w, places, math.MaxInt32); ok {
		return narrow, true
	}
	return scaledTo[int64](w, places, math.MaxInt64)
}

func scaledTo[T int32 | int64](w *Written, places int, limit uint64) (Slice[T], bool) {
	integers, usual := make(Slice[T], w.Len()), int32(-places)<<flagBits
	for k, mark := range w.marks {
		if digits := w.digits[k]; mark&^(isNegative|isDecimal) == usual && digits <= limit {
			integers[k] = T(digits) * T(1-2*(mark&isNegative))
		} else if v, ok := w.Number(k).scaled(places); ok && v == int64(T(v)) {
			integers[k] = T(v)
		} else {
			return nil, false
		}
	}
	return integers, true
}

// places is how many digits follow the point in the longest number.
func (w *Written) places() int {
	most := 0
	for k, mark := range w.marks {
		if w.digits[k] != 0 {
			most = max(most, -int(mark>>flagBits))
		}
	}
	return most
}

// Len implements Values.
func (w *Written) Len() int { return len(w.digits) }

// Rat implements Values.
func (w *Written) Rat(k int) *big.Rat { return w.Number(k).Rat() }

// Floats implements Values, to within ConversionError.
func (w *Written) Floats(out []float64, start, stride int) {
	for k := range out {
		index := start + k*stride
		// Fast path for ordinary numbers: an inlined Number.float.
		mark, digits := w.marks[index], w.digits[index]
		if places := uint(-(mark >> flagBits)); mark&(isLarge|isNotFinite) == 0 && places < uint(len(floatPowers)) {
			out[k] = float64(digits) / floatPowers[places] * float64(1-2*(mark&isNegative))
		} else {
			out[k] = w.Number(index).float()
		}
	}
}

// halfUnits gives half a unit of each decimal's last digit, and 0 for the rest.
func (w *Written) halfUnits(out []float64, start, stride int) {
	for k := range out {
		out[k] = 0
		if n := w.Number(start + k*stride); n.Decimal {
			out[k] = Number{Digits: 5, Exponent: n.Exponent - 1}.float()
		}
	}
}

func (w *Written) pick(order []int32) Values {
	return &Written{picked(w.digits, order), picked(w.marks, order), w.large, w.seen}
}

func (w *Written) appendText(text []byte, k int) []byte {
	n := w.Number(k)
	if n.NotFinite || n.Binary {
		return AppendFloat(text, n.float())
	}
	if n.Big != nil || n.Exponent > 0 || -n.Exponent >= len(powersOfTen) {
		return append(text, n.Rat().RatString()...)
	}
	if n.Digits == 0 {
		return append(text, '0')
	}
	// A power of ten shares only twos and fives with the digits.
	top, bottom := n.Digits, powersOfTen[-n.Exponent]
	twos := bits.TrailingZeros64(top | bottom)
	top, bottom = top>>twos, bottom>>twos
	for top%5 == 0 && bottom%5 == 0 {
		top, bottom = top/5, bottom/5
	}
	if n.Negative {
		text = append(text, '-')
	}
	if text = appendDigits(text, top); bottom == 1 {
		return text
	}
	return appendDigits(append(text, '/'), bottom)
}

// allDigits are a decimal's digits, without sign, point or leading zeros.
func (n Number) allDigits() string {
	if n.Big == nil {
		return strconv.FormatUint(n.Digits, 10)
	}
	shifted := new(big.Rat).Mul(n.Big, Shifted(big.NewInt(1), -n.Exponent))
	return strings.TrimPrefix(shifted.Num().String(), "-")
}

func (w *Written) typed(k int) string {
	n := w.Number(k)
	if !n.Decimal {
		return string(w.appendText(nil, k))
	}
	text, places := n.allDigits(), -n.Exponent
	switch {
	case places == 0:
		text += "."
	case places > 0 && places <= len(text)+6:
		text = strings.Repeat("0", max(0, places+1-len(text))) + text
		text = text[:len(text)-places] + "." + text[len(text)-places:]
	default:
		text = strings.TrimSuffix(text[:1]+"."+text[1:], ".") + "e" + strconv.Itoa(n.Exponent+len(text)-1)
	}
	if n.Rat().Sign() < 0 {
		return "-" + text
	}
	return text
}

func (w *Written) census() Census {
	c := Census{Whole: true, NotFinite: -1}
	var mostDigits uint64
	lowest, highest := math.MaxInt, math.MinInt
	// Skip a number if a larger one with the same exponent and flags has been seen, as it cannot change the census.
	var largest [64]struct {
		mark   int32
		digits uint64
	}
	for k, digits := range w.digits {
		mark := w.marks[k] &^ isNegative
		like := &largest[mark>>flagBits&63]
		if mark == like.mark && digits <= like.digits && mark&isLarge == 0 && (c.Inexact || mark >= 0) {
			continue
		}
		like.mark, like.digits = mark, digits
		n := w.Number(k)
		if n.NotFinite && c.NotFinite < 0 {
			c.NotFinite = k
		}
		if n.Big != nil && n.Big.IsInt() {
			c.Max = max(c.Max, math.Ldexp(1, n.Big.Num().BitLen()))
		} else if size := math.Abs(n.float()); size > c.Max {
			c.Max = size
		}
		if !c.Inexact && !n.whole() {
			c.Whole, c.Inexact = false, n.Decimal || n.Binary
		}
		if !n.Decimal {
			continue
		}
		lowest, highest = min(lowest, n.Exponent), max(highest, n.Exponent)
		if n.Big != nil {
			c.Digits = max(c.Digits, len(n.allDigits()))
		} else {
			mostDigits = max(mostDigits, n.Digits)
		}
	}
	if lowest <= highest {
		c.Digits = max(c.Digits, len(strconv.FormatUint(mostDigits, 10)))
		c.Places, c.FewestPlaces = -lowest, -highest
	}
	if lowest == highest {
		c.Unit = math.Pow10(lowest)
	}
	return c
}
