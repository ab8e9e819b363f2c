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
	if x.Envelope != nil {
		out.Envelope = make([]float64, m.Rows)
	}
	if m.Sparse() {
		m.timesSparse(out, x)
		return out
	}
	multiply := kernel.Floats(x.Floats, x.Length, x.Binary)
	var buffer []float64
	for top := 0; top < m.Rows; top += kernel.PanelRows {
		panel := m.panel(top, min(top+kernel.PanelRows, m.Rows), &buffer)
		multiply(out.Floats[top:], m.Rows, panel)
		if x.Envelope != nil {
			kernel.Magnitudes(out.Envelope[top:], panel, x.Envelope)
		}
		meter.Report(top, m.Rows)
	}
	return out
}

// panel gives some rows of a dense matrix as float64s, in buffer unless they
// are stored that way.
func (m *Matrix) panel(top, bottom int, buffer *[]float64) []float64 {
	if floats, ok := m.values.(Slice[float64]); ok && !m.byColumn {
		return floats[top*m.Columns : bottom*m.Columns]
	}
	size := (bottom - top) * m.Columns
	if len(*buffer) < size {
		*buffer = make([]float64, size)
	}
	panel := (*buffer)[:size]
	// Short runs keep a strided read within the cache from one row to the next.
	const run = 128
	for left := 0; left < m.Columns; left += run {
		for i := top; i < bottom; i++ {
			start, stride, _ := m.row(i)
			row := panel[(i-top)*m.Columns:]
			m.values.Floats(row[left:min(left+run, m.Columns)], start+left*stride, stride)
		}
	}
	return panel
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
		if x.Envelope != nil {
			for k, j := range columns {
				out.Envelope[i] += math.Abs(values[k]) * x.Envelope[j]
			}
		}
	}
}

// Magnitudes is a view of |m|, for Times, Float and RowFloats.
func (m *Matrix) Magnitudes() *Matrix {
	return m.over(derived{m.values, func(out []float64, start, stride int) {
		m.values.Floats(out, start, stride)
		for k, v := range out {
			out[k] = math.Abs(v)
		}
	}})
}

// HalfUnits is a view, for Times, Float and RowFloats, of half a unit in the
// last digit of each entry written as a decimal. It is nil if there are none.
func (m *Matrix) HalfUnits() *Matrix {
	written, ok := m.values.(*Written)
	if !ok || m.Census.Digits == 0 {
		return nil
	}
	return m.over(derived{written, written.halfUnits})
}
