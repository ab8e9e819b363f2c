package matrix

import (
	"math"
	"math/big"
	"math/bits"

	"freivalds/wasm/kernel"
	"freivalds/wasm/progress"
)

// mostLimbBits is the length above which math/big is used in place of limbs. Every entry is cut into as many limbs as the
// longest, so one huge entry would make all of them slow.
const mostLimbBits = 1024

// timesByLimbs multiplies integers too large for float64 on the float64 kernel.
//
// Write M = Σ M_a·2^(a·w) and x = Σ x_b·2^(b·w), with limbs so narrow that each
// M_a·x_b is exact. Those products, added up by a+b, are the digits of Mx in
// base 2^w before carrying. It is nil where math/big does better.
func (m *Matrix) timesByLimbs(x *Vectors, meter progress.Meter) *Vectors {
	matrixBits, vectorBits := bitsBelow(m.Census.Max), x.bits()
	if max(matrixBits, vectorBits) > mostLimbBits || m.values.Len() < 16 {
		return nil
	}
	// The product of a limb of M and a limb of x must fit in room bits. If one side is short, it is not split.
	room := 53 - bits.Len(uint(m.MostTerms()))
	width := room - min(matrixBits, vectorBits, (room+1)/2)
	matrixLimbs, vectorLimbs := (matrixBits+width-1)/width, (vectorBits+width-1)/width

	limbs := x.limbs(vectorLimbs, width)
	size := m.Rows * x.Count
	digits := make([]int64, (matrixLimbs+vectorLimbs-1)*size)
	for a := range matrixLimbs {
		plane := m.over(derived{m.values, limbOf(m.values, a*width, width)})
		for k, v := range plane.Times(limbs, meter.Part(a, a+1, matrixLimbs)).Floats {
			digits[a*size+k] += int64(v)
		}
	}
	out := &Vectors{Length: m.Rows, Count: x.Count, Bigs: make([]big.Int, size)}
	words := ((matrixLimbs+vectorLimbs)*width+64)/bits.UintSize + 2
	memory := make([]big.Word, size*words)
	for k := range out.Bigs {
		carry(&out.Bigs[k], memory[k*words:][:words:words], digits[k:], size, width)
	}
	return out.shrink()
}

// bitsBelow returns a number of bits that holds every integer up to size. It is at least 1.
func bitsBelow(size float64) int {
	if !finite(size) {
		return math.MaxInt32
	}
	_, exponent := math.Frexp(max(size, 1))
	return exponent
}

func (v *Vectors) bits() int {
	largest, _ := kernel.Survey(v.Floats)
	longest := bitsBelow(largest)
	for k := range v.Bigs {
		longest = max(longest, v.Bigs[k].BitLen())
	}
	return longest
}

// limbs gives the lowest limb of every vector, then the next, and so on.
func (v *Vectors) limbs(count, width int) *Vectors {
	if count == 1 && v.Bigs == nil {
		return v
	}
	size := v.Length * v.Count
	limbs := NewVectors(v.Length, v.Count*count)
	var spare big.Int
	for k := range size {
		entry := v.numerator(k, &spare)
		for b := range count {
			limbs.Floats[b*size+k] = bigLimb(entry, b*width, width)
		}
	}
	return limbs
}

// bigLimb is width bits of |v| from bit low on, with the sign of v.
func bigLimb(v *big.Int, low, width int) float64 {
	words, at, shift := v.Bits(), low/bits.UintSize, low%bits.UintSize
	var limb uint64
	for filled := -shift; filled < width && at < len(words); filled, at = filled+bits.UintSize, at+1 {
		limb |= uint64(words[at]) >> max(0, -filled) << max(0, filled)
	}
	return float64(int64(limb&(1<<width-1)) * int64(v.Sign()))
}

// limbOf reads one limb of whole values, as Values.Floats does.
func limbOf(values Values, low, width int) func(out []float64, start, stride int) {
	mask := uint64(1)<<width - 1
	switch values := values.(type) {
	case streamed:
		return func(out []float64, start, stride int) {
			limbOf(values.section(start, stride, len(out)), low, width)(out, 0, 1)
		}
	case *longs:
		return values.limb(low, width)
	case bigs:
		return func(out []float64, start, stride int) {
			for k := range out {
				out[k] = bigLimb(values[start+k*stride], low, width)
			}
		}
	case Slice[int64]:
		return func(out []float64, start, stride int) {
			for k := range out {
				v := values[start+k*stride]
				sign := v >> 63
				out[k] = float64(int64(uint64(v^sign-sign)>>uint(low)&mask) ^ sign - sign)
			}
		}
	case Slice[uint64]:
		return func(out []float64, start, stride int) {
			for k := range out {
				out[k] = float64(int64(values[start+k*stride] >> uint(low) & mask))
			}
		}
	}
	// The rest are below 2^53, and truncation keeps their signs.
	below, above := math.Ldexp(1, -low), math.Ldexp(1, -width)
	return func(out []float64, start, stride int) {
		values.Floats(out, start, stride)
		for k, v := range out {
			v = math.Trunc(v * below)
			out[k] = v - math.Trunc(v*above)/above
		}
	}
}

// carry sets z to Σ digits[d·stride]·2^(d·width), in the given zeroed words.
func carry(z *big.Int, words []big.Word, digits []int64, stride, width int) {
	for _, sign := range [2]int64{1, -1} {
		var rest int64
		for at, low := 0, 0; at < len(digits) || rest > 0; at, low = at+stride, low+width {
			if at < len(digits) {
				rest += sign * digits[at]
			}
			digit, shift := uint64(rest)&(1<<width-1), low%bits.UintSize
			words[low/bits.UintSize] |= big.Word(digit << shift)
			words[low/bits.UintSize+1] |= big.Word(digit >> (bits.UintSize - shift))
			rest >>= width
		}
		if rest == 0 {
			if z.SetBits(words); sign < 0 {
				z.Neg(z)
			}
			return
		}
		clear(words) // the sum is negative, so carry its opposite
	}
}
