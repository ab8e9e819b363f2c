// Package multiply forms whole products, which Freivalds' algorithm never does.
// The generator needs them, and the race measures the check against them.
//
// Matrices are float64 slices in row order. Products of integers are exact as
// long as every intermediate sum stays below 2^53.
package multiply

import (
	"freivalds/wasm/kernel"
	"freivalds/wasm/progress"
)

// Schoolbook multiplies a, which is m×n, by b, which is n×p, in m·n·p
// multiplications. It runs on the same kernel as the check.
func Schoolbook(a, b []float64, m, n, p int, meter progress.Meter) []float64 {
	c := make([]float64, m*p)
	addProduct(c, a, kernel.Transpose(b, n, p), n, meter)
	return c
}

// addProduct adds to c the product of a with the matrix whose columns, each
// of length n, are in columns.
func addProduct(c, a, columns []float64, n int, meter progress.Meter) {
	// A band of a's rows stays in the second-level cache while all columns pass.
	const bandBytes = 256 << 10
	m, p := len(a)/n, len(columns)/n
	band := max(4, bandBytes/8/n&^3)
	for top := 0; top < m; top += band {
		multiply := kernel.Floats(a[top*n:min(top+band, m)*n], n, false)
		for j := 0; j < p; j += kernel.PanelRows {
			multiply(c[top*p+j:], p, columns[j*n:min(j+kernel.PanelRows, p)*n])
		}
		meter.Report(top, m)
	}
}
