//go:build amd64 || (wasm && goexperiment.simd)

package kernel

import "math"

// These fast forms are the same for every processor, over the loops of loops.go.

func magnitudes(out, panel, x []float64) {
	if !vectorized {
		plainMagnitudes(out, panel, x)
		return
	}
	length := len(x)
	rows, steps := len(panel)/length&^(tileRows-1), length*8/stepBytes
	clear(out[:rows])
	for i := 0; i < rows && steps > 0; i += tileRows {
		dotFour(start(out[i:]), start(panel[i*length:]), start(x), length*floatBytes, steps, withoutSign)
	}
	for j := steps * stepBytes / 8; j < length; j++ {
		for i := range rows {
			out[i] += math.Abs(panel[i*length+j]) * x[j]
		}
	}
	plainMagnitudes(out[rows:], panel[rows*length:], x)
}

// combine takes four columns at a time, so that out is loaded and stored once for them.
func combine(out, panel, x []float64, magnitudes bool) {
	length, keep := len(out), kept(magnitudes)
	for ; vectorized && len(panel) >= 4*length; panel, x = panel[4*length:], x[4:] {
		if steps := length * floatBytes / stepBytes; steps > 0 {
			combineFour(start(out), start(panel), start(x[:4]), length*floatBytes, steps, keep)
		}
		for j, covered := 0, length&^7; j < 4 && covered < length; j++ {
			plainCombine(out[covered:], panel[j*length+covered:(j+1)*length], x[j:], magnitudes)
		}
	}
	plainCombine(out, panel, x, magnitudes)
}

func residuals(largest, a, b, limits []float64) (within bool) {
	if !vectorized {
		return plainResiduals(largest, a, b, limits)
	}
	var beyond [2]uint64
	covered := len(a) &^ 7
	if covered > 0 {
		differ(&beyond, start(largest), start(a), start(b), start(limits), covered/8)
	}
	return plainResiduals(largest[covered:], a[covered:], b[covered:], limits[covered:]) && beyond == [2]uint64{}
}

// survey takes the largest magnitude by comparing and choosing, as WebAssembly's own maximum
// is slow for the sake of NaN. A NaN is caught apart: any sum that it enters stays NaN.
func survey(values []float64) (largest float64, whole bool) {
	if !vectorized {
		return plainSurvey(values)
	}
	covered := len(values) &^ 7
	var lanes [2][4]float64
	if covered > 0 {
		measure(&lanes, start(values), covered/8)
	}
	highs, sums := lanes[0], lanes[1]
	if math.IsNaN(sums[0] + sums[1] + sums[2] + sums[3]) {
		return math.NaN(), false
	}
	ofLanes, _ := plainSurvey(highs[:])
	largest, whole = plainSurvey(values[covered:])
	return max(largest, ofLanes), whole && allWhole(values[:covered])
}

// widenFloat32 converts all but the last few.
func widenFloat32(out []float64, values []float32) (done int) {
	if !vectorized {
		return 0
	}
	if done = len(values) &^ 7; done > 0 {
		promote(start(out[:done]), start(values), done/8)
	}
	return done
}
