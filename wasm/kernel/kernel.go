// Package kernel holds the inner loops: rows of a matrix times a batch of vectors.
//
// This file has the plain form of each, which runs everywhere and is the
// reference that the fast forms are tested against.
package kernel

import "math"

// PanelRows is how many rows a caller should pass at a time.
const PanelRows = 8

// Product multiplies a panel, which is some rows of a matrix one after
// another, by a fixed batch of vectors. Row i times vector t is added to
// out[t*stride+i].
type Product[T float64 | int32] func(out []float64, stride int, panel []T)

// Floats prepares to multiply by the vectors in x, each of the given length.
// Binary promises that they hold only 0 and 1.
func Floats(x []float64, length int, binary bool) Product[float64] {
	return plain(x, length)
}

func plain[T float64 | int32](x []T, length int) Product[T] {
	return func(out []float64, stride int, panel []T) {
		for i := range len(panel) / length {
			row := panel[i*length : (i+1)*length]
			for t := range len(x) / length {
				var sum T
				for j, v := range x[t*length:][:len(row)] {
					sum += row[j] * v
				}
				out[t*stride+i] += float64(sum)
			}
		}
	}
}

// Magnitudes sets out[i] to the magnitudes of the panel's row i, times x.
func Magnitudes(out, panel, x []float64) {
	for i := range len(panel) / len(x) {
		var sum float64
		for j, v := range panel[i*len(x):][:len(x)] {
			sum += math.Abs(v) * x[j]
		}
		out[i] = sum
	}
}

// SparseRow sets sums to one sparse row times a batch of vectors whose
// entries lie side by side: entry j of vector t is across[j*len(sums)+t].
func SparseRow(sums, values []float64, columns []int32, across []float64) {
	clear(sums)
	for k, j := range columns {
		v := values[k]
		for t, x := range across[int(j)*len(sums):][:len(sums)] {
			sums[t] += v * x
		}
	}
}

// Survey finds the largest magnitude, which is NaN if any value is, and
// whether all values are whole.
func Survey(values []float64) (largest float64, whole bool) {
	whole = true
	for _, v := range values {
		largest = max(largest, math.Abs(v))
		whole = whole && v == math.Trunc(v)
	}
	return largest, whole
}

// SurveyInt32 finds the largest magnitude.
func SurveyInt32(values []int32) float64 {
	var low, high int32
	for _, v := range values {
		low, high = min(low, v), max(high, v)
	}
	return max(-float64(low), float64(high))
}

// Transpose returns the transpose of a matrix stored by rows.
func Transpose(values []float64, rows, columns int) []float64 {
	const tile = 32 // two tiles fit the first-level cache
	out := make([]float64, len(values))
	for top := 0; top < rows; top += tile {
		for left := 0; left < columns; left += tile {
			for i := top; i < min(top+tile, rows); i++ {
				for j := left; j < min(left+tile, columns); j++ {
					out[j*rows+i] = values[i*columns+j]
				}
			}
		}
	}
	return out
}
