package matrix

import (
	"math"

	"freivalds/wasm/kernel"
	"freivalds/wasm/progress"
)

// Times is the product with each vector of x, in float64. It passes over the
// matrix once, whatever the number of vectors.
func (m *Matrix) Times(x *Vectors, meter progress.Meter) *Vectors {
	out := NewVectors(m.Rows, x.Count)
	if out.Shift = x.Shift; x.Envelope != nil {
		out.Envelope = make([]float64, len(x.Envelope)/x.Length*m.Rows)
	}
	switch {
	case m.Sparse():
		m.timesSparse(out, x)
	case m.byColumn:
		for left, panel := range m.panels(m.Columns, m.Rows, meter) {
			for t := range x.Count {
				kernel.Combine(out.Vector(t), panel, x.Vector(t)[left:], false)
			}
			for t := range len(x.Envelope) / x.Length {
				kernel.Combine(out.Envelope[t*m.Rows:][:m.Rows], panel, x.Envelope[t*x.Length+left:], true)
			}
		}
	default:
		multiply := kernel.Floats(x.Floats, x.Length, x.Binary)
		for top, panel := range m.panels(m.Rows, m.Columns, meter) {
			if x.Count > 0 {
				multiply(out.Floats[top:], m.Rows, panel)
			}
			for t := range len(x.Envelope) / x.Length {
				kernel.Magnitudes(out.Envelope[t*m.Rows+top:], panel, x.Envelope[t*x.Length:][:x.Length])
			}
		}
	}
	return out
}

// panels visits the stored rows or columns of a dense matrix, a few at a time, as float64s.
func (m *Matrix) panels(lines, length int, meter progress.Meter) func(yield func(first int, panel []float64) bool) {
	return func(yield func(int, []float64) bool) {
		floats, asStored := m.values.(Slice[float64])
		if !asStored {
			floats = make([]float64, min(lines, kernel.PanelRows)*length)
		}
		for first := 0; first < lines; first += kernel.PanelRows {
			panel := floats[:min(lines-first, kernel.PanelRows)*length]
			if asStored {
				panel = floats[first*length:][:len(panel)]
			} else {
				m.values.Floats(panel, first*length, 1)
			}
			if meter.Report(first, lines); !yield(first, panel) {
				return
			}
		}
	}
}

func (m *Matrix) timesSparse(out, x *Vectors) {
	// Side by side, the entries that one non-zero meets share a cache line.
	across := kernel.Transpose(x.Floats, x.Count, x.Length)
	buffer, sums := make([]float64, m.longestRow), make([]float64, x.Count)
	for i := range m.Rows {
		start, _, count := m.row(i)
		values, columns := buffer[:count], m.indices[start:start+count]
		m.values.Floats(values, start, 1)
		kernel.SparseRow(sums, values, columns, across)
		for t, sum := range sums {
			out.Floats[t*m.Rows+i] = sum
		}
		for t := range len(x.Envelope) / x.Length {
			for k, j := range columns {
				out.Envelope[t*m.Rows+i] += math.Abs(values[k]) * x.Envelope[t*x.Length+int(j)]
			}
		}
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

// HalfUnits is a view, for Times, Transposed, Float and RowFloats, of half a unit in the
// last digit of each entry written as a decimal. It is nil if there are none.
func (m *Matrix) HalfUnits() *Matrix {
	written, ok := m.values.(*Written)
	if !ok || m.Census.Digits == 0 {
		return nil
	}
	return m.over(derived{written, written.halfUnits})
}
