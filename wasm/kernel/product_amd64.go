package kernel

import "unsafe"

var (
	sparse     = plainSparse
	timesPages = plainPages
)

// addScaled leaves all to the plain loop, which rounds as WebAssembly does.
func addScaled(_, _ []float64, _ float64, _ []float64) (done int) { return 0 }

func floats(x []float64, length int, binary bool) Product[float64] {
	// A tile takes as long for one vector as for eight, which is about as long as three dot products.
	const fewestForTiles = 4
	switch {
	case !vectorized || length < stepBytes/floatBytes:
		return plain(x, length)
	case len(x) < fewestForTiles*length:
		return dotted(x, length)
	}
	product := tiled(x, length, floatsByThree, floatsByTwo)
	if binary {
		return bucketed(x, length, scatterFloats, foldFloats, product)
	}
	return product
}

func integers(x []int32, length int, binary bool) Product[int32] {
	if !vectorized || len(x) <= length {
		return plain(x, length)
	}
	product := tiled(x, length, integersByThree, integersByTwo)
	if binary {
		return bucketed(x, length, scatterIntegers, foldIntegers, product)
	}
	return product
}

// dotted takes one vector after another.
func dotted(x []float64, length int) Product[float64] {
	steps := length * floatBytes / stepBytes
	covered, rest := steps*stepBytes/floatBytes, plain(x, length)
	return func(out []float64, stride int, panel []float64) {
		rows := len(panel) / length &^ (tileRows - 1)
		for t := range len(x) / length {
			vector, sums := x[t*length:][:length], out[t*stride:][:rows]
			for i := 0; i < rows; i += tileRows {
				dotFour(start(sums[i:]), start(panel[i*length:]), start(vector), length*floatBytes, steps, withSign)
			}
			for j := covered; j < length; j++ {
				for i := range sums {
					sums[i] += panel[i*length+j] * vector[j]
				}
			}
		}
		rest(out[rows:], stride, panel[rows*length:])
	}
}

func mixed(out []float64, panel []int32, x []float64) {
	length := len(x)
	rows, covered := len(panel)/length&^(tileRows-1), length&^7
	if !vectorized || covered == 0 {
		rows = 0
	}
	for i := 0; i < rows; i += tileRows {
		mixedFour(start(out[i:][:tileRows]), start(panel[i*length:]), start(x), length*4, covered/8)
	}
	for i := 0; i < rows && covered < length; i++ {
		plainMixed(out[i:], panel[i*length+covered:(i+1)*length], x[covered:])
	}
	plainMixed(out[rows:], panel[rows*length:], x)
}

func scatterFloats(buckets, panel pointer, columns []places) {
	scatter[float64](scatterFloatSteps, buckets, panel, columns)
}

func scatterIntegers(buckets, panel pointer, columns []places) {
	scatter[int32](scatterIntegerSteps, buckets, panel, columns)
}

// scatter takes four columns at a time with inSteps, and the last few entry by entry.
func scatter[T float64 | int32](inSteps func(buckets, panel, columns pointer, apart, steps int), buckets, panel pointer, columns []places) {
	length := len(columns)
	entries := unsafe.Slice((*T)(panel), PanelRows*length)
	inSteps(buckets, panel, start(columns), length*int(unsafe.Sizeof(entries[0])), length/4)
	for j := length &^ 3; j < length; j++ {
		for _, place := range columns[j] {
			bucket := (*[PanelRows]T)(unsafe.Add(buckets, place))
			for i := range bucket {
				bucket[i] += entries[i*length+j]
			}
		}
	}
}

func foldIntegers(out []float64, stride int, buckets pointer, bits int) {
	for bit := bits - 1; bit >= 0; bit-- {
		var sums [PanelRows]int32
		foldBit(&sums, buckets, 1<<bit)
		for i, sum := range sums {
			out[bit*stride+i] += float64(sum)
		}
	}
}
