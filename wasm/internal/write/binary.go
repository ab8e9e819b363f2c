package write

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"freivalds/wasm/internal/rounding"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read"
)

// isBinary tells whether a matrix is stored as machine numbers.
func isBinary(m *matrix.Matrix) bool {
	switch m.Values().(type) {
	case matrix.Slice[int32], matrix.Slice[int64], matrix.Slice[uint64], matrix.Slice[float32], matrix.Slice[float64]:
		return true
	}
	return false
}

// isLong tells whether a matrix is floats that were written out in full. Shorter
// decimals are exact, or tell how they were rounded, and as floats they would do neither.
func isLong(m *matrix.Matrix) bool {
	const digitsOfSavetxt = 19 // NumPy's %.18e, the longest that floats are usually written
	return m.Census.Digits >= rounding.FullDigits && m.Census.Digits <= digitsOfSavetxt && !math.IsInf(m.Census.Max, 1)
}

// fitsNpy tells whether NumPy has a type that holds every entry. Its complex types are two floats.
func fitsNpy(m *matrix.Matrix) bool {
	if m.Imaginary == nil {
		return isBinary(m) || isLong(m)
	}
	fitsFloats := func(part *matrix.Matrix) bool {
		return matrix.IsBinary(part.Values()) || isLong(part) || part.Census.Whole && part.Census.Max < 1<<53
	}
	return fitsFloats(m) && fitsFloats(m.Imaginary)
}

// hasTypeInNumPy tells whether a .npy file also keeps the type that the matrix has.
func hasTypeInNumPy(m *matrix.Matrix) bool {
	switch {
	case !isBinary(m) || m.Named != matrix.Plain:
		return false
	case m.Imaginary != nil:
		return isBinary(m.Imaginary) && (m.Origin == matrix.Float32 || m.Origin == matrix.Float64)
	}
	return m.Origin == matrix.Plain || m.Origin == matrix.Float16 || m.Origin == matrix.Float32 || m.Origin == matrix.Float64
}

// Typed is a matrix as the bytes of a JavaScript typed array, with the name that read.Typed knows
// its type by. That name is empty if no such array is the very same matrix.
func Typed(m *matrix.Matrix) (content []byte, arrayType string) {
	if m.Sparse() || !isBinary(m) || m.Named != matrix.Plain || m.Imaginary != nil || m.Batch != nil ||
		m.Origin == matrix.Float16 || m.Origin >= matrix.BFloat16 {
		return nil, ""
	}
	if m.Origin == matrix.Real {
		if _, isFloat := m.Values().(matrix.Slice[float64]); !isFloat {
			return nil, ""
		}
		return read.Bytes(inRowOrder[float64](m)), "Array"
	}
	content, element := elements(m)
	return content, map[string]string{
		"i4": "Int32Array", "i8": "BigInt64Array", "u8": "BigUint64Array", "f4": "Float32Array", "f8": "Float64Array",
	}[element]
}

// elements are all entries in row order, in the machine's byte order, and NumPy's name for their type.
func elements(m *matrix.Matrix) (content []byte, element string) {
	if m.Imaginary != nil && (m.Origin < matrix.Float16 || m.Origin == matrix.Float64) {
		return inPairs[float64](m), "c16"
	} else if m.Imaginary != nil {
		return inPairs[float32](m), "c8"
	}
	switch m.Origin {
	case matrix.Float16:
		var halves []uint16
		for _, v := range inRowOrder[float32](m) {
			halves = append(halves, toFloat16(v))
		}
		return read.Bytes(halves), "f2"
	case matrix.Float32, matrix.BFloat16, matrix.Float8E4M3, matrix.Float8E5M2, matrix.Float8E4M3FNUZ, matrix.Float8E5M2FNUZ: // NumPy has only the first
		return read.Bytes(inRowOrder[float32](m)), "f4"
	case matrix.Float64:
		return read.Bytes(inRowOrder[float64](m)), "f8"
	}
	switch m.Values().(type) {
	case matrix.Slice[int32]:
		if m.Repeats() == 0 {
			return read.Bytes(inRowOrder[int32](m)), "i4"
		}
		return read.Bytes(inRowOrder[int64](m)), "i8" // their sums may not fit
	case matrix.Slice[int64]:
		return read.Bytes(inRowOrder[int64](m)), "i8"
	case matrix.Slice[uint64]:
		return read.Bytes(inRowOrder[uint64](m)), "u8"
	}
	// Numbers without a type of their own are float32 if they all are: as float64 they would be judged too sharply.
	floats := inRowOrder[float64](m)
	if !slices.ContainsFunc(floats, func(v float64) bool { return !rounding.Float32.Holds(v) || math.Abs(v) > math.MaxFloat32 }) {
		return read.Bytes(inRowOrder[float32](m)), "f4"
	}
	return read.Bytes(floats), "f8"
}

// inPairs has each real part followed by its imaginary one.
func inPairs[T float32 | float64](m *matrix.Matrix) []byte {
	pairs, imaginary := make([]T, 0, 2*m.Rows*m.Columns), inRowOrder[T](m.Imaginary)
	for k, v := range inRowOrder[T](m) {
		pairs = append(pairs, v, imaginary[k])
	}
	return read.Bytes(pairs)
}

// inRowOrder lists every entry as a T. Values that are not Ts go by way of the nearest float64.
func inRowOrder[T matrix.Machine](m *matrix.Matrix) []T {
	entries := make([]T, m.Rows*m.Columns)
	same, isSame := m.Values().(matrix.Slice[T])
	for i := range m.Rows {
		for j, index := range m.Row(i) {
			switch entry := &entries[i*m.Columns+j]; {
			case isSame:
				*entry += same[index]
			case isBinary(m):
				*entry = T(m.Float(i, j))
			default:
				*entry = T(m.Nearest(i, j))
			}
		}
	}
	return entries
}

// toFloat16 gives the bits of an IEEE 754 binary16, for a number that is one.
func toFloat16(v float32) uint16 {
	// Scaled by 2^−112, its exponent has binary16's bias, and a subnormal stays one.
	bits := math.Float32bits(v * 0x1p-112)
	sign := uint16(bits>>31) << 15
	return sign | uint16(bits>>13)&0x7fff
}

// npy writes version 1 of NumPy's format.
func npy(m *matrix.Matrix) []byte {
	const magic, lengthBytes, alignment = "\x93NUMPY\x01\x00", 2, 64
	content, element := elements(m.Stacked())
	order := "<"
	if binary.NativeEndian.Uint16([]byte{0, 1}) == 1 {
		order = ">"
	}
	shape := strings.ReplaceAll(matrix.Dimensions(append(slices.Clone(m.Batch), m.Rows, m.Columns)), "×", ", ")
	header := fmt.Sprintf("{'descr': '%s%s', 'fortran_order': False, 'shape': (%s), }", order, element, shape)
	used := len(magic) + lengthBytes + len(header)
	header += strings.Repeat(" ", alignment-1-used%alignment) + "\n"
	start := binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(header)))
	return slices.Concat(start, []byte(header), content)
}
