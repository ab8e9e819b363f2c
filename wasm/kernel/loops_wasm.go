//go:build goexperiment.simd

package kernel

// These are written in loops_wasm.s, beside those of loops.go. Each takes at least one step.

// floatsByPairs multiplies four rows by one pair of vectors after another. It adds each
// vector's four sums to out, stride bytes after those of the one before.
//
//go:noescape
func floatsByPairs(out pointer, stride int, a, x pointer, apart, steps, pairs int)

// scatterPanel adds each of count columns of a panel to its three buckets.
//
//go:noescape
func scatterPanel(buckets, panel, columns pointer, count int)

// pagesByTwo is Pages.Times for two pages at each step, one in each lane. Its distances are in bytes.
//
//go:noescape
func pagesByTwo(out, values, x pointer, steps, rows, columns, valuesApart, xApart int, keep uint64)
