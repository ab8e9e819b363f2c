//go:build !amd64 && !(wasm && goexperiment.simd)

package kernel

// Without vector instructions, each kernel is its plain form.
var (
	combine       = plainCombine
	magnitudes    = plainMagnitudes
	mixed         = plainMixed
	residuals     = plainResiduals
	sparse        = plainSparse
	survey        = plainSurvey[float64]
	surveyFloat32 = plainSurvey[float32]
	surveyInt32   = plainSurveyInt32
)

func floats(x []float64, length int, _ bool) Product[float64]     { return plain(x, length) }
func integers(x []int32, length int, _ bool) Product[int32]       { return plain(x, length) }
func widenInt32([]float64, []int32) (done int)                    { return 0 }
func widenFloat32([]float64, []float32) (done int)                { return 0 }
func addScaled(_, _ []float64, _ float64, _ []float64) (done int) { return 0 }

var timesPages = plainPages
