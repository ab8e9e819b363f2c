// Package arrays reads binary numbers, and the files that hold arrays of them.
package arrays

import (
	"io"
	"math/big"
	"math/bits"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
)

// element is a type of binary number, as NumPy names it: f8, c16, i4, u1, b1.
type element struct {
	kind      byte
	size      int
	bigEndian bool
}

// elements are the types of JavaScript's typed arrays.
var elements = map[string]element{
	"Int8Array": {kind: 'i', size: 1}, "Uint8Array": {kind: 'u', size: 1}, "Uint8ClampedArray": {kind: 'u', size: 1},
	"Int16Array": {kind: 'i', size: 2}, "Uint16Array": {kind: 'u', size: 2},
	"Int32Array": {kind: 'i', size: 4}, "Uint32Array": {kind: 'u', size: 4},
	"BigInt64Array": {kind: 'i', size: 8}, "BigUint64Array": {kind: 'u', size: 8},
	"Float16Array": {kind: 'f', size: 2}, "Float32Array": {kind: 'f', size: 4}, "Float64Array": {kind: 'f', size: 8},
	"Array": {kind: 'f', size: 8},
}

func (e element) Origin() matrix.Origin {
	if e.kind != 'f' && e.kind != 'c' {
		return smallOrigins[e.kind]
	}
	return map[int]matrix.Origin{2: matrix.Float16, 4: matrix.Float32, 8: matrix.Float64, 16: matrix.Float64}[e.size/e.parts()]
}

// parts is how many real numbers make an element.
func (e element) parts() int {
	if e.kind == 'c' {
		return 2
	}
	return 1
}

// part is the type of the real numbers that make an element.
func (e element) part() element {
	if e.kind == 'c' {
		e.kind, e.size = 'f', e.size/2
	}
	return e
}

// Typed is read.Typed.
func Typed(r *job.Reader, data io.ReaderAt, size int64, arrayType string, rows, columns int) (*matrix.Matrix, error) {
	e, known := elements[arrayType]
	if arrayType == "BigInts" && bits.UintSize == 64 {
		return bigInts(r, data, size, rows, columns)
	}
	if !known {
		return nil, refusal.New(refusal.Unsupported, "data of type %s cannot be read. Use a typed array of numbers.", refusal.Quote(arrayType))
	}
	from, l := io.NewSectionReader(data, 0, size), layout{Shape: []int{rows, columns}}
	if _, err := l.admit(r, from, e); err != nil {
		return nil, err
	}
	if count := int(size) / e.size; count != rows*columns {
		return nil, job.Syntax("%d×%d needs %d entries, but data has %d.", rows, columns, rows*columns, count)
	}
	m, err := dense(r, from, e.asAsked(r), l)
	if err == nil && arrayType == "Array" {
		m.Origin = matrix.Real
	}
	return m, err
}

func bigInts(r *job.Reader, data io.ReaderAt, size int64, rows, columns int) (*matrix.Matrix, error) {
	if err := r.Room.Check(rows, columns); err != nil {
		return nil, err
	}
	if size > matrix.MaxBytes {
		return nil, refusal.New(refusal.Limit, "the list of bigints is past the limit of 1 GiB.")
	}
	width := int(size) / 8 / (rows * columns)
	if width == 0 {
		return nil, job.Syntax("%d×%d needs %d entries, but data has fewer.", rows, columns, rows*columns)
	}
	words := make([]big.Word, width*rows*columns)
	if err := fillInChunks(r, words, io.NewSectionReader(data, 0, size), element{size: 8}, func([]big.Word) {}); err != nil {
		return nil, err
	}
	return matrix.New(rows, columns, matrix.TwosComplement(words, width), matrix.Plain), nil
}
