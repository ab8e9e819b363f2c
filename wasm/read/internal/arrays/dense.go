package arrays

import (
	"io"
	"slices"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
)

// layout is the shape of an array, and the order of its entries in a file.
type layout struct {
	// Shape has any dimensions of a batch first, then rows and columns. A list has one dimension, and a number none.
	Shape []int
	// Fortran says that the first dimension varies fastest, rather than the last.
	Fortran bool
	// pagesLast is MATLAB's layout: like Fortran, but rows and columns come before the batch's dimensions.
	pagesLast bool
}

// count is the number of entries, or a number past every limit.
func (l layout) count() int {
	const plenty = 1 << 50
	count := 1.0
	for _, side := range l.Shape {
		count = min(count*float64(side), plenty)
	}
	return int(count)
}

// mostDimensions is NumPy's own limit.
const mostDimensions = 64

// check tests the array against the limits, before any memory is allocated. A complex entry counts as two.
func (l layout) check(r *job.Reader, parts int) error {
	if len(l.Shape) > mostDimensions {
		return refusal.New(refusal.Limit, "this array has %d dimensions, which is past the limit of %d.", len(l.Shape), mostDimensions)
	}
	if sides := len(l.Shape); sides > 2 && l.count() <= matrix.MaxEntries {
		batch := l.Shape[:sides-2]
		if l.pagesLast {
			batch = l.Shape[2:]
		}
		if err := matrix.CheckBatch(batch); err != nil {
			return err
		}
	}
	if len(l.Shape) == 2 && parts == 1 {
		return r.Room.Check(l.Shape[0], l.Shape[1])
	}
	return r.Room.Check(l.count(), parts)
}

// arranged makes a matrix or a batch of the real parts, and of the imaginary ones if there are any.
func (l layout) arranged(r *job.Reader, re, im matrix.Values, origin matrix.Origin) *matrix.Matrix {
	var m *matrix.Matrix
	if im == nil {
		m = l.arrangedPart(&r.Tally, re, origin)
	} else {
		m = matrix.Complex(l.arrangedPart(new(matrix.Tally), re, origin), l.arrangedPart(new(matrix.Tally), im, origin))
	}
	switch {
	case len(l.Shape) == 1:
		return r.AsColumn(m)
	case len(l.Shape) > 2 && m.Batch == nil:
		r.Note("Leading dimensions of 1 were dropped.")
	case l.pagesLast && m.Batch != nil:
		r.Note("Its pages, which MATLAB counts last, were read as a batch of %s.", matrix.Dimensions(m.Batch))
	}
	return m
}

func (l layout) arrangedPart(tally *matrix.Tally, values matrix.Values, origin matrix.Origin) *matrix.Matrix {
	shape := slices.Clone(l.Shape)
	for len(shape) < 2 {
		shape = append(shape, 1)
	}
	var strides []int
	if l.Fortran || l.pagesLast {
		stride := 1
		for _, side := range shape {
			strides = append(strides, stride)
			stride *= side
		}
	}
	if l.pagesLast {
		shape, strides = slices.Concat(shape[2:], shape[:2]), slices.Concat(strides[2:], strides[:2])
	}
	batch, rows, columns := shape[:len(shape)-2], shape[len(shape)-2], shape[len(shape)-1]
	switch pages := matrix.CountOf(batch); {
	case strides == nil || len(l.Shape) < 2:
		return tally.New(pages*rows, columns, values, origin).AsBatch(batch)
	case pages == 1:
		return tally.New(columns, rows, values, origin).Transposed()
	}
	return matrix.NewBatch(shape, strides, values, origin)
}

// dense reads an array whose entries are contiguous. The caller must have called admit, and checked the size against the file's.
func dense(r *job.Reader, from io.Reader, e element, l layout) (*matrix.Matrix, error) {
	if streams, _ := l.admit(r, from, e); streams {
		return streamed(r, from, e, l), nil
	}
	re, im, err := readParts(r, from, e, l.count())
	if err != nil {
		return nil, err
	}
	return l.arranged(r, re, im, e.Origin()), nil
}

// readParts is readValues for numbers that may be complex.
func readParts(r *job.Reader, from io.Reader, e element, count int) (re, im matrix.Values, err error) {
	part := e.part()
	switch {
	case e.kind != 'c':
		re, err = readValues(r, from, e, count)
		return re, nil, err
	case part.size == 4:
		return pairs[float32](r, from, part, count)
	case part.size == 8:
		return pairs[float64](r, from, part, count)
	}
	return nil, nil, refusal.New(refusal.Unsupported, "%d-byte complex numbers are not supported. Convert the array first, as with a.astype(\"complex128\").", e.size)
}

// pairs reads complex numbers, each a real part and then an imaginary one.
func pairs[T float32 | float64](r *job.Reader, from io.Reader, part element, count int) (_, _ matrix.Values, err error) {
	re, im := matrix.Slice[T](job.Take[T](r.Spares, count)), matrix.Slice[T](job.Take[T](r.Spares, count))
	chunk := make([]T, min(2*count, chunkBytes/part.size))
	for start := 0; start < count; start += len(chunk) / 2 {
		some := chunk[:min(len(chunk), 2*(count-start))]
		if err := fillNumbers(some, from, part); err != nil {
			return nil, nil, err
		}
		for k := range len(some) / 2 {
			re[start+k], im[start+k] = some[2*k], some[2*k+1]
		}
		r.Meter.Report(start, count)
	}
	return re, im, nil
}
