package rounding

import (
	"math"
	"math/bits"
)

// Mode is a way of dropping the digits that a type has no room for.
type Mode int

// The modes that hardware uses.
const (
	ToNearest Mode = iota // with ties to even
	TiesAway              // to the nearest, as CUDA converts to TF32
	CutOff                // toward zero
	Kept                  // not at all
)

// rounder is the function that rounds to a type. Loops call it for every term, so it
// works on the bits of a float64 wherever the result is a normal number of the type.
func (f Type) rounder(mode Mode, flush bool) func(float64) float64 {
	if mode == Kept || f == Float64 {
		return func(v float64) float64 { return v }
	}
	dropped := uint(Float64.Bits - f.Bits)
	half := uint64(1) << (dropped - 1)
	smallestNormal, largest := f.smallestNormal(), f.Largest()
	return func(v float64) float64 {
		if size := math.Abs(v); !(size >= smallestNormal && size <= largest) {
			if flush && size < smallestNormal {
				return 0
			}
			return f.Round(v)
		}
		pattern := math.Float64bits(v)
		switch mode {
		case ToNearest:
			lastKeptBit := pattern >> dropped & 1
			pattern += half - 1 + lastKeptBit
		case TiesAway:
			pattern += half
		}
		return math.Float64frombits(pattern >> dropped << dropped)
	}
}

// Loop is one way of adding up the terms of an entry, one after another.
type Loop struct {
	Precision
	Inputs, Sums Mode
	Backwards    bool
	// KeepsResults leaves the sums and the result unflushed, where the precision flushes subnormals.
	KeepsResults bool
}

// Loops lists the plain loops of a precision: one for each way in which it may take its inputs.
func (p Precision) Loops() []Loop {
	loops := []Loop{{Precision: p}}
	if p.CutsInputs {
		loops = append(loops, Loop{Precision: p, Inputs: CutOff})
	}
	if p.Flushes {
		loops = append(loops, Loop{Precision: p, KeepsResults: true}, Loop{Precision: p, Inputs: Kept})
	}
	return loops
}

// Taken returns the inputs, rounded as the loop rounds them.
func (l Loop) Taken(inputs []float64) []float64 {
	round := l.Input.rounder(l.Inputs, l.Flushes)
	taken := make([]float64, len(inputs))
	for k, v := range inputs {
		taken[k] = round(v)
	}
	return taken
}

// Dot is the sum of left[k]·right[k], before it is rounded to the type of C.
func (l Loop) Dot(left, right []float64) (sum float64) {
	// One of these two loops runs for every YES, so they use native float arithmetic.
	switch l {
	case Loop{Precision: Usual(Float64)}:
		return nativeDot[float64](left, right)
	case Loop{Precision: Usual(Float32)}:
		return nativeDot[float32](left, right)
	}
	flushesResults := l.Flushes && !l.KeepsResults
	take, round := l.Input.rounder(l.Inputs, l.Flushes), l.Sum.rounder(l.Sums, flushesResults)
	for step := range left {
		k := step
		if l.Backwards {
			k = len(left) - 1 - step
		}
		term := round(float64(take(left[k]) * take(right[k])))
		sum = round(sum + term)
	}
	if flushesResults && math.Abs(sum) < l.Output.smallestNormal() {
		return 0
	}
	return sum
}

func nativeDot[T float32 | float64](left, right []float64) float64 {
	var sum T
	for k, v := range left {
		sum += T(T(v) * T(right[k])) //nolint:unconvert // the conversion forbids a fused multiply-add
	}
	return float64(sum)
}

// SharpDot is the sum of left[k]·right[k], off by about one rounding of each term to float64.
// It keeps what each addition loses, and adds that at the end (Knuth's two-sum).
func SharpDot(left, right []float64) float64 {
	var sum, lost float64
	for k, v := range left {
		term := float64(v * right[k])
		next := sum + term
		added := next - sum
		lost += (sum - (next - added)) + (term - added)
		sum = next
	}
	return sum + lost
}

// HasSubnormalTerm tells whether flushing could change a sum: some factor, term or partial sum is subnormal in the type.
func (f Type) HasSubnormalTerm(left, right []float64) bool {
	smallestNormal, sum := f.smallestNormal(), 0.0
	isSubnormal := func(v float64) bool { return v != 0 && math.Abs(v) < smallestNormal }
	for k, v := range left {
		sum += v * right[k]
		if isSubnormal(v) || isSubnormal(right[k]) || isSubnormal(v*right[k]) || isSubnormal(sum) {
			return true
		}
	}
	return false
}

// BlockLoop adds up each block of terms exactly, and keeps the running sum in a type.
type BlockLoop struct {
	Sum        Type
	Mode       Mode
	Block      int
	RoundsPart bool // each block's sum is rounded too, before it is added
	Backwards  bool
}

// BlockLoops lists the loops over blocks of 1, 2, 4, … terms, from the one that takes all the terms at once.
func (f Type) BlockLoops(terms int) (loops []BlockLoop) {
	for block := 1 << bits.Len(uint(terms-1)); block >= 1; block /= 2 {
		loops = append(loops,
			BlockLoop{Sum: f, Block: block}, BlockLoop{Sum: f, Block: block, RoundsPart: true},
			BlockLoop{Sum: f, Block: block, Mode: CutOff}, BlockLoop{Sum: f, Block: block, RoundsPart: true, Backwards: true})
	}
	return loops
}

// Dot is the sum of left[k]·right[k].
func (l BlockLoop) Dot(left, right []float64) (sum float64) {
	round, part := l.Sum.rounder(l.Mode, false), 0.0
	for step := range left {
		k := step
		if l.Backwards {
			k = len(left) - 1 - step
		}
		part += left[k] * right[k]
		if isLast := (step+1)%l.Block == 0 || step == len(left)-1; !isLast {
			continue
		}
		if l.RoundsPart {
			part = round(part)
		}
		sum, part = round(sum+part), 0
	}
	return sum
}
