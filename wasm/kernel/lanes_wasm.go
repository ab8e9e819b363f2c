//go:build goexperiment.simd

package kernel

import (
	"simd/archsimd"
	"unsafe"
)

// The fast kernels address memory by pointer, as a bounds check costs
// WebAssembly as much as the arithmetic that it guards. Each takes its
// pointers from slices whose length it has checked, and is tested at awkward
// sizes. Their loops are unrolled by hand: Go's WebAssembly goes through a
// jump table at the end of every pass.

type (
	f64x2 = archsimd.Float64x2
	i32x4 = archsimd.Int32x4
)

// vectorized tells whether the processor has the instructions. A browser without them does not load the module.
const vectorized = true

// vectorBytes is the size of either vector.
const vectorBytes = 16

// loadF and the like take the k-th vector from p on.
func loadF(p pointer, k int) f64x2 {
	return archsimd.LoadFloat64x2Array((*[2]float64)(unsafe.Add(p, k*vectorBytes)))
}

func loadI(p pointer, k int) i32x4 {
	return archsimd.LoadInt32x4Array((*[4]int32)(unsafe.Add(p, k*vectorBytes)))
}

func storeF(p pointer, k int, v f64x2) { v.StoreArray((*[2]float64)(unsafe.Add(p, k*vectorBytes))) }
func storeI(p pointer, k int, v i32x4) { v.StoreArray((*[4]int32)(unsafe.Add(p, k*vectorBytes))) }

func sumF(v f64x2) float64 { return v.GetElem(0) + v.GetElem(1) }
func sumI(v i32x4) float64 { return float64(v.GetElem(0) + v.GetElem(1) + v.GetElem(2) + v.GetElem(3)) }
