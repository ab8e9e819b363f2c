// Package kernel holds the inner loops: rows of a matrix times a batch of vectors.
//
// This file has the plain form of each, which runs everywhere and is the
// reference that the fast forms are tested against. WebAssembly has them
// under GOEXPERIMENT=simd, and amd64 where the processor has AVX2 and FMA. They add in
// other orders, so on integers they agree exactly, and on floats to within rounding.
package kernel

import "math"

// PanelRows is how many rows a caller should pass at a time.
const PanelRows = 8

// Product multiplies a panel, which is some rows of a matrix one after
// another, by a fixed batch of vectors. Row i times vector t is added to
// out[t*stride+i]. A Product is for one goroutine, but several may share their vectors.
type Product[T float64 | int32] func(out []float64, stride int, panel []T)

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

// Floats prepares to multiply by the vectors in x, each of the given length.
// Binary promises that they hold only 0 and 1.
func Floats(x []float64, length int, binary bool) Product[float64] { return floats(x, length, binary) }

// Integers is Floats in 32 bits. Every partial sum must fit them.
func Integers(x []int32, length int, binary bool) Product[int32] { return integers(x, length, binary) }

// Mixed adds to out a panel of 32-bit integers times one vector, in float64.
func Mixed(out []float64, panel []int32, x []float64) { mixed(out, panel, x) }

func plainMixed(out []float64, panel []int32, x []float64) {
	for i := range len(panel) / len(x) {
		for j, v := range panel[i*len(x):][:len(x)] {
			out[i] += float64(v) * x[j]
		}
	}
}

// Combine adds to out each column of a panel, or its magnitudes, times its entry of x.
func Combine(out, panel, x []float64, magnitudes bool) { combine(out, panel, x, magnitudes) }

func plainCombine(out, panel, x []float64, magnitudes bool) {
	for j := range len(panel) / len(out) {
		for i, v := range panel[j*len(out):][:len(out)] {
			if magnitudes {
				v = math.Abs(v)
			}
			out[i] += v * x[j]
		}
	}
}

// Magnitudes sets out[i] to the magnitudes of the panel's row i, times x.
func Magnitudes(out, panel, x []float64) { magnitudes(out, panel, x) }

func plainMagnitudes(out, panel, x []float64) {
	for i := range len(panel) / len(x) {
		var sum float64
		for j, v := range panel[i*len(x):][:len(x)] {
			sum += math.Abs(v) * x[j]
		}
		out[i] = sum
	}
}

// Residuals tells whether no |a − b| is beyond its limit. It raises each of largest
// to that residual, and a NaN stays there.
func Residuals(largest, a, b, limits []float64) (within bool) {
	return residuals(largest[:len(a)], a, b[:len(a)], limits[:len(a)])
}

func plainResiduals(largest, a, b, limits []float64) (within bool) {
	within = true
	for i, v := range a {
		residual := math.Abs(v - b[i])
		if residual > limits[i] {
			within = false
		}
		largest[i] = max(largest[i], residual)
	}
	return within
}

// AddScaled sets out to x + factor·y. Out may be x.
func AddScaled(out, x []float64, factor float64, y []float64) {
	for k := addScaled(out, x[:len(out)], factor, y[:len(out)]); k < len(out); k++ {
		out[k] = x[k] + factor*y[k]
	}
}

// SparseProduct multiplies some sparse rows by a fixed batch of vectors. Row i
// has the values and columns from starts[i] to starts[i+1], less starts[0].
// Its products are set side by side: that with vector t of count is out[i*count+t].
type SparseProduct func(out, values []float64, starts, columns []int32)

// Sparse is Floats for sparse rows.
func Sparse(x []float64, length int, binary bool) SparseProduct { return sparse(x, length, binary) }

func plainSparse(x []float64, length int, _ bool) SparseProduct {
	// Side by side, the entries that one non-zero meets share cache lines.
	count, across := len(x)/length, x
	if count > 1 {
		across = Transpose(x, count, length)
	}
	return func(out, values []float64, starts, columns []int32) {
		for i := range len(starts) - 1 {
			sums := out[i*count:][:count]
			clear(sums)
			for k := starts[i] - starts[0]; k < starts[i+1]-starts[0]; k++ {
				for t, x := range across[int(columns[k])*count:][:count] {
					sums[t] += values[k] * x
				}
			}
		}
	}
}

// Survey finds the largest magnitude, which is NaN if any value is, and
// whether all values are whole.
func Survey(values []float64) (largest float64, whole bool) { return survey(values) }

func plainSurvey[T float32 | float64](values []T) (largest float64, whole bool) {
	whole = true
	for _, value := range values {
		v := float64(value)
		if size := math.Abs(v); size > largest || math.IsNaN(size) {
			largest = size
		}
		whole = whole && v == math.Trunc(v)
	}
	return largest, whole
}

// SurveyFloat32 is Survey for float32s.
func SurveyFloat32(values []float32) (largest float64, whole bool) { return surveyFloat32(values) }

// SurveyInt32 finds the largest magnitude.
func SurveyInt32(values []int32) float64 { return surveyInt32(values) }

func plainSurveyInt32(values []int32) float64 {
	var low, high int32
	for _, v := range values {
		low, high = min(low, v), max(high, v)
	}
	return max(-float64(low), float64(high))
}

// Widen converts values to float64.
func Widen[T int32 | int64 | uint64 | float32 | float64](out []float64, values []T) {
	k := 0
	switch narrow := any(values).(type) {
	case []int32:
		k = widenInt32(out, narrow)
	case []float32:
		k = widenFloat32(out, narrow)
	}
	// A loop costs WebAssembly more than a conversion does, so it takes eight.
	for ; k+8 <= len(values); k += 8 {
		to, v := (*[8]float64)(out[k:]), (*[8]T)(values[k:])
		to[0], to[1], to[2], to[3] = float64(v[0]), float64(v[1]), float64(v[2]), float64(v[3])
		to[4], to[5], to[6], to[7] = float64(v[4]), float64(v[5]), float64(v[6]), float64(v[7])
	}
	for ; k < len(values); k++ {
		out[k] = float64(values[k])
	}
}

// Transpose returns the transpose of a matrix stored by rows.
func Transpose(values []float64, rows, columns int) []float64 {
	const tile = 64 // columns whose lines of out stay in the first-level cache
	out := make([]float64, len(values))
	for left := 0; left < columns; left += tile {
		width, i := min(tile, columns-left), 0
		for ; i+4 <= rows; i += 4 {
			a, b := values[i*columns+left:][:width], values[(i+1)*columns+left:][:width]
			c, d := values[(i+2)*columns+left:][:width], values[(i+3)*columns+left:][:width]
			for j := range a {
				to := (*[4]float64)(out[(left+j)*rows+i:])
				to[0], to[1], to[2], to[3] = a[j], b[j], c[j], d[j]
			}
		}
		for ; i < rows; i++ {
			for j, v := range values[i*columns+left:][:width] {
				out[(left+j)*rows+i] = v
			}
		}
	}
	return out
}

// TransposeInto writes the transpose of a block that is in cache to out, whose
// rows lie stride apart. It finishes one row of out before the next, which main
// memory takes faster than a little of each in turn.
func TransposeInto(out []float64, stride int, values []float64, rows, columns int) {
	for j := range columns {
		row, i := out[j*stride:][:rows], 0
		for ; i+8 <= rows; i += 8 {
			to, v := (*[8]float64)(row[i:]), values[i*columns+j:]
			to[0], to[1], to[2], to[3] = v[0], v[columns], v[2*columns], v[3*columns]
			to[4], to[5], to[6], to[7] = v[4*columns], v[5*columns], v[6*columns], v[7*columns]
		}
		for ; i < rows; i++ {
			row[i] = values[i*columns+j]
		}
	}
}
