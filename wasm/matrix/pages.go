package matrix

// Products with vectors for a matrix in blocks, and for one with short rows.

import (
	"slices"

	"freivalds/wasm/kernel"
	"freivalds/wasm/progress"
)

// A run is a sequence of consecutive blocks, each of which differs from the one before by the same step.
type run struct {
	first, step Block
	count       int
}

// runsOf cuts blocks into runs whose steps are 0 or 1. A batch that does not broadcast is one run.
func runsOf(list []Block) (runs []run) {
	for len(list) > 0 {
		r := run{first: list[0], count: 1}
		for ; r.count < len(list); r.count++ {
			before, next := list[r.count-1], list[r.count]
			step := Block{next.Page - before.Page, next.Column - before.Column}
			if step.Page&^1 != 0 || step.Column&^1 != 0 || r.count > 1 && step != r.step {
				break
			}
			r.step = step
		}
		runs, list = append(runs, r), list[r.count:]
	}
	return runs
}

// groupEntries values take 16 KiB, so they stay in the first-level cache while they are multiplied by every vector.
const groupEntries = 1 << 11

// timesShortRows treats each row as a page of one row, which is multiplied by the whole vector.
func (m *Matrix) timesShortRows(out, x *Vectors, meter progress.Meter) {
	m.timesRuns(out, x, 1, m.Columns, []run{{step: Block{Page: 1}, count: m.Rows}}, meter)
}

// timesRuns multiplies small pages, many of them to one call of the kernel.
func (m *Matrix) timesRuns(out, x *Vectors, rows, columns int, runs []run, meter progress.Meter) {
	size, read, top := rows*columns, m.stretches(), 0
	for _, r := range runs {
		pages := kernel.Pages{Rows: rows, Columns: columns, ValuesStep: r.step.Page * size, VectorStep: r.step.Column * columns}
		for done := 0; done < r.count; done += pages.Count {
			pages.Count = min(r.count-done, groupEntries/size)
			values := read(r.first.Page*size+done*pages.ValuesStep, (pages.Count-1)*pages.ValuesStep+size)
			left := r.first.Column*columns + done*pages.VectorStep
			for t := range x.Count {
				pages.Times(out.Vector(t)[top:], values, x.Vector(t)[left:], false)
			}
			for t := 0; t*x.Length < len(x.Envelope); t++ {
				pages.Times(out.Envelope[t*out.Length+top:], values, x.Envelope[t*x.Length+left:], true)
			}
			top += pages.Count * rows
			meter.Report(top, m.Rows)
		}
	}
}

// timesBlocks multiplies each block by its own stretch of the vectors.
func (m *Matrix) timesBlocks(out, x *Vectors, meter progress.Meter) {
	rows, columns := m.blocks.rows, m.blocks.columns
	// Preparing tiles pays off only for larger pages.
	if size := rows * columns; size <= groupEntries && (columns < 2*kernel.ShortRows || rows < kernel.PanelRows) {
		m.timesRuns(out, x, rows, columns, m.blocks.runs, meter)
		return
	}
	list, together := m.blocks.list, max(1, bandEntries/(rows*columns))
	shareOut((len(list)+together-1)/together, m.coresFor(), meter, func() func(int) {
		timesBlock := m.blockMultiplier(out, x)
		return func(k int) {
			for band := k * together; band < min((k+1)*together, len(list)); band++ {
				timesBlock(list[band], band*rows)
			}
		}
	})
}

// blockMultiplier gives the function that multiplies one block, and fills out from row first on.
func (m *Matrix) blockMultiplier(out, x *Vectors) func(block Block, first int) {
	rows, columns := m.blocks.rows, m.blocks.columns
	// As in timesRows, the products of some rows are gathered side by side.
	height := min(rows, 16*kernel.PanelRows)
	stretch, sums, read := make([]float64, columns*x.Count), make([]float64, height*x.Count), m.stretches()
	return func(block Block, first int) {
		left := block.Column * columns
		for t := range x.Count {
			copy(stretch[t*columns:][:columns], x.Vector(t)[left:])
		}
		multiply := kernel.Floats(stretch, columns, false)
		for top := 0; top < rows; top += height {
			count := min(height, rows-top)
			for i := 0; i < count; i += kernel.PanelRows {
				panel := read((block.Page*rows+top+i)*columns, min(kernel.PanelRows, count-i)*columns)
				if x.Count > 0 {
					multiply(sums[i:], height, panel)
				}
				for t := 0; t*x.Length < len(x.Envelope); t++ {
					kernel.Magnitudes(out.Envelope[t*out.Length+first+top+i:], panel, x.Envelope[t*x.Length+left:][:columns])
				}
			}
			for t := range x.Count {
				copy(out.Vector(t)[first+top:], sums[t*height:][:count])
			}
			clear(sums)
		}
	}
}

// stretches gives the function that reads consecutive stored values as float64s. The next call may overwrite them.
func (m *Matrix) stretches() func(start, count int) []float64 {
	if stream, isStreamed := m.values.(streamed); isStreamed {
		return stream.reader()
	}
	floats, asStored := m.values.(Slice[float64])
	return func(start, count int) []float64 {
		if asStored {
			return floats[start:][:count]
		}
		floats = slices.Grow(floats[:0], count)[:count]
		m.values.Floats(floats, start, 1)
		return floats
	}
}
