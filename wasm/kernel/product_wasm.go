//go:build goexperiment.simd

package kernel

import (
	"simd/archsimd"
	"unsafe"
)

func floats(x []float64, length int, binary bool) Product[float64] {
	product := tiled(x, length, floatsByTwo, floatsByOne)
	if binary && subsetColumns <= length && length <= longestForSubsets && len(x) >= fewestForSubsets*length {
		return bySubsets(x, length, product)
	}
	if binary {
		return bucketed(x, length, scatterFloats, foldFloats, product)
	}
	return product
}

func integers(x []int32, length int, binary bool) Product[int32] {
	product := tiled(x, length, integersByTwo, integersByOne)
	if binary {
		return bucketed(x, length, scatterIntegers, foldIntegers, product)
	}
	return product
}

// tiled covers a panel with tiles, and what they leave with plain loops.
func tiled[T float64 | int32](x []T, length int, byTwo func([]float64, int, pointer, pointer, int, int, int), byOne func([]float64, pointer, pointer, int, int)) Product[T] {
	size := int(unsafe.Sizeof(x[0]))
	count, steps, rest := len(x)/length, length*size/stepBytes, plain(x, length)
	if steps == 0 {
		return rest
	}
	covered := steps * stepBytes / size
	return func(out []float64, stride int, panel []T) {
		rows := len(panel) / length &^ (tileRows - 1)
		for i := 0; i < rows; i += tileRows {
			tile := start(panel[i*length:])
			if pairs := count / 2; pairs > 0 {
				byTwo(out[i:], stride, tile, start(x), length*size, steps, pairs)
			}
			if last := count - 1; count%2 == 1 {
				byOne(out[last*stride+i:], tile, start(x[last*length:]), length*size, steps)
			}
		}
		for t := 0; t < count && covered < length; t++ {
			for i := range rows {
				var sum T
				for j, v := range x[t*length+covered : (t+1)*length] {
					sum += panel[i*length+covered+j] * v
				}
				out[t*stride+i] += float64(sum)
			}
		}
		if rows*length < len(panel) {
			rest(out[rows:], stride, panel[rows*length:])
		}
	}
}

func mixed(out []float64, panel []int32, x []float64) {
	length := len(x)
	rows, steps := len(panel)/length&^(tileRows-1), max(0, length-2)*8/stepBytes
	for i := 0; i < rows; i += tileRows {
		mixedByOne(out[i:], start(panel[i*length:]), start(x), length*4, steps)
	}
	for i, covered := 0, steps*stepBytes/8; i < rows; i++ {
		plainMixed(out[i:], panel[i*length+covered:(i+1)*length], x[covered:])
	}
	plainMixed(out[rows:], panel[rows*length:], x)
}

// addScaled does all but the last few.
func addScaled(out, x []float64, factor float64, y []float64) (done int) {
	to, a, b, u := start(out), start(x), start(y), archsimd.BroadcastFloat64x2(factor)
	for range len(out) / 8 {
		storeF(to, 0, loadF(a, 0).Add(loadF(b, 0).Mul(u)))
		storeF(to, 1, loadF(a, 1).Add(loadF(b, 1).Mul(u)))
		storeF(to, 2, loadF(a, 2).Add(loadF(b, 2).Mul(u)))
		storeF(to, 3, loadF(a, 3).Add(loadF(b, 3).Mul(u)))
		to, a, b = unsafe.Add(to, stepBytes), unsafe.Add(a, stepBytes), unsafe.Add(b, stepBytes)
	}
	return len(out) &^ 7
}

func timesPages(p Pages, out, values, x []float64, magnitudes bool) {
	steps := p.Count / 2
	if steps > 0 {
		pagesByTwo(start(out), start(values), start(x), steps, p.Rows, p.Columns, p.ValuesStep*floatBytes, p.VectorStep*floatBytes, kept(magnitudes))
	}
	if last := 2 * steps; last < p.Count {
		p.Count = 1
		plainPages(p, out[last*p.Rows:], values[last*p.ValuesStep:], x[last*p.VectorStep:], magnitudes)
	}
}
