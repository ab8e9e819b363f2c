//go:build goexperiment.simd

package kernel

import (
	"simd/archsimd"
	"unsafe"
)

// sparseLanes is the usual batch, whose sums fit ten registers. Other batches take the plain form.
const sparseLanes = 20

func sparse(x []float64, length int, binary bool) SparseProduct {
	if len(x) != sparseLanes*length {
		return plainSparse(x, length, binary)
	}
	if !binary {
		if across := asShorts(x, length); across != nil {
			return func(out, values []float64, starts, columns []int32) {
				sparseShorts(out, values, starts, columns, across)
			}
		}
		across := Transpose(x, sparseLanes, length)
		return func(out, values []float64, starts, columns []int32) {
			sparseFloats(out, values, starts, columns, across)
		}
	}
	// As bits, the vectors take a fortieth of the cache.
	masks := make([]uint32, length)
	for t := 0; t < sparseLanes; t += 4 {
		a, b, c, d := x[t*length:][:length], x[(t+1)*length:][:length], x[(t+2)*length:][:length], x[(t+3)*length:][:length]
		for j := range masks {
			masks[j] |= uint32(int64(a[j]+2*b[j]+4*c[j]+8*d[j])) << t
		}
	}
	return func(out, values []float64, starts, columns []int32) { sparseBits(out, values, starts, columns, masks) }
}

func sparseFloats(out, values []float64, starts, columns []int32, across []float64) {
	const line = 8 // float64s in a cache line
	// WebAssembly cannot prefetch, but a loop with nothing else to do has many reads under way at once.
	var sum float64
	for _, j := range columns {
		x := (*[sparseLanes]float64)(across[int(j)*sparseLanes:])
		sum += x[0] + x[line] + x[2*line] + x[sparseLanes-1]
	}
	out[0] = sum // only so that the reads are not dropped; it is overwritten below

	to := start(out[:(len(starts)-1)*sparseLanes])
	for i := range len(starts) - 1 {
		var s0, s1, s2, s3, s4, s5, s6, s7, s8, s9 f64x2
		for k, end := starts[i]-starts[0], starts[i+1]-starts[0]; k < end; k++ {
			v, x := archsimd.BroadcastFloat64x2(values[k]), unsafe.Add(start(across), int(columns[k])*sparseLanes*8)
			s0, s1 = s0.Add(loadF(x, 0).Mul(v)), s1.Add(loadF(x, 1).Mul(v))
			s2, s3 = s2.Add(loadF(x, 2).Mul(v)), s3.Add(loadF(x, 3).Mul(v))
			s4, s5 = s4.Add(loadF(x, 4).Mul(v)), s5.Add(loadF(x, 5).Mul(v))
			s6, s7 = s6.Add(loadF(x, 6).Mul(v)), s7.Add(loadF(x, 7).Mul(v))
			s8, s9 = s8.Add(loadF(x, 8).Mul(v)), s9.Add(loadF(x, 9).Mul(v))
		}
		row := unsafe.Add(to, i*sparseLanes*8)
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

// asShorts is the transpose of x in 16 bits, which take a quarter of the cache, or nil if some entry does not fit them.
func asShorts(x []float64, length int) []int16 {
	const tile, padding = 256, 8 // the last load reaches past the last entry
	across := make([]int16, len(x)+padding)
	for left := 0; left < length; left += tile {
		width := min(tile, length-left)
		for t := 0; t < sparseLanes; t += 4 {
			a, b, c, d := x[t*length+left:][:width], x[(t+1)*length+left:][:width], x[(t+2)*length+left:][:width], x[(t+3)*length+left:][:width]
			for j := range a {
				p, q, r, s := int16(int64(a[j])), int16(int64(b[j])), int16(int64(c[j])), int16(int64(d[j]))
				if float64(p) != a[j] || float64(q) != b[j] || float64(r) != c[j] || float64(s) != d[j] {
					return nil
				}
				to := (*[4]int16)(across[(left+j)*sparseLanes+t:])
				to[0], to[1], to[2], to[3] = p, q, r, s
			}
		}
	}
	return across
}

// loadShorts takes the k-th pair of int16s from p on.
func loadShorts(p pointer, k int) f64x2 {
	return archsimd.LoadInt16x8Array((*[8]int16)(unsafe.Add(p, 4*k))).ExtendLo4ToInt32().ConvertLo2ToFloat64()
}

func sparseShorts(out, values []float64, starts, columns []int32, across []int16) {
	var sum int16
	for _, j := range columns {
		x := (*[sparseLanes]int16)(across[int(j)*sparseLanes:])
		sum += x[0] + x[sparseLanes-1]
	}
	out[0] = float64(sum) // as in sparseFloats

	to := start(out[:(len(starts)-1)*sparseLanes])
	for i := range len(starts) - 1 {
		var s0, s1, s2, s3, s4, s5, s6, s7, s8, s9 f64x2
		for k, end := starts[i]-starts[0], starts[i+1]-starts[0]; k < end; k++ {
			v, x := archsimd.BroadcastFloat64x2(values[k]), unsafe.Add(start(across), int(columns[k])*sparseLanes*2)
			s0, s1 = s0.Add(loadShorts(x, 0).Mul(v)), s1.Add(loadShorts(x, 1).Mul(v))
			s2, s3 = s2.Add(loadShorts(x, 2).Mul(v)), s3.Add(loadShorts(x, 3).Mul(v))
			s4, s5 = s4.Add(loadShorts(x, 4).Mul(v)), s5.Add(loadShorts(x, 5).Mul(v))
			s6, s7 = s6.Add(loadShorts(x, 6).Mul(v)), s7.Add(loadShorts(x, 7).Mul(v))
			s8, s9 = s8.Add(loadShorts(x, 8).Mul(v)), s9.Add(loadShorts(x, 9).Mul(v))
		}
		row := unsafe.Add(to, i*sparseLanes*8)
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

// twoBits is each pair of bits as a vector.
var twoBits = [4][2]float64{{0, 0}, {1, 0}, {0, 1}, {1, 1}}

func loadBits(mask uint32, k int) f64x2 { return archsimd.LoadFloat64x2Array(&twoBits[mask>>(2*k)&3]) }

func sparseBits(out, values []float64, starts, columns []int32, masks []uint32) {
	to := start(out[:(len(starts)-1)*sparseLanes])
	for i := range len(starts) - 1 {
		var s0, s1, s2, s3, s4, s5, s6, s7, s8, s9 f64x2
		for k, end := starts[i]-starts[0], starts[i+1]-starts[0]; k < end; k++ {
			v, x := archsimd.BroadcastFloat64x2(values[k]), masks[columns[k]]
			s0, s1 = s0.Add(loadBits(x, 0).Mul(v)), s1.Add(loadBits(x, 1).Mul(v))
			s2, s3 = s2.Add(loadBits(x, 2).Mul(v)), s3.Add(loadBits(x, 3).Mul(v))
			s4, s5 = s4.Add(loadBits(x, 4).Mul(v)), s5.Add(loadBits(x, 5).Mul(v))
			s6, s7 = s6.Add(loadBits(x, 6).Mul(v)), s7.Add(loadBits(x, 7).Mul(v))
			s8, s9 = s8.Add(loadBits(x, 8).Mul(v)), s9.Add(loadBits(x, 9).Mul(v))
		}
		row := unsafe.Add(to, i*sparseLanes*8)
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
