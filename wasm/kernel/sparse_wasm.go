//go:build goexperiment.simd

package kernel

import (
	"simd/archsimd"
	"unsafe"
)

// touched keeps the compiler from dropping the reads that only fetch.
var touched float64

func sparse(out, values []float64, starts, columns []int32, across []float64, lanes int) {
	const line = 8 // float64s in a cache line
	if lanes != SparseLanes {
		plainSparse(out, values, starts, columns, across, lanes)
		return
	}
	// WebAssembly cannot prefetch, but a loop with nothing else to do has many reads under way at once.
	var sum float64
	for _, j := range columns {
		x := (*[SparseLanes]float64)(across[int(j)*SparseLanes:])
		sum += x[0] + x[line] + x[2*line] + x[SparseLanes-1]
	}
	touched = sum

	to, base := start(out[:(len(starts)-1)*SparseLanes]), start(across)
	for i := range len(starts) - 1 {
		var s0, s1, s2, s3, s4, s5, s6, s7, s8, s9 f64x2
		for k, end := starts[i]-starts[0], starts[i+1]-starts[0]; k < end; k++ {
			v, x := archsimd.BroadcastFloat64x2(values[k]), unsafe.Add(base, int(columns[k])*SparseLanes*8)
			s0, s1, s2, s3 = s0.Add(loadF(x, 0).Mul(v)), s1.Add(loadF(x, 1).Mul(v)), s2.Add(loadF(x, 2).Mul(v)), s3.Add(loadF(x, 3).Mul(v))
			s4, s5, s6, s7 = s4.Add(loadF(x, 4).Mul(v)), s5.Add(loadF(x, 5).Mul(v)), s6.Add(loadF(x, 6).Mul(v)), s7.Add(loadF(x, 7).Mul(v))
			s8, s9 = s8.Add(loadF(x, 8).Mul(v)), s9.Add(loadF(x, 9).Mul(v))
		}
		row := unsafe.Add(to, i*SparseLanes*8)
		storeF(row, 0, s0)
		storeF(row, 1, s1)
		storeF(row, 2, s2)
		storeF(row, 3, s3)
		storeF(row, 4, s4)
		storeF(row, 5, s5)
		storeF(row, 6, s6)
		storeF(row, 7, s7)
		storeF(row, 8, s8)
		storeF(row, 9, s9)
	}
}
