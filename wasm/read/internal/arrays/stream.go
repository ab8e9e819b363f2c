package arrays

// Large arrays are left in their files, and read whenever they are needed.

import (
	"io"
	"slices"
	"sync"
	"unsafe"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
)

// admit checks an array against the limits, and tells whether it is to be streamed.
func (l layout) admit(r *job.Reader, from io.Reader, e element) (streams bool, _ error) {
	inMemory := l.check(r, e.parts())
	if !l.mayStream(r, from, e) {
		return false, inMemory
	}
	columns := l.Shape[len(l.Shape)-1]
	rows := layout{Shape: l.Shape[:len(l.Shape)-1]}.count()
	err := matrix.CheckStream(rows, columns, e.parts() == 2)
	if err != nil && inMemory == nil {
		return false, nil
	}
	return err == nil, err
}

func (l layout) mayStream(r *job.Reader, from io.Reader, e element) bool {
	if _, _, found := job.Place(from); !found || r.StreamAbove == 0 || l.count() <= r.StreamAbove || len(l.Shape) < 2 || len(l.Shape) > mostDimensions {
		return false
	}
	// The pages of a batch must lie one after another, each by rows.
	isBatch := slices.ContainsFunc(l.Shape[:len(l.Shape)-2], func(side int) bool { return side > 1 })
	if isBatch && (l.Fortran || r.Transpose || r.Order == "columns") {
		return false
	}
	return decoderOf(e.part()) != nil
}

// streamed returns the matrix for an array that admit chose to stream.
func streamed(r *job.Reader, from io.Reader, e element, l layout) *matrix.Matrix {
	file, offset, _ := job.Place(from)
	array := storedArray{file, offset, l.count(), l.Shape[len(l.Shape)-1], r.Name, r.Audit}
	if l.Fortran {
		array.width = l.Shape[len(l.Shape)-2]
	}
	switch {
	case e.parts() == 1:
		return l.arranged(r, decoderOf(e).stream(array), nil, e.Origin())
	case e.size == 8:
		return l.arranged(r, streamPart[float32](array, e, 0), streamPart[float32](array, e, 1), e.Origin())
	}
	return l.arranged(r, streamPart[float64](array, e, 0), streamPart[float64](array, e, 1), e.Origin())
}

// storedArray is where the numbers of an array lie.
type storedArray struct {
	file         io.ReaderAt
	offset       int64
	count, width int
	name         string // of the matrix
	audit        func() error
}

// from reads count elements from an index on.
func (a storedArray) from(e element, start, count int) io.Reader {
	return io.NewSectionReader(a.file, a.offset+int64(start)*int64(e.size), int64(count)*int64(e.size))
}

func streamOf[T matrix.Machine](a storedArray, fill func(out []T, start int) error) matrix.Values {
	named := func(err error) error {
		if err == nil {
			return nil
		}
		return refusal.From(err).In(a.name)
	}
	source := matrix.Source[T]{Count: a.count, Width: a.width, Fill: func(out []T, start int) error { return named(fill(out, start)) }}
	if a.audit != nil {
		source.Audit = func() error { return named(a.audit()) }
	}
	return matrix.Stream(source)
}

func (d decoder[From, To]) stream(a storedArray) matrix.Values {
	return streamOf(a, func(out []To, start int) error {
		if len(out) == 0 {
			return nil
		}
		// Read the file's numbers into the end of out. Widening them in place from the front never overwrites an unread one.
		memory := job.Bytes(out)
		stored := unsafe.Slice((*From)(unsafe.Pointer(&memory[len(memory)-len(out)*d.size])), len(out))
		err := fillNumbers(stored, a.from(d.element, start, len(out)), d.element)
		if d.widen != nil {
			d.widen(out, stored)
		}
		return err
	})
}

// streamPart streams the real parts of complex numbers if part is 0, and the imaginary parts if it is 1.
func streamPart[T float32 | float64](a storedArray, e element, part int) matrix.Values {
	buffers := sync.Pool{New: func() any { return new([]T) }}
	return streamOf(a, func(out []T, start int) error {
		buffer := buffers.Get().(*[]T)
		defer buffers.Put(buffer)
		*buffer = slices.Grow((*buffer)[:0], 2*len(out))[:2*len(out)]
		err := fillNumbers(*buffer, a.from(e, start, len(out)), e.part())
		for k := range out {
			out[k] = (*buffer)[2*k+part]
		}
		return err
	})
}
