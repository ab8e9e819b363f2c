package matrix

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// Number is one number as it was written: ±Digits·10^Exponent, unless Big
// holds its value. Even then Exponent is the place of a decimal's last digit.
type Number struct {
	Digits    uint64
	Big       *big.Rat
	Exponent  int
	Negative  bool
	Decimal   bool // written with a point or an exponent, so perhaps rounded
	NotFinite bool // infinity if Digits is 1, else NaN
}

// RatNumber is the Number for an exact value.
func RatNumber(r *big.Rat) Number {
	if r.IsInt() && r.Num().BitLen() < 64 {
		v := r.Num().Int64()
		return Number{Digits: uint64(max(v, -v)), Negative: v < 0}
	}
	return Number{Big: r}
}

// Negated is −n.
func (n Number) Negated() Number {
	if n.Big != nil {
		n.Big = new(big.Rat).Neg(n.Big)
	} else {
		n.Negative = !n.Negative
	}
	return n
}

// Rat is the exact value of a finite number. The caller must not change it.
func (n Number) Rat() *big.Rat {
	if n.Big != nil {
		return n.Big
	}
	digits := new(big.Int).SetUint64(n.Digits)
	if n.Negative {
		digits.Neg(digits)
	}
	return Shifted(digits, n.Exponent)
}

// Shifted is digits·10^exponent.
func Shifted(digits *big.Int, exponent int) *big.Rat {
	if exponent >= 0 {
		return new(big.Rat).SetInt(new(big.Int).Mul(digits, bigPowerOfTen(exponent)))
	}
	return new(big.Rat).SetFrac(digits, bigPowerOfTen(-exponent))
}

func bigPowerOfTen(n int) *big.Int {
	if n < len(powersOfTen) {
		return new(big.Int).SetUint64(powersOfTen[n])
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

var powersOfTen = func() (powers [20]uint64) {
	powers[0] = 1
	for k := 1; k < len(powers); k++ {
		powers[k] = 10 * powers[k-1]
	}
	return powers
}()

// ConversionError bounds the relative error of a written number's float64.
const ConversionError = 0x1p-50

func (n Number) float() (v float64) {
	switch {
	case n.Big != nil:
		v, _ = n.Big.Float64()
		return v
	case n.NotFinite && n.Digits == 0:
		return math.NaN()
	case n.NotFinite:
		v = math.Inf(1)
	case n.Exponent < -280 || n.Exponent > 280:
		// Out of range gives infinity or 0, which is the answer wanted.
		v, _ = strconv.ParseFloat(strconv.FormatUint(n.Digits, 10)+"e"+strconv.Itoa(n.Exponent), 64)
	case n.Exponent < 0:
		v = float64(n.Digits) / math.Pow10(-n.Exponent)
	default:
		v = float64(n.Digits) * math.Pow10(n.Exponent)
	}
	if n.Negative {
		return -v
	}
	return v
}

// scaled is n·10^places, if that is an integer that fits an int64.
func (n Number) scaled(places int) (int64, bool) {
	digits, shift := n.Digits, n.Exponent+places
	switch {
	case n.Big != nil || n.NotFinite:
		return 0, false
	case digits == 0 || shift == 0:
	case shift < 0:
		if -shift >= len(powersOfTen) || digits%powersOfTen[-shift] != 0 {
			return 0, false
		}
		digits /= powersOfTen[-shift]
	case shift >= len(powersOfTen) || digits > math.MaxInt64/powersOfTen[shift]:
		return 0, false
	default:
		digits *= powersOfTen[shift]
	}
	if n.Negative {
		return -int64(digits), digits <= math.MaxInt64
	}
	return int64(digits), digits <= math.MaxInt64
}

func (n Number) whole() bool {
	if n.Big != nil {
		return n.Big.IsInt()
	}
	return n.Exponent >= 0 || n.Digits == 0 || -n.Exponent < len(powersOfTen) && n.Digits%powersOfTen[-n.Exponent] == 0
}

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
	if n.Big != nil {
		mark |= isLarge
		n.Digits = uint64(len(w.large))
		w.large = append(w.large, n.Big)
	}
	w.digits, w.marks = append(w.digits, n.Digits), append(w.marks, mark)
	w.seen |= mark
}

// Number is the number at index k.
func (w *Written) Number(k int) Number {
	mark := w.marks[k]
	n := Number{
		Digits: w.digits[k], Exponent: int(mark >> flagBits),
		Negative: mark&isNegative != 0, Decimal: mark&isDecimal != 0, NotFinite: mark&isNotFinite != 0,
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
	return w
}

// scaled is every number times 10^places, if all of those fit an int64.
func (w *Written) scaled(places int) (Values, bool) {
	integers := make(Slice[int64], w.Len())
	for k := range integers {
		var ok bool
		if integers[k], ok = w.Number(k).scaled(places); !ok {
			return nil, false
		}
	}
	return Narrow(integers), true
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
		out[k] = w.Number(start + k*stride).float()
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
	if n.NotFinite {
		return appendFloat(text, n.float())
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
	if text = strconv.AppendUint(text, top, 10); bottom == 1 {
		return text
	}
	return strconv.AppendUint(append(text, '/'), bottom, 10)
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
	for k := range w.digits {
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
			c.Whole, c.Inexact = false, n.Decimal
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
	}
	if lowest == highest {
		c.Unit = math.Pow10(lowest)
	}
	return c
}
