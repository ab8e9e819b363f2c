// Package matrix stores matrices and multiplies them with vectors.
//
// A Matrix is a layout (dense by rows, dense by columns, or sparse) over
// Values, which keep each number as it arrived: nothing is rounded on the way
// in. A Matrix never changes once made, so views of it share their storage.
// Rows and columns count from 0 here, and from 1 wherever people read them.
//
// Exact.Times multiplies without error, in machine numbers wherever a bound
// proves them exact. Matrix.Times multiplies in float64.
package matrix
