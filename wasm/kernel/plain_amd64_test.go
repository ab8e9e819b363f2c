package kernel

import "testing"

func TestAProcessorWithoutTheInstructions(t *testing.T) {
	defer func(was bool) { vectorized = was }(vectorized)
	vectorized = false
	t.Run("floats", TestFloats)
	t.Run("integers", TestIntegers)
	t.Run("one vector", TestTheKernelsForOneVector)
	t.Run("residuals", TestResidualsMissNoPlace)
	t.Run("surveys", TestSurveysAndWidenMissNoPlace)
}
