package arrays

// Decoders convert the numbers of a file to the narrowest storage that holds their type.

import (
	"encoding/binary"
	"io"
	"slices"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
)

// decoding reads one type of real number.
type decoding interface {
	read(r *job.Reader, from io.Reader, count int) (matrix.Values, error)
	stream(storedArray) matrix.Values
}

// decoder reads a file's Froms as Tos. Where those are the same, widen is nil.
type decoder[From any, To matrix.Machine] struct {
	element
	widen func(to []To, from []From)
}

func asStored[T matrix.Machine](e element) decoding { return decoder[T, T]{element: e} }

func converted[From int8 | uint8 | int16 | uint16 | uint32, To int32 | int64](e element) decoding {
	return decoder[From, To]{e, func(to []To, from []From) {
		for k, v := range from {
			to[k] = To(v)
		}
	}}
}

func widened[From any, To matrix.Machine](e element, widen func(From) To) decoding {
	return decoder[From, To]{e, func(to []To, from []From) {
		for k, v := range from {
			to[k] = widen(v)
		}
	}}
}

// widenBFloat16 has its own loop, as a function call per number would take longer than the trials.
func widenBFloat16(to []float32, from []uint16) {
	for k, v := range from {
		to[k] = fromBFloat16(v)
	}
}

func widenFloat16(to []float32, from []uint16) {
	for k, v := range from {
		to[k] = fromFloat16(v)
	}
}

// decoderOf is nil for a type that no machine number holds.
func decoderOf(e element) decoding {
	switch (element{kind: e.kind, size: e.size}) {
	case element{kind: 'f', size: 8}:
		return asStored[float64](e)
	case element{kind: 'f', size: 4}:
		return asStored[float32](e)
	case element{kind: 'f', size: 2}:
		return decoder[uint16, float32]{e, widenFloat16}
	case element{kind: bfloat16, size: 2}:
		return decoder[uint16, float32]{e, widenBFloat16}
	case element{kind: 'i', size: 8}:
		return asStored[int64](e)
	case element{kind: 'u', size: 8}:
		return asStored[uint64](e)
	case element{kind: 'i', size: 4}:
		return asStored[int32](e)
	case element{kind: 'u', size: 4}:
		return converted[uint32, int64](e)
	case element{kind: 'i', size: 2}:
		return converted[int16, int32](e)
	case element{kind: 'u', size: 2}:
		return converted[uint16, int32](e)
	case element{kind: 'i', size: 1}:
		return converted[int8, int32](e)
	case element{kind: 'u', size: 1}:
		return converted[uint8, int32](e)
	case element{kind: 'b', size: 1}:
		return widened(e, func(v uint8) int32 { return int32(min(v, 1)) })
	}
	if _, isSmallFloat := smallOrigins[e.kind]; isSmallFloat && e.size == 1 {
		return widened(e, fromFloat8(e.kind))
	}
	return nil
}

// readValues reads count real numbers into memory.
func readValues(r *job.Reader, from io.Reader, e element, count int) (matrix.Values, error) {
	r.Tally = matrix.Tally{}
	if d := decoderOf(e); d != nil {
		return d.read(r, from, count)
	}
	if e.kind == 'f' && e.size == 16 {
		return longDoubles(r, from, e, count)
	}
	return nil, refusal.New(refusal.Unsupported, "%d-byte numbers are not supported. Convert the array first, as with a.astype(\"float64\").", e.size)
}

// chunkBytes is how much is read at a time: little enough to stay in cache, and to report progress often.
const chunkBytes = 1 << 20

func (d decoder[From, To]) read(r *job.Reader, from io.Reader, count int) (matrix.Values, error) {
	values := matrix.Slice[To](job.Take[To](r.Spares, count))
	if d.widen == nil {
		// The numbers go straight into the matrix's own memory, with no copy between.
		return values, fillInChunks(r, values, from, d.element, func(part []To) { r.Tally.Add(matrix.Slice[To](part)) })
	}
	chunk := make([]From, min(count, chunkBytes/d.size))
	for start := 0; start < count; start += len(chunk) {
		part := chunk[:min(len(chunk), count-start)]
		if err := fillNumbers(part, from, d.element); err != nil {
			return nil, err
		}
		d.widen(values[start:], part)
		r.Meter.Report(start, count)
	}
	return values, nil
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
