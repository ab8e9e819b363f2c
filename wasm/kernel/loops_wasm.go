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

// listSubsets fills the lists of some groups of a panel's columns. It leaves the empty subset's sum, which is zero.
//
//go:noescape
func listSubsets(sums, panel pointer, apart, groups int)

// pickSubsets adds to out, for each of count vectors, the sums whose byte offsets it has in picks.
//
//go:noescape
func pickSubsets(out pointer, stride int, sums, picks pointer, groups, count int)

// touch reads a word of each cache line, in order. The processor then fetches ahead, which it
// does not for eight short rows side by side. WebAssembly has no instruction to ask for that.
//
//go:noescape
func touch(from pointer, steps int)
