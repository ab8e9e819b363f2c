package check

// Probes are further trials, from which a verdict is explained.

import (
	"math/big"

	"freivalds/wasm/internal/rounding"
	"freivalds/wasm/matrix"
	"freivalds/wasm/random"
)

// Probes is a batch of trials, as the algorithm left it.
type Probes struct {
	// Batch is empty if the trials could not be run.
	// With rounding, its ABX and CX carry the envelopes |A||B|·1 and |C|·1.
	Batch
	// Failed marks the rows in which an exact trial failed. With rounding it is nil.
	Failed []bool
}

// How many trials are run to explain a verdict. One exact wide trial misses a wrong line 1 time in 2^20.
const (
	// Three wide trials estimate the size of a line's errors to within a factor of ten, 999 times in 1,000.
	floatProbes = 3
	// A cause may fit a number to each row, and needs a few trials more to test it.
	rightProbes = 4
	// binaryProbes with 0/1 vectors are as good as one exact wide trial.
	binaryProbes = 20
)

// WorkingModulus is the modulus of the probes. Long fractions have one of their own.
func (c *Check) WorkingModulus() *big.Int { return c.system.modulus() }

// FromTheRight is the verdict's own first batch, unless the plan made that too weak to work from.
func (c *Check) FromTheRight() Probes {
	if x := c.first.X; x != nil && x.Binary && x.Count == binaryProbes {
		return Probes{c.first, c.system.failed()}
	}
	return c.probe(c.system.forProbes(), c.Finite, rightProbes)
}

// FromTheLeft runs trials on Bᵀ·Aᵀ = Cᵀ, which the caller gives, with its rule if the arithmetic rounds.
func (c *Check) FromTheLeft(transposed Problem, rule *rounding.Rule) Probes {
	if rule != nil {
		return c.probe(probingFloats(rule), transposed, floatProbes)
	}
	s, err := newExactSystem(transposed, c.WorkingModulus())
	if err != nil {
		return Probes{} // the same numbers, cleared of their denominators by columns, are too long
	}
	return c.probe(s, transposed, 1)
}

// probe runs a batch of trials whose entries have a random sign, and a size from 2^19 to 2^20.
func (c *Check) probe(s system, problem Problem, count int) Probes {
	if !GainsByWidth(c.Modulus) {
		plan := Plan{Trials: binaryProbes, Seed: c.Seed + " probes"}
		_, first := runTrials(s, newSource(problem, c.Modulus, plan), plan, Unshown)
		return Probes{first, s.failed()}
	}
	x := matrix.NewVectors(problem[B].Columns, count)
	random.New("probes", c.Seed).Fill(x.Floats, WideRange)
	for k, v := range x.Floats {
		if v < WideRange/2 {
			x.Floats[k] = v - WideRange
		}
	}
	b := trial(s, x, nil)
	for t := range count {
		s.compare(b, t)
	}
	return Probes{b, s.failed()}
}
