package matrix

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// longs is a list of integers of a few words each, stored contiguously, so that there are no pointers to follow or for the
// garbage collector to trace.
type longs struct {
	width    int        // words in each magnitude
	words    []big.Word // lowest first
	negative []bool
}

// longs converts the list to longs, if it holds only integers and at least a quarter of them are large.
func (w *Written) longs() (*longs, bool) {
	if w.seen&(isDecimal|isNotFinite) != 0 || 4*len(w.large) < w.Len() || bits.UintSize != 64 {
		return nil, false
	}
	l := &longs{width: 1}
	for _, v := range w.large {
		if l.width = max(l.width, len(v.Num().Bits())); !v.IsInt() || l.width*bits.UintSize > mostLimbBits {
			return nil, false
		}
	}
	l.words, l.negative = make([]big.Word, w.Len()*l.width), make([]bool, w.Len())
	for k := range l.negative {
		if n := w.Number(k); n.Big != nil {
			copy(l.magnitude(k), n.Big.Num().Bits())
			l.negative[k] = n.Big.Sign() < 0
		} else {
			l.words[k*l.width], l.negative[k] = big.Word(n.Digits), n.Negative
		}
	}
	return l, true
}

// TwosComplement is a list of signed integers of width words each, lowest word first. It keeps the words.
func TwosComplement(words []big.Word, width int) Values {
	l := &longs{width, words, make([]bool, len(words)/width)}
	for k := range l.negative {
		magnitude := l.magnitude(k)
		if l.negative[k] = int(magnitude[width-1]) < 0; l.negative[k] {
			var borrow, negated uint
			for at, word := range magnitude {
				negated, borrow = bits.Sub(0, uint(word), borrow)
				magnitude[at] = big.Word(negated)
			}
		}
	}
	return l
}

// binaryLongs gives floats as integers over 2^places, unless their sizes lie too far apart.
func binaryLongs(values Values, largest float64) (_ *longs, places int, ok bool) {
	// each visits the floats that are not zero, as ±odd·2^exponent.
	each := func(visit func(k int, negative bool, odd uint64, exponent int)) {
		for start, part := range Chunks(values) {
			for k, v := range part {
				if fraction, exponent := math.Frexp(math.Abs(v)); v != 0 {
					mantissa := uint64(fraction * exactFloats)
					zeros := bits.TrailingZeros64(mantissa)
					visit(start+k, v < 0, mantissa>>zeros, exponent-53+zeros)
				}
			}
		}
	}
	each(func(_ int, _ bool, _ uint64, exponent int) { places = max(places, -exponent) })
	l := &longs{width: (bitsBelow(largest) + places + 63) / 64}
	if l.width*64 > mostLimbBits || 8*l.width*values.Len() > mostExactBytes/2 || bits.UintSize != 64 {
		return nil, 0, false
	}
	l.words, l.negative = make([]big.Word, l.width*values.Len()), make([]bool, values.Len())
	each(func(k int, negative bool, odd uint64, exponent int) {
		words, shift := l.magnitude(k)[(exponent+places)/64:], (exponent+places)%64
		if words[0], l.negative[k] = big.Word(odd<<shift), negative; len(words) > 1 {
			words[1] = big.Word(odd >> (64 - shift))
		}
	})
	return l, places, true
}

func (l *longs) magnitude(k int) []big.Word { return l.words[k*l.width:][:l.width] }

func (l *longs) Len() int { return len(l.negative) }

func (l *longs) Rat(k int) *big.Rat {
	r := new(big.Rat)
	if r.Num().SetBits(slices.Clone(l.magnitude(k))); l.negative[k] {
		r.Neg(r)
	}
	return r
}

func (l *longs) Floats(out []float64, start, stride int) {
	var v big.Int
	for k := range out {
		if out[k], _ = v.SetBits(l.magnitude(start + k*stride)).Float64(); l.negative[start+k*stride] {
			out[k] = -out[k]
		}
	}
}

func (l *longs) appendText(text []byte, k int) []byte { return l.Rat(k).Num().Append(text, 10) }

func (l *longs) pick(order []int32) Values {
	out := &longs{l.width, make([]big.Word, 0, len(order)*l.width), picked(l.negative, order)}
	for _, from := range order {
		out.words = append(out.words, l.magnitude(int(from))...)
	}
	return out
}

func (l *longs) census() Census {
	var top big.Word
	for k := l.width - 1; k < len(l.words); k += l.width {
		top |= l.words[k]
	}
	return Census{Max: math.Ldexp(1, (l.width-1)*bits.UintSize+bits.Len(uint(top))), Whole: true, NotFinite: -1}
}

// limb reads width bits of each integer from bit low on, as Values.Floats does.
func (l *longs) limb(low, width int) func(out []float64, start, stride int) {
	at, shift, mask := low/64, uint(low%64), uint64(1)<<width-1
	if at >= l.width {
		return func(out []float64, _, _ int) { clear(out) }
	}
	// The next word supplies the upper bits, if there is one.
	next, up := at+1, 64-shift
	if next == l.width {
		next, up = at, 64
	}
	return func(out []float64, start, stride int) {
		for k := range out {
			index := start + k*stride
			v := float64(int64((uint64(l.words[index*l.width+at])>>shift | uint64(l.words[index*l.width+next])<<up) & mask))
			if l.negative[index] {
				v = -v
			}
			out[k] = v
		}
	}
}
