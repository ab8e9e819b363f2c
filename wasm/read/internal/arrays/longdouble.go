package arrays

import (
	"encoding/binary"
	"io"
	"math"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
)

// longDoubles rounds NumPy's longdouble to float64.
//
// Its 16 bytes are x86's 80 bits with arbitrary padding, or IEEE binary128, and the file does not say which. So both are
// tried: read in the wrong way, the data are malformed, all zero, or far outside the range of float64.
func longDoubles(r *job.Reader, from io.Reader, e element, count int) (matrix.Values, error) {
	raw := make([][16]byte, count)
	if err := fillNumbers(raw, from, e); err != nil {
		return nil, err
	}
	x86, isX86 := narrowed(raw, false)
	quad, isQuad := narrowed(raw, true)
	allZero := isX86 && matrix.New(count, 1, x86, matrix.Plain).Census.Max == 0
	switch {
	case isX86 && (!allZero || !isQuad):
		r.Note("Long doubles were read as x86's 80-bit type, and rounded to float64.")
		return x86, nil
	case isQuad:
		r.Note("Long doubles were read as IEEE binary128, and rounded to float64.")
		return quad, nil
	}
	return nil, refusal.New(refusal.Unsupported, "these long doubles do not fit float64. Save them as text, with numpy.savetxt.")
}

func narrowed(raw [][16]byte, quad bool) (values matrix.Slice[float64], fits bool) {
	const bias, special = 16383, 0x7fff
	values = make(matrix.Slice[float64], len(raw))
	for k := range raw {
		low, high := binary.NativeEndian.Uint64(raw[k][:8]), binary.NativeEndian.Uint64(raw[k][8:])
		top, fraction := uint16(high), low
		if quad {
			top, fraction = uint16(high>>48), high<<16>>1|low>>49
			if top&special != 0 {
				fraction |= 1 << 63
			}
		}
		switch exponent := int(top&special) - bias; {
		case top&special == 0 && fraction == 0:
		case fraction>>63 == 0:
			return nil, false
		case top&special == special && fraction<<1 == 0:
			values[k] = math.Inf(1)
		case top&special == special:
			values[k] = math.NaN()
		case exponent < -1022 || exponent > 1022:
			return nil, false
		default:
			values[k] = math.Ldexp(float64(fraction), exponent-63)
		}
		if top>>15 == 1 {
			values[k] = -values[k]
		}
	}
	return values, true
}
