package matrix

import (
	"math"
	"slices"

	"freivalds/wasm/kernel"
	"freivalds/wasm/progress"
)

// Times is the product with each vector of x, in float64. It passes over the
// matrix once, whatever the number of vectors.
func (m *Matrix) Times(x *Vectors, meter progress.Meter) *Vectors {
	if primed := m.takePrimed(x); primed != nil {
		return primed
	}
	out := NewVectors(m.Rows, x.Count)
	if out.Shift = x.Shift; x.Envelope != nil {
		out.Envelope = make([]float64, len(x.Envelope)/x.Length*m.Rows)
	}
	switch narrow, isNarrow := m.values.(Slice[int32]); {
	case m.Sparse():
		m.timesSparse(out, x, meter)
	case m.byColumn:
		m.timesColumns(out, x, meter)
	case m.blocks != nil:
		m.timesBlocks(out, x, meter)
	case m.Columns < kernel.ShortRows:
		m.timesShortRows(out, x, meter)
	case isNarrow && x.Count == 1 && x.Envelope == nil:
		kernel.Mixed(out.Floats, narrow[:m.Rows*m.Columns], x.Floats)
	default:
		m.timesRows(out, x, meter)
	}
	return out
}

// timesRows is Times for a dense matrix that is stored by rows.
func (m *Matrix) timesRows(out, x *Vectors, meter progress.Meter) {
	// Collect the products of a block of rows in a compact buffer. In out, those of a tall matrix lie so far apart that
	// they evict each other from the cache.
	const blockRows = 16 * kernel.PanelRows
	height, band := min(blockRows, m.Rows), max(blockRows, linesHolding(bandEntries, m.Columns))
	shareOut((m.Rows+band-1)/band, m.coresFor(), meter, func() func(int) {
		multiply, panel := kernel.Floats(x.Floats, x.Length, x.Binary), m.panels(m.Rows, m.Columns)
		sums := make([]float64, height*x.Count)
		return func(k int) {
			for top := k * band; top < min((k+1)*band, m.Rows); top += height {
				rows := min(height, m.Rows-top)
				for i := 0; i < rows; i += kernel.PanelRows {
					values := panel(top + i)
					if x.Count > 0 {
						multiply(sums[i:], height, values)
					}
					for t := range len(x.Envelope) / x.Length {
						kernel.Magnitudes(out.Envelope[t*out.Length+top+i:], values, x.Envelope[t*x.Length:][:x.Length])
					}
				}
				for t := range x.Count {
					copy(out.Vector(t)[top:], sums[t*height:][:rows])
				}
				clear(sums)
			}
		}
	})
}

// timesColumns is Times for a dense matrix that is stored by columns.
// Each band of columns has a sum of its own, and those are added in order.
func (m *Matrix) timesColumns(out, x *Vectors, meter progress.Meter) {
	const leastColumns = 128 // so that adding a band's sum costs under a hundredth of making it
	band := max(leastColumns, linesHolding(bandEntries, m.Rows))
	bands := (m.Columns + band - 1) / band
	if bands == 1 {
		m.addColumns(out, x, m.panels(m.Columns, m.Rows), 0, m.Columns)
		return
	}
	turns := newTurns()
	shareOut(bands, m.coresFor(), meter, func() func(int) {
		sum, panel := out.zeroed(), m.panels(m.Columns, m.Rows)
		return func(k int) {
			hasTerms := false
			// Deferred, so that a band whose file fails does not keep the next ones waiting.
			defer turns.take(k, func() {
				if hasTerms {
					out.takeOver(sum)
				}
			})
			hasTerms = m.addColumns(sum, x, panel, k*band, min((k+1)*band, m.Columns))
		}
	})
}

// addColumns adds to out the columns in [from, to), each times its entry of x. It tells whether there was anything to add.
func (m *Matrix) addColumns(out, x *Vectors, panel func(first int) []float64, from, to int) (hasTerms bool) {
	for left := from; left < to; left += kernel.PanelRows {
		if x.isZeroIn(left, min(left+kernel.PanelRows, to)) {
			continue // common if x is a row of a sparse matrix or a batch
		}
		hasTerms = true
		values := panel(left)
		for t := range x.Count {
			kernel.Combine(out.Vector(t), values, x.Vector(t)[left:], false)
		}
		for t := range len(x.Envelope) / x.Length {
			kernel.Combine(out.Envelope[t*m.Rows:][:m.Rows], values, x.Envelope[t*x.Length+left:], true)
		}
	}
	return hasTerms
}

// zeroed is as many vectors and envelopes as v has, all zero.
func (v *Vectors) zeroed() *Vectors {
	zeros := NewVectors(v.Length, v.Count)
	zeros.Envelope = make([]float64, len(v.Envelope))
	return zeros
}

// takeOver adds sum to v, and then clears sum.
func (v *Vectors) takeOver(sum *Vectors) {
	kernel.AddScaled(v.Floats, v.Floats, 1, sum.Floats)
	kernel.AddScaled(v.Envelope, v.Envelope, 1, sum.Envelope)
	clear(sum.Floats)
	clear(sum.Envelope)
}

// isZeroIn tells whether all vectors and envelopes are zero in the rows [from, to).
func (v *Vectors) isZeroIn(from, to int) bool {
	for _, vectors := range [2][]float64{v.Floats, v.Envelope} {
		for start := 0; start < len(vectors); start += v.Length {
			for _, entry := range vectors[start+from : start+to] {
				if entry != 0 {
					return false
				}
			}
		}
	}
	return true
}

// panels gives the function that reads a few stored rows or columns of a dense matrix as float64s. The next call may overwrite them.
func (m *Matrix) panels(lines, length int) func(first int) []float64 {
	if stream, isStreamed := m.values.(streamed); isStreamed {
		read := stream.reader()
		return func(first int) []float64 { return read(first*length, min(lines-first, kernel.PanelRows)*length) }
	}
	floats, asStored := m.values.(Slice[float64])
	if !asStored {
		floats = make([]float64, min(lines, kernel.PanelRows)*length)
	}
	return func(first int) []float64 {
		size := min(lines-first, kernel.PanelRows) * length
		if asStored {
			return floats[first*length:][:size]
		}
		m.values.Floats(floats[:size], first*length, 1)
		return floats[:size]
	}
}

func (m *Matrix) timesSparse(out, x *Vectors, meter progress.Meter) {
	const blockRows = 128 // so that the entries of x that they use stay in cache
	multiply, sums := kernel.Sparse(x.Floats, x.Length, x.Binary), make([]float64, blockRows*x.Count)
	var values []float64
	for top := 0; top < m.Rows; top += blockRows {
		starts := m.starts[top : min(top+blockRows, m.Rows)+1]
		columns := m.indices[starts[0]:starts[len(starts)-1]]
		values = slices.Grow(values[:0], len(columns))[:len(columns)]
		m.values.Floats(values, int(starts[0]), 1)
		if x.Count > 0 {
			multiply(sums, values, starts, columns)
			kernel.TransposeInto(out.Floats[top:], m.Rows, sums, len(starts)-1, x.Count)
		}
		for k := 0; x.Envelope != nil && k < len(values); k++ {
			values[k] = math.Abs(values[k])
		}
		for t := range len(x.Envelope) / x.Length {
			kernel.Sparse(x.Envelope[t*x.Length:][:x.Length], x.Length, false)(out.Envelope[t*m.Rows+top:], values, starts, columns)
		}
		meter.Report(top, m.Rows)
	}
}

// Magnitudes is a view of |m|, for Float and RowFloats.
func (m *Matrix) Magnitudes() *Matrix {
	return m.over(derived{m.values, func(out []float64, start, stride int) {
		m.values.Floats(out, start, stride)
		for k, v := range out {
			out[k] = math.Abs(v)
		}
	}})
}

// Derived is a view, for Times, Transposed, Float and RowFloats, of numbers that
// are computed on demand: floats fills out as Values.Floats would.
func (m *Matrix) Derived(floats func(out []float64, start, stride int)) *Matrix {
	return m.over(derived{m.values, floats})
}

// HalfUnits is a view, for Times, Transposed, Float and RowFloats, of half a unit in the
// last digit of each entry written as a decimal. It is nil if there are none.
func (m *Matrix) HalfUnits() *Matrix {
	written, ok := m.values.(*Written)
	if !ok || m.Census.Digits == 0 {
		return nil
	}
	return m.over(derived{written, written.halfUnits})
}

// SizesTimes is |m| times one vector, or several that follow one another.
func (m *Matrix) SizesTimes(vectors []float64) []float64 {
	return m.Times(&Vectors{Length: m.Columns, Envelope: vectors}, nil).Envelope
}
