package kernel

import "math"

// allWhole takes eight values at a time.
func allWhole(values []float64) bool {
	return len(values) == 0 || wholeFloat64s(start(values), len(values)/8)
}

// surveyFloat32 compares bits: without their signs, floats are in the order of integers, with NaN last.
func surveyFloat32(values []float32) (largest float64, whole bool) {
	steps := len(values) / 16
	if !vectorized || steps == 0 {
		return plainSurvey(values)
	}
	var lanes [16]int32
	extremes(&lanes, start(values), steps, math.MaxInt32)
	ofLanes := math.Float32frombits(uint32(plainSurveyInt32(lanes[:])))
	largest, whole = plainSurvey(values[16*steps:])
	return max(largest, float64(ofLanes)), whole && wholeFloat32s(start(values), steps)
}

func surveyInt32(values []int32) float64 {
	steps := len(values) / 16
	if !vectorized || steps == 0 {
		return plainSurveyInt32(values)
	}
	var lanes [16]int32
	extremes(&lanes, start(values), steps, math.MaxUint32)
	return max(plainSurveyInt32(lanes[:]), plainSurveyInt32(values[16*steps:]))
}

// widenInt32 converts all but the last few.
func widenInt32(out []float64, values []int32) (done int) {
	if !vectorized {
		return 0
	}
	if done = len(values) &^ 7; done > 0 {
		convert(start(out[:done]), start(values), done/8)
	}
	return done
}
