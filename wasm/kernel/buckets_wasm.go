//go:build goexperiment.simd

package kernel

import (
	"simd/archsimd"
	"unsafe"
)

func pairI(v i32x4, p pointer, apart int) i32x4 {
	return v.SetElem(2, *(*int32)(p)).SetElem(3, *(*int32)(unsafe.Add(p, apart)))
}

func halfI(p pointer, apart int) i32x4 {
	return archsimd.BroadcastInt32x4(*(*int32)(p)).SetElem(1, *(*int32)(unsafe.Add(p, apart)))
}

func addI(p pointer, k int, v i32x4) { storeI(p, k, loadI(p, k).Add(v)) }

func scatterFloats(buckets, panel pointer, columns []places) {
	scatterPanel(buckets, panel, start(columns), len(columns))
}

func scatterIntegers(buckets, panel pointer, columns []places) {
	row := 4 * len(columns)
	for j := range columns {
		v0 := pairI(halfI(panel, row), unsafe.Add(panel, 2*row), row)
		v1 := pairI(halfI(unsafe.Add(panel, 4*row), row), unsafe.Add(panel, 6*row), row)
		at := &columns[j]
		a, b, c := unsafe.Add(buckets, at[0]), unsafe.Add(buckets, at[1]), unsafe.Add(buckets, at[2])
		addI(a, 0, v0)
		addI(a, 1, v1)
		addI(b, 0, v0)
		addI(b, 1, v1)
		addI(c, 0, v0)
		addI(c, 1, v1)
		panel = unsafe.Add(panel, 4)
	}
}

// foldIntegers takes one bit after another, from the highest. It sums the upper half of the buckets, and moves it onto the lower.
func foldIntegers(out []float64, stride int, buckets pointer, bits int) {
	const size = 4 * PanelRows
	for bit := bits - 1; bit >= 0; bit-- {
		var s0, s1, zero i32x4
		low, high := buckets, unsafe.Add(buckets, size<<bit)
		for range 1 << bit {
			v0, v1 := loadI(high, 0), loadI(high, 1)
			s0, s1 = s0.Add(v0), s1.Add(v1)
			addI(low, 0, v0)
			addI(low, 1, v1)
			storeI(high, 0, zero)
			storeI(high, 1, zero)
			low, high = unsafe.Add(low, size), unsafe.Add(high, size)
		}
		var sums [PanelRows]int32
		storeI(pointer(&sums), 0, s0)
		storeI(pointer(&sums), 1, s1)
		for i, sum := range sums {
			out[bit*stride+i] += float64(sum)
		}
	}
}
