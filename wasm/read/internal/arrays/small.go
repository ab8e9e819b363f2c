package arrays

import (
	"math"

	"freivalds/wasm/matrix"
)

// The kinds of element that NumPy has no letter for. Each is widened to float32, which holds it exactly.
const (
	bfloat16 = 'B'
	// The 8-bit floats have a sign, and 4 or 5 bits of exponent. Those "with one zero" use the bits of −0 for NaN.
	e4m3        = 'E'
	e4m3OneZero = 'F'
	e5m2        = 'G'
	e5m2OneZero = 'H'
	// e8m0 is a power of two, used to scale blocks.
	e8m0 = 'P'
)

var smallOrigins = map[byte]matrix.Origin{
	bfloat16: matrix.BFloat16, e8m0: matrix.BFloat16,
	e4m3: matrix.Float8E4M3, e4m3OneZero: matrix.Float8E4M3FNUZ, e5m2: matrix.Float8E5M2, e5m2OneZero: matrix.Float8E5M2FNUZ,
}

// fromFloat16 widens an IEEE 754 binary16.
func fromFloat16(half uint16) float32 {
	sign, rest := uint32(half>>15)<<31, uint32(half&0x7fff)<<13
	if half&0x7c00 == 0x7c00 {
		return math.Float32frombits(sign | 0x7f800000 | rest)
	}
	// The same bits under float32's bias are 2^112 too small, subnormals included.
	return math.Float32frombits(sign|rest) * 0x1p112
}

// fromBFloat16 widens a bfloat16, which is the upper half of a float32.
func fromBFloat16(upper uint16) float32 { return math.Float32frombits(uint32(upper) << 16) }

// fromFloat8 gives the function that widens a kind of 8-bit float.
func fromFloat8(kind byte) func(uint8) float32 {
	var table [256]float32
	for bits := range table {
		table[bits] = float32(float8(kind, uint8(bits)))
	}
	return func(bits uint8) float32 { return table[bits] }
}

func float8(kind byte, bits uint8) float64 {
	const signBit = 0x80
	hasOneZero := kind == e4m3OneZero || kind == e5m2OneZero
	switch {
	case hasOneZero && bits == signBit, kind == e4m3 && bits&^signBit == 0x7f, kind == e8m0 && bits == 0xff:
		return math.NaN()
	case kind == e8m0:
		return math.Ldexp(1, int(bits)-127)
	case kind == e5m2:
		return float64(fromFloat16(uint16(bits) << 8)) // it is the upper half of a float16
	}
	fractionBits, bias := 3, 7
	if kind == e5m2OneZero {
		fractionBits, bias = 2, 15
	}
	if hasOneZero {
		bias++
	}
	exponent, significand := int(bits&^signBit)>>fractionBits, int(bits)&(1<<fractionBits-1)
	if exponent > 0 {
		significand += 1 << fractionBits
	}
	size := math.Ldexp(float64(significand), max(exponent, 1)-bias-fractionBits)
	if bits&signBit != 0 {
		return -size
	}
	return size
}
