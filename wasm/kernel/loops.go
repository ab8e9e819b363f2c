//go:build amd64 || (wasm && goexperiment.simd)

package kernel

import (
	"math"
	"unsafe"
)

type pointer = unsafe.Pointer

func start[T any](values []T) pointer { return pointer(unsafe.SliceData(values)) }

const (
	floatBytes = 8
	stepBytes  = 64 // what one step of a loop takes from a row: a cache line
	tileRows   = 4  // how many rows a loop takes together
)

// These are written twice, in loops_wasm.s and in loops_amd64.s. Each takes at least one step.

// The bits of each entry that dotFour and combineFour keep. Clearing the sign, or nothing, spares each loop a second form.
const (
	withSign    = math.MaxUint64
	withoutSign = math.MaxInt64
)

func kept(magnitudes bool) uint64 {
	if magnitudes {
		return withoutSign
	}
	return withSign
}

// dotFour adds to out the four products of four rows with x.
//
//go:noescape
func dotFour(out, a, x pointer, apart, steps int, keep uint64)

// combineFour adds to out each of four columns, times its entry of x.
//
//go:noescape
func combineFour(out, a, x pointer, apart, steps int, keep uint64)

// foldPanel is a folder for floats. The sums of the group's last vector go to last, and each earlier one's stride bytes before.
//
//go:noescape
func foldPanel(last pointer, stride int, buckets pointer, bits int)

// promote widens eight float32s at each step.
//
//go:noescape
func promote(to, from pointer, steps int)

// measure takes eight float64s at each step. It gives the largest magnitude in each of four lanes, then the sum of the magnitudes in each.
//
//go:noescape
func measure(lanes *[2][4]float64, from pointer, steps int)

// differ is Residuals for eight entries at each step. A lane of beyond is not zero if a limit was passed.
//
//go:noescape
func differ(beyond *[2]uint64, largest, a, b, limits pointer, steps int)
