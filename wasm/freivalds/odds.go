package freivalds

import (
	"math"
	"math/big"

	"freivalds/wasm/refusal"
)

// Bound is odds^−trials, or the smallest float64 if that is smaller still.
func Bound(odds, trials int) float64 {
	return max(math.Pow(float64(odds), -float64(trials)), math.SmallestNonzeroFloat64)
}

// TrialsNeeded is the least k with epsilon^k ≤ delta: how often to run a test
// whose one-sided error is epsilon, to bring the error down to delta.
func TrialsNeeded(epsilon, delta *big.Rat) (int, error) {
	one := big.NewRat(1, 1)
	if epsilon.Sign() <= 0 || epsilon.Cmp(one) >= 0 {
		return 0, refusal.Field("epsilon", "the error of one run must lie strictly between 0 and 1.")
	}
	if delta.Sign() <= 0 || delta.Cmp(one) >= 0 {
		return 0, refusal.Field("delta", "the target must lie strictly between 0 and 1.")
	}
	estimate := logarithm(delta) / logarithm(epsilon)
	if !(estimate < 1e12) {
		return 0, refusal.Field("epsilon", "that would take more than a million million runs.")
	}
	// Logarithms cannot tell which side of a whole number they are on, and
	// round targets put them right there. Exact powers can.
	k := max(1, int(math.Round(estimate)))
	if k*epsilon.Denom().BitLen() > 1<<18 {
		return int(math.Ceil(estimate)), nil
	}
	power := func(v *big.Int) *big.Int { return new(big.Int).Exp(v, big.NewInt(int64(k)), nil) }
	left, right := power(epsilon.Num()), power(epsilon.Denom())
	if left.Mul(left, delta.Denom()).Cmp(right.Mul(right, delta.Num())) > 0 {
		k++
	}
	return k, nil
}

// logarithm is ln v for 0 < v < 1, however close v is to either end.
func logarithm(v *big.Rat) float64 {
	if gap, _ := new(big.Rat).Sub(v, big.NewRat(1, 1)).Float64(); gap > -0.5 {
		return math.Log1p(gap)
	}
	var mantissa big.Float
	exponent := new(big.Float).SetRat(v).MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return math.Log(m) + float64(exponent)*math.Ln2
}

// WrongGivenYes is P(wrong | yes) by Bayes' rule, given the prior probability
// that C is wrong and the probability q that one trial is fooled.
func WrongGivenYes(prior, q float64, trials int) float64 {
	slipsThrough := prior * math.Pow(q, float64(trials))
	return slipsThrough / (slipsThrough + (1 - prior))
}

// Interval is Wilson's 95% interval for a rate, from hits in some samples.
func Interval(hits, samples int) (low, high float64) {
	const z = 1.959964
	h, n := float64(hits), float64(samples)
	middle, spread := h+z*z/2, z*math.Sqrt(h*(n-h)/n+z*z/4)
	if hits > 0 {
		low = (middle - spread) / (n + z*z)
	}
	return low, min(1, (middle+spread)/(n+z*z))
}
