package freivalds

import (
	"strconv"

	"freivalds/wasm/matrix"
	"freivalds/wasm/random"
)

// Outcomes runs one real trial after another, for as long as it is asked,
// and tells whether each passed. Entries are drawn from 0 to values−1, on a
// stream apart from the verdict's. The arithmetic must be exact or modular.
func (c *Check) Outcomes(values int) func(yield func(passed bool) bool) {
	return func(yield func(bool) bool) {
		stream := random.New("experiments "+strconv.Itoa(values), c.options.Seed)
		batch := max(c.vectors.batch, 2048/c.problem.longestSide())
		for {
			x := matrix.NewVectors(c.vectors.length, batch)
			x.Binary = values == 2
			stream.Fill(x.Floats, values)
			_, abx, cx := trial(c.system, x, nil)
			for t := range batch {
				if !yield(c.system.compare(abx, cx, t)) {
					return
				}
			}
		}
	}
}

// Range is how many values an entry is really drawn from when that many are
// wanted, and the odds that one such trial then guarantees.
func (c *Check) Range(wanted int) (values, odds int) { return c.options.Arithmetic.vectorRange(wanted) }
