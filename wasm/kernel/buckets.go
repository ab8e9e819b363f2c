//go:build amd64 || (wasm && goexperiment.simd)

package kernel

import "unsafe"

// With 0/1 vectors a product needs no multiplication, and far fewer additions.
// Split the vectors into three groups. Within a group, column j has a pattern:
// its bit in each vector. Add each entry of a row to the bucket of its column's
// pattern, which is three additions in place of twenty. A vector's sum is then
// the sum of the buckets whose pattern has its bit, and folding the buckets in
// half, bit by bit, gives all those sums in two additions for each bucket.
//
// A bucket holds the sums of PanelRows rows side by side, for the vector lanes.
const groups = 3

// places are the byte offsets of a column's buckets.
type places [groups]uint32

// A folder adds the sums of a group's vectors, one for each bit, to out as a Product does.
// It empties every bucket but the first, whose pattern has no bit and which is never read.
type folder func(out []float64, stride int, buckets pointer, bits int)

// bucketed uses buckets for whole panels where they pay, and otherwise for the rest.
func bucketed[T float64 | int32](x []T, length int, scatter func(buckets, panel pointer, columns []places),
	fold folder, otherwise Product[T]) Product[T] {
	count := len(x) / length
	bits := (count + groups - 1) / groups
	// Past 8 bits the buckets outgrow the first-level cache; short rows do not repay the folding.
	if count < 8 || bits > 8 {
		return otherwise
	}
	if length < 2<<bits {
		// Half of the vectors need far fewer buckets.
		half := count / 2
		if halfBits := (count - half + groups - 1) / groups; half < 8 || length < 2<<halfBits {
			return otherwise
		}
		first := bucketed(x[:half*length], length, scatter, fold, nil)
		second := bucketed(x[half*length:], length, scatter, fold, nil)
		return func(out []float64, stride int, panel []T) {
			if len(panel) != PanelRows*length {
				otherwise(out, stride, panel)
				return
			}
			first(out, stride, panel)
			second(out[half*stride:], stride, panel)
		}
	}
	buckets, columns := make([][PanelRows]T, groups<<bits), make([]places, length)
	size := uint32(unsafe.Sizeof(buckets[0]))
	for j := range columns {
		columns[j] = places{0, size << bits, 2 * size << bits}
	}
	for t := range count {
		group, step := t/bits, size<<(t%bits)
		for j, bit := range x[t*length:][:length] {
			columns[j][group] += uint32(int32(bit)) * step
		}
	}
	return func(out []float64, stride int, panel []T) {
		if len(panel) != PanelRows*length {
			otherwise(out, stride, panel)
			return
		}
		scatter(start(buckets), start(panel), columns)
		for group, first := 0, 0; first < count; group, first = group+1, first+bits {
			fold(out[first*stride:], stride, start(buckets[group<<bits:]), min(bits, count-first))
		}
	}
}

func foldFloats(out []float64, stride int, buckets pointer, bits int) {
	foldPanel(start(out[(bits-1)*stride:][:PanelRows]), stride*floatBytes, buckets, bits)
}
