package rounding

import (
	"math"

	"freivalds/wasm/matrix"
)

// Type is a binary type of number.
type Type struct {
	Name  string
	Bits  int // of precision, so that the unit roundoff is 2^−Bits
	Least int // the exponent of the smallest subnormal
	Most  int // every finite number is below 2^Most
	// Spare is how many of the numbers just below 2^Most the type gives up, to have a code for NaN.
	Spare int
	// OverflowsToNaN is for types that have no infinity.
	OverflowsToNaN bool
}

// The types that products are stored or computed in.
var (
	Float64    = Type{Name: "float64", Bits: 53, Least: -1074, Most: 1024}
	Float32    = Type{Name: "float32", Bits: 24, Least: -149, Most: 128}
	TF32       = Type{Name: "tf32", Bits: 11, Least: -136, Most: 128}
	Float16    = Type{Name: "float16", Bits: 11, Least: -24, Most: 16}
	BFloat16   = Type{Name: "bfloat16", Bits: 8, Least: -133, Most: 128}
	Float8E4M3 = Type{Name: "float8e4m3", Bits: 4, Least: -9, Most: 9, Spare: 1, OverflowsToNaN: true}
	Float8E5M2 = Type{Name: "float8e5m2", Bits: 3, Least: -16, Most: 16}
	// The FNUZ forms have an exponent bias that is larger by one, and use their top exponent for finite numbers.
	Float8E4M3FNUZ = Type{Name: "float8e4m3fnuz", Bits: 4, Least: -10, Most: 8, OverflowsToNaN: true}
	Float8E5M2FNUZ = Type{Name: "float8e5m2fnuz", Bits: 3, Least: -17, Most: 16, OverflowsToNaN: true}
	// Float8Sums is the type in which recent GPUs accumulate products of FP8 numbers.
	Float8Sums = Type{Name: "14-bit floats", Bits: 14, Least: -139, Most: 128}
)

// TypeOf is the binary type that an origin stands for, if it stands for one.
func TypeOf(origin matrix.Origin) (_ Type, typed bool) {
	switch origin {
	case matrix.Float16:
		return Float16, true
	case matrix.BFloat16:
		return BFloat16, true
	case matrix.Float8E4M3:
		return Float8E4M3, true
	case matrix.Float8E5M2:
		return Float8E5M2, true
	case matrix.Float8E4M3FNUZ:
		return Float8E4M3FNUZ, true
	case matrix.Float8E5M2FNUZ:
		return Float8E5M2FNUZ, true
	case matrix.Float32:
		return Float32, true
	case matrix.Float64:
		return Float64, true
	}
	return Type{}, false
}

// Roundoff is the largest relative error of rounding to the type.
func (f Type) Roundoff() float64 { return math.Ldexp(1, -f.Bits) }

// smallestNormal32 is where graphics processors flush to zero.
const smallestNormal32 = 0x1p-126

// smallest is the type's least number above zero.
func (f Type) smallest() float64 { return math.Ldexp(1, f.Least) }

// smallestNormal is the size below which the type's numbers are subnormal.
func (f Type) smallestNormal() float64 { return math.Ldexp(1, f.Least+f.Bits-1) }

// Largest is the type's greatest finite number.
func (f Type) Largest() float64 { return math.Ldexp(1-float64(1+f.Spare)*f.Roundoff(), f.Most) }

// underflow is the most that one operation loses near zero.
func (f Type) underflow() float64 {
	if f == Float64 {
		return math.SmallestNonzeroFloat64
	}
	return max(f.smallest(), smallestNormal32)
}

// Spacing is the distance between the type's numbers near v.
func (f Type) Spacing(v float64) float64 {
	_, exponent := math.Frexp(v)
	if v == 0 {
		exponent = f.Least
	}
	return math.Ldexp(1, max(exponent-f.Bits, f.Least))
}

// Round is the type's nearest number to v, with ties to even. Past the type's range it is infinite.
func (f Type) Round(v float64) float64 {
	switch {
	case f.Bits == Float64.Bits:
		return v
	case f.Bits == Float32.Bits && math.Abs(v) <= math.MaxFloat32:
		return float64(float32(v))
	}
	spacing := f.Spacing(v)
	rounded := math.RoundToEven(v/spacing) * spacing
	if math.Abs(rounded) > f.Largest() {
		return math.Copysign(math.Inf(1), v)
	}
	return rounded
}

// Holds tells whether the type can represent v exactly, ignoring overflow.
func (f Type) Holds(v float64) bool {
	const signAndExponentBits = 12
	storedBits := f.Bits - 1
	if math.Float64bits(v)<<(signAndExponentBits+storedBits) != 0 {
		return false
	}
	const normalInEveryType = 0x1p-6
	if math.Abs(v) >= normalInEveryType {
		return true
	}
	units := math.Ldexp(v, -f.Least)
	return units == math.Trunc(units)
}

// HoldsAll tells whether rounding a matrix to the type would change nothing.
func (f Type) HoldsAll(m *matrix.Matrix) bool {
	if m.Census.Whole && m.Census.Max <= math.Ldexp(1, f.Bits) {
		return true
	}
	stored, _ := TypeOf(m.Origin)
	_, isFloat32 := matrix.StoredAs(m.Values()).(matrix.Slice[float32])
	switch isBinary := matrix.IsBinary(m.Values()); {
	case f == Float64:
		return isBinary // reading other numbers as float64 is itself a rounding
	case isBinary && f == stored, isFloat32 && f.Bits >= Float32.Bits:
		return true
	}
	for _, part := range matrix.Chunks(m.Values()) {
		for _, v := range part {
			if !f.Holds(v) {
				return false
			}
		}
	}
	return true
}
