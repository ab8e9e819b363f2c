package kernel

import "golang.org/x/sys/cpu"

// vectorized tells whether the processor has the instructions. GODEBUG=cpu.avx2=off turns them off.
var vectorized = cpu.X86.HasAVX2 && cpu.X86.HasFMA

const vectorBytes = 32

// These are written in loops_amd64.s, beside those of loops.go. Each takes at least one step.

// floatsByThree is a tile for a strip that is three registers wide.
//
//go:noescape
func floatsByThree(sums, a, x pointer, apart, columns int)

//go:noescape
func floatsByTwo(sums, a, x pointer, apart, columns int)

//go:noescape
func integersByThree(sums, a, x pointer, apart, columns int)

//go:noescape
func integersByTwo(sums, a, x pointer, apart, columns int)

// mixedFour is dotFour for rows of 32-bit integers, of which it takes eight at each step.
//
//go:noescape
func mixedFour(out, a, x pointer, apart, steps int)

// scatterFloatSteps adds four columns of a panel to their buckets at each step.
//
//go:noescape
func scatterFloatSteps(buckets, panel, columns pointer, apart, steps int)

//go:noescape
func scatterIntegerSteps(buckets, panel, columns pointer, apart, steps int)

// foldBit adds the upper half of the buckets to the lower half and to sums, and empties it.
//
//go:noescape
func foldBit(sums *[PanelRows]int32, buckets pointer, half int)

// convert widens eight int32s at each step.
//
//go:noescape
func convert(to, from pointer, steps int)

// extremes takes sixteen int32s at each step, with the bits that it is told to keep.
// It gives the least in each lane, then the greatest. Zero counts as one of them.
//
//go:noescape
func extremes(lanes *[16]int32, from pointer, steps int, keep uint32)

// wholeFloat64s takes a cache line at each step, and stops at the first with a value that is not whole.
//
//go:noescape
func wholeFloat64s(from pointer, steps int) bool

//go:noescape
func wholeFloat32s(from pointer, steps int) bool
