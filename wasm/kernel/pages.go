package kernel

import "math"

// ShortRows is the length from which a row fills a step of the vector loops. Shorter ones are for Pages.
const ShortRows = 8

// Pages is a run of small matrices, each with its own stretch of a vector.
type Pages struct {
	Count, Rows, Columns int
	// From one page to the next, the values and the vector move on by so many entries, which may be none.
	ValuesStep, VectorStep int
}

// Times sets out to the products of one page after another, or to those of their magnitudes. No side may be 0.
func (p Pages) Times(out, values, x []float64, magnitudes bool) {
	last := p.Count - 1
	timesPages(p, out[:p.Count*p.Rows], values[:last*p.ValuesStep+p.Rows*p.Columns], x[:last*p.VectorStep+p.Columns], magnitudes)
}

func plainPages(p Pages, out, values, x []float64, magnitudes bool) {
	for k := range p.Count {
		page, stretch := values[k*p.ValuesStep:], x[k*p.VectorStep:][:p.Columns]
		for i := range p.Rows {
			var sum float64
			for j, v := range page[i*len(stretch):][:len(stretch)] {
				if magnitudes {
					v = math.Abs(v)
				}
				sum += v * stretch[j]
			}
			out[k*p.Rows+i] = sum
		}
	}
}
