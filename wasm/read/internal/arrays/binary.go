// Package arrays reads binary numbers, and the files that hold arrays of them.
package arrays

import (
	"encoding/binary"
	"io"
	"math/big"
	"math/bits"
	"slices"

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

// Typed is read.Typed.
func Typed(r *job.Reader, data io.ReaderAt, size int64, arrayType string, rows, columns int) (*matrix.Matrix, error) {
	e, known := elements[arrayType]
	if arrayType == "BigInts" && bits.UintSize == 64 {
		return bigInts(r, data, size, rows, columns)
	}
	if !known {
		return nil, refusal.New(refusal.Unsupported, "data of type %s cannot be read. Use a typed array of numbers.", refusal.Quote(arrayType))
	}
	if err := r.Room.Check(rows, columns); err != nil {
		return nil, err
	}
	if count := int(size) / e.size; count != rows*columns {
		return nil, job.Syntax("%d×%d needs %d entries, but data has %d.", rows, columns, rows*columns, count)
	}
	e = e.asAsked(r)
	values, err := readValues(r, io.NewSectionReader(data, 0, size), e, rows*columns)
	if err != nil {
		return nil, err
	}
	if arrayType == "Array" {
		return r.Tally.New(rows, columns, values, matrix.Real), nil
	}
	return r.Tally.New(rows, columns, values, e.Origin()), nil
}

func bigInts(r *job.Reader, data io.ReaderAt, size int64, rows, columns int) (*matrix.Matrix, error) {
	if err := r.Room.Check(rows, columns); err != nil {
		return nil, err
	}
	if size > matrix.MaxBytes {
		return nil, job.TooManyBytes("the list of bigints")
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

// readValues reads count binary numbers into the narrowest storage that holds their type.
func readValues(r *job.Reader, from io.Reader, e element, count int) (matrix.Values, error) {
	r.Tally = matrix.Tally{}
	switch (element{kind: e.kind, size: e.size}) {
	case element{kind: 'f', size: 8}:
		return asStored[float64](r, from, e, count)
	case element{kind: 'f', size: 16}:
		return longDoubles(r, from, e, count)
	case element{kind: 'f', size: 4}:
		return asStored[float32](r, from, e, count)
	case element{kind: 'f', size: 2}:
		return widened(r, from, e, count, fromFloat16)
	case element{kind: bfloat16, size: 2}:
		return widened(r, from, e, count, fromBFloat16)
	case element{kind: 'i', size: 8}:
		return asStored[int64](r, from, e, count)
	case element{kind: 'u', size: 8}:
		return asStored[uint64](r, from, e, count)
	case element{kind: 'i', size: 4}:
		return asStored[int32](r, from, e, count)
	case element{kind: 'u', size: 4}:
		return widened(r, from, e, count, func(v uint32) int64 { return int64(v) })
	case element{kind: 'i', size: 2}:
		return widened(r, from, e, count, func(v int16) int32 { return int32(v) })
	case element{kind: 'u', size: 2}:
		return widened(r, from, e, count, func(v uint16) int32 { return int32(v) })
	case element{kind: 'i', size: 1}:
		return widened(r, from, e, count, func(v int8) int32 { return int32(v) })
	case element{kind: 'u', size: 1}:
		return widened(r, from, e, count, func(v uint8) int32 { return int32(v) })
	case element{kind: 'b', size: 1}:
		return widened(r, from, e, count, func(v uint8) int32 { return int32(min(v, 1)) })
	}
	if _, isSmallFloat := smallOrigins[e.kind]; isSmallFloat && e.size == 1 {
		return widened(r, from, e, count, fromFloat8(e.kind))
	}
	return nil, refusal.New(refusal.Unsupported, "%d-byte numbers are not supported. Convert the array first, as with a.astype(\"float64\").", e.size)
}

// chunkBytes is how much is read at a time: it stays in cache, and progress shows.
const chunkBytes = 1 << 20

// asStored reads straight into the matrix's own memory, with no copy between.
func asStored[T matrix.Machine](r *job.Reader, from io.Reader, e element, count int) (matrix.Values, error) {
	values := matrix.Slice[T](job.Take[T](r.Spares, count))
	return values, fillInChunks(r, values, from, e, func(part []T) { r.Tally.Add(matrix.Slice[T](part)) })
}

func fillInChunks[T any](r *job.Reader, numbers []T, from io.Reader, e element, filled func(part []T)) error {
	for start := 0; start < len(numbers); start += chunkBytes / e.size {
		part := numbers[start:min(start+chunkBytes/e.size, len(numbers))]
		if err := fillNumbers(part, from, e); err != nil {
			return err
		}
		filled(part)
		r.Meter.Report(start, len(numbers))
	}
	return nil
}

func widened[From any, To matrix.Machine](r *job.Reader, from io.Reader, e element, count int, widen func(From) To) (matrix.Values, error) {
	values, chunk := matrix.Slice[To](job.Take[To](r.Spares, count)), make([]From, min(count, chunkBytes/e.size))
	for start := 0; start < count; start += len(chunk) {
		part := chunk[:min(len(chunk), count-start)]
		if err := fillNumbers(part, from, e); err != nil {
			return nil, err
		}
		for k, v := range part {
			values[start+k] = widen(v)
		}
		r.Meter.Report(start, count)
	}
	return values, nil
}

func fillNumbers[T any](numbers []T, from io.Reader, e element) error {
	raw := job.Bytes(numbers)
	if err := job.Fill(raw, from); err != nil {
		return err
	}
	if machineIsBigEndian := binary.NativeEndian.Uint16([]byte{0, 1}) == 1; e.bigEndian != machineIsBigEndian {
		for at := 0; at < len(raw); at += e.size {
			slices.Reverse(raw[at : at+e.size])
		}
	}
	return nil
}
