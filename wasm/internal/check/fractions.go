package check

import (
	"math/big"
	"math/bits"
	"slices"

	"freivalds/wasm/matrix"
	"freivalds/wasm/random"
)

// residueSystem checks long fractions modulo a random prime.
//
// An entry of A(Bx) has the denominators of all of B in it: for 100×100 fractions with nine digits,
// that is 90,000 digits. Its residue has twenty. Numbers that are equal have equal residues,
// so a no is still a proof. But a wrong product now also passes if the prime divides all of D.
//
// A non-zero entry of D has a numerator of fewer than 2^40 bits, as no memory holds more, so under
// 2^40/(b−1) of the primes with b bits divide it. There are over 2^(b−1)/(2.1·b) of those, which
// leaves a chance below 2^(43−b). The prime is so long that this is at most half of the report's
// bound. One more trial, at the end, brings the trials' own share down to the other half.
type residueSystem struct {
	*exactSystem
	given Problem
	extra *matrix.Vectors // the x of that trial
}

const spareBitsOfPrime = 43 + 1

// newResidueSystem is nil where the fractions themselves are quick enough.
func newResidueSystem(problem Problem, plan Plan, vectors Source) *residueSystem {
	// Past this, as for a thousand wide trials, finding the prime would be the larger job.
	const mostBitsOfPrime = 1200
	primeBits := spareBitsOfPrime + plan.Trials*bits.Len(uint(vectors.Odds-1))
	if primeBits > mostBitsOfPrime || !slices.ContainsFunc(problem[:], (*matrix.Matrix).HasLongDenominator) {
		return nil
	}
	// This fails for binary floats, which a modulus refuses, and in the rare case that the prime divides a denominator.
	s, err := newExactSystem(problem, drawPrime(random.New("prime", plan.Seed), primeBits))
	if err != nil {
		return nil
	}
	return &residueSystem{s, problem, vectors.Draw(plan.Trials, 1)}
}

// drawPrime gives each prime of so many bits the same chance.
func drawPrime(stream *random.Stream, length int) *big.Int {
	for {
		candidate := new(big.Int).SetBit(big.NewInt(1), length-1, 1)
		for at := 1; at < length-1; at++ {
			candidate.SetBit(candidate, at, uint(stream.Bit()))
		}
		if matrix.IsPrime(candidate) {
			return candidate
		}
	}
}

// conclude finds a wrong entry by its residues, and gives it as a fraction.
func (s *residueSystem) conclude(outcome *Outcome, judgeAgain func()) error {
	s.compare(trial(s, s.extra, nil), 0)
	err := s.exactSystem.conclude(outcome, judgeAgain)
	if wrong := outcome.Wrong; wrong != nil {
		i, j := wrong.Row, wrong.Column
		wrong.Expected, wrong.Found = s.given[A].ProductAt(s.given[B], i, j).RatString(), s.given[C].At(i, j).RatString()
	}
	return err
}
