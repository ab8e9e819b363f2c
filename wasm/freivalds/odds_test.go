package freivalds_test

import (
	"math"
	"math/big"
	"testing"

	"freivalds/wasm/freivalds"
)

func TestTrialsNeeded(t *testing.T) {
	for given, want := range map[[2]string]int{
		{"1/2", "1/1024"}: 10, {"1/2", "1/1025"}: 11, {"1/2", "1e-6"}: 20, {"0.1", "1e-3"}: 3, {"0.1", "0.000999"}: 4,
		{"1/2", "0.9"}: 1, {"0.999", "0.01"}: 4603, {"1/2", "1e-1000"}: 3322, {"1", "0.5"}: 0, {"0.5", "0"}: 0,
	} {
		epsilon, _ := new(big.Rat).SetString(given[0])
		delta, _ := new(big.Rat).SetString(given[1])
		if got, err := freivalds.TrialsNeeded(epsilon, delta); got != want || (err != nil) != (want == 0) {
			t.Errorf("%v: got %d and %v, want %d", given, got, err, want)
		}
	}
}

func TestPosteriorAndInterval(t *testing.T) {
	if got := freivalds.WrongGivenYes(0.5, 0.5, 10); math.Abs(got-1.0/1025) > 1e-15 {
		t.Errorf("P(wrong | yes) = %v, want 1/1025", got)
	}
	// The ends are the two roots of (p − 0.3)² = z²·p(1 − p)/100.
	low, high := freivalds.Interval(30, 100)
	for _, p := range []float64{low, high} {
		if math.Abs((p-0.3)*(p-0.3)-3.841459*p*(1-p)/100) > 1e-8 || low > 0.3 || high < 0.3 {
			t.Errorf("interval %v to %v", low, high)
		}
	}
}
