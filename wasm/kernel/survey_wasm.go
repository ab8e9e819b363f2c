//go:build goexperiment.simd

package kernel

import (
	"math"
	"simd/archsimd"
	"slices"
	"unsafe"
)

// allWhole takes eight values at a time. Floats that are not whole mostly show it at once.
func allWhole(values []float64) bool {
	for block := range slices.Chunk(values, surveyed) {
		integers, p := f64x2{}.Equal(f64x2{}), start(block)
		for range len(block) / 8 {
			a, b, c, d := loadF(p, 0), loadF(p, 1), loadF(p, 2), loadF(p, 3)
			integers = integers.And(a.Equal(a.Trunc()).And(b.Equal(b.Trunc())).And(c.Equal(c.Trunc()).And(d.Equal(d.Trunc()))))
			p = unsafe.Add(p, stepBytes)
		}
		if !both(integers) {
			return false
		}
	}
	return true
}

// surveyed is how many values are looked at together: 4 KiB of float64s, well within the cache.
const surveyed = 512

// surveyFloat32 compares bits: without their signs, floats are in the order of integers, with NaN last.
func surveyFloat32(values []float32) (largest float64, whole bool) {
	var high i32x4
	p, unsigned := start(values), archsimd.BroadcastInt32x4(math.MaxInt32)
	for range len(values) / 16 {
		a, b, c, d := loadI(p, 0).And(unsigned), loadI(p, 1).And(unsigned), loadI(p, 2).And(unsigned), loadI(p, 3).And(unsigned)
		high = high.Max(a.Max(b).Max(c.Max(d)))
		p = unsafe.Add(p, stepBytes)
	}
	var lanes [4]float32
	storeI(pointer(&lanes), 0, high)
	ofLanes, _ := plainSurvey(lanes[:])
	largest, whole = plainSurvey(values[len(values)&^15:])

	var wide [surveyed]float64
	for block := range slices.Chunk(values[:len(values)&^15], surveyed) {
		Widen(wide[:len(block)], block)
		if whole = whole && allWhole(wide[:len(block)]); !whole {
			break
		}
	}
	return max(largest, ofLanes), whole
}

func both(mask archsimd.Mask64x2) bool {
	lanes := mask.ToInt64x2()
	return lanes.GetElem(0)&lanes.GetElem(1) != 0
}

func surveyInt32(values []int32) float64 {
	var low, high i32x4
	p := start(values)
	for range len(values) / 16 {
		a, b, c, d := loadI(p, 0), loadI(p, 1), loadI(p, 2), loadI(p, 3)
		low, high = low.Min(a.Min(b).Min(c.Min(d))), high.Max(a.Max(b).Max(c.Max(d)))
		p = unsafe.Add(p, stepBytes)
	}
	var ends [8]int32
	storeI(pointer(&ends), 0, low)
	storeI(pointer(&ends), 1, high)
	return max(plainSurveyInt32(ends[:]), plainSurveyInt32(values[len(values)&^15:]))
}

// widenInt32 converts all but the last few. Each load uses its lower half,
// so it stops two values short of the end.
func widenInt32(out []float64, values []int32) (done int) {
	done = max(0, len(values)-2) &^ 15
	to, from := start(out[:done]), start(values)
	for range done / 16 {
		odd := unsafe.Add(from, 8)
		storeF(to, 0, loadI(from, 0).ConvertLo2ToFloat64())
		storeF(to, 1, loadI(odd, 0).ConvertLo2ToFloat64())
		storeF(to, 2, loadI(from, 1).ConvertLo2ToFloat64())
		storeF(to, 3, loadI(odd, 1).ConvertLo2ToFloat64())
		storeF(to, 4, loadI(from, 2).ConvertLo2ToFloat64())
		storeF(to, 5, loadI(odd, 2).ConvertLo2ToFloat64())
		storeF(to, 6, loadI(from, 3).ConvertLo2ToFloat64())
		storeF(to, 7, loadI(odd, 3).ConvertLo2ToFloat64())
		to, from = unsafe.Add(to, 2*stepBytes), unsafe.Add(from, stepBytes)
	}
	return done
}
