package matrix

import (
	"math/big"

	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// Residue is v modulo some number. A fraction a/b stands for a times the
// inverse of b, and gives nil if b has none.
func Residue(v *big.Rat, modulus *big.Int) *big.Int {
	residue := big.NewInt(1)
	if !v.IsInt() && residue.ModInverse(v.Denom(), modulus) == nil {
		return nil
	}
	return residue.Mod(residue.Mul(residue, v.Num()), modulus)
}

// Modulo gives a matrix of integers that have the residues of m's entries.
//
// Modular inversion is slow, so it is done once, for the product of all denominators. Walking back through the prefix
// products then gives the inverse of each denominator (Montgomery's trick).
func (m *Matrix) Modulo(modulus *big.Int) (*Matrix, error) {
	if m.Census.Whole {
		return m, nil
	}
	if _, written := m.values.(*Written); !written {
		return nil, m.refusedFirst(func(v *big.Rat) bool { return !v.IsInt() }, func(entry string) string {
			return say.Text("%s is not a whole number, and a modulus needs those.", entry)
		})
	}
	var product big.Int
	times := func(a, b *big.Int) *big.Int { return new(big.Int).Mod(product.Mul(a, b), modulus) }

	integers, denominators := make(bigs, m.values.Len()), make(bigs, m.values.Len())
	all := one
	for k := range integers {
		v := m.values.Rat(k)
		integers[k] = v.Num()
		if !v.IsInt() {
			denominators[k] = times(v.Denom(), one)
			integers[k] = times(v.Num(), all)
			all = times(all, denominators[k])
		}
	}
	inverse := new(big.Int).ModInverse(all, modulus)
	if inverse == nil {
		return nil, m.refusedFirst(func(v *big.Rat) bool { return Residue(v, modulus) == nil }, func(entry string) string {
			return say.Text("%s has no value here, as its denominator shares a factor with the modulus.", entry)
		})
	}
	for k := len(integers) - 1; k >= 0; k-- {
		if denominators[k] != nil {
			integers[k], inverse = times(integers[k], inverse), times(inverse, denominators[k])
		}
	}
	return m.WithValues(integers), nil
}

// refusedFirst returns a refusal for the first entry that satisfies atFault. There must be such an entry.
func (m *Matrix) refusedFirst(atFault func(*big.Rat) bool, cause func(entry string) string) error {
	k := 0
	for k < m.values.Len()-1 && !atFault(m.values.Rat(k)) {
		k++
	}
	i, j := m.Place(k)
	return refusal.New(refusal.Unsupported, "%s", cause(refusal.Quote(m.Typed(i, j)))).AtEntry(i+1, j+1)
}

// HasLongDenominator tells whether m's fractions have no common denominator short enough for the fast kernels.
func (m *Matrix) HasLongDenominator() bool {
	written, ok := m.values.(*Written)
	if !ok {
		return false
	}
	common := one
	for _, v := range written.large {
		if common = leastCommonMultiple(common, v.Denom()); common.BitLen() > mostLimbBits {
			return true
		}
	}
	return false
}

// IsPrime tells whether a modulus is prime. The answer is certain below 2^64, and no composite is known to pass above.
// Past 4096 bits, where the test would take minutes, it returns false, which only weakens an error bound.
func IsPrime(modulus *big.Int) bool { return modulus.BitLen() <= 4096 && modulus.ProbablyPrime(0) }

// Balance is like Reduce, but chooses the residues nearest to zero. A small number then stays unchanged, whereas Reduce
// would make a small negative number as long as the modulus.
func (v *Vectors) Balance(modulus *big.Int) *Vectors {
	if v.bits() < modulus.BitLen()-1 {
		return v
	}
	if v.Bigs == nil && modulus.BitLen() <= 53 {
		whole := float64(modulus.Int64())
		for k, entry := range v.Reduce(modulus).Floats {
			if 2*entry > whole {
				v.Floats[k] = entry - whole
			}
		}
		return v
	}
	v.toBigs()
	half := new(big.Int).Rsh(modulus, 1)
	var quotient, remainder big.Int
	for k := range v.Bigs {
		quotient.DivMod(&v.Bigs[k], modulus, &remainder)
		if remainder.Cmp(half) > 0 {
			remainder.Sub(&remainder, modulus)
		}
		v.Bigs[k].Set(&remainder)
	}
	return v.shrink()
}
