//go:build goexperiment.simd

package kernel

import (
	"simd/archsimd"
	"unsafe"
)

// survey only asks of each block whether it changes the answer so far, which
// few do. WebAssembly's own maximum is slow, for the sake of NaN.
func survey(values []float64) (largest float64, whole bool) {
	const block = 256
	for whole = true; len(values) > 0; values = values[min(block, len(values)):] {
		if len(values) >= block {
			within, integers := surveyBlock(start(values), block*8/stepBytes, largest)
			if whole = whole && integers; within {
				continue
			}
		}
		size, integers := plainSurvey(values[:min(block, len(values))])
		largest, whole = max(largest, size), whole && integers
	}
	return largest, whole
}

func surveyBlock(p pointer, steps int, largest float64) (within, whole bool) {
	limit := archsimd.BroadcastFloat64x2(largest)
	small := limit.LessEqual(limit)
	integers := f64x2{}.Equal(f64x2{})
	for range steps {
		a, b, c, d := loadF(p, 0).Abs(), loadF(p, 1).Abs(), loadF(p, 2).Abs(), loadF(p, 3).Abs()
		small = small.And(a.LessEqual(limit).And(b.LessEqual(limit)).And(c.LessEqual(limit).And(d.LessEqual(limit))))
		integers = integers.And(a.Equal(a.Trunc()).And(b.Equal(b.Trunc())).And(c.Equal(c.Trunc()).And(d.Equal(d.Trunc()))))
		p = unsafe.Add(p, stepBytes)
	}
	return both(small), both(integers)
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
