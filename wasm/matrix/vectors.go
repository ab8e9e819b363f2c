package matrix

import "math/big"

// exactFloats is the size below which float64 holds every integer.
const exactFloats = 1 << 53

// Vectors is a batch of column vectors, stored one after another.
type Vectors struct {
	Length, Count int
	// Floats holds the entries, unless Bigs does. In exact arithmetic they
	// are integers below 2^53.
	Floats []float64
	Bigs   []big.Int
	// Denominators, if any, divide the entries: one for each row.
	Denominators []*big.Int
	// Binary promises that every entry is 0 or 1.
	Binary bool
	// Envelope, if any, is further vectors that bound the size of the entries.
	// Matrix.Times carries it along: that of Mx is |M| times that of x.
	Envelope []float64
	// Shift says that Floats and Envelope are stored times 2^−Shift, to stay in range.
	Shift int
}

// NewVectors makes count zero vectors.
func NewVectors(length, count int) *Vectors {
	return &Vectors{Length: length, Count: count, Floats: make([]float64, length*count)}
}

// Vector is the t-th vector of a batch of floats.
func (v *Vectors) Vector(t int) []float64 { return v.Floats[t*v.Length : (t+1)*v.Length] }

// numerator returns the k-th stored integer. It may set and return spare.
func (v *Vectors) numerator(k int, spare *big.Int) *big.Int {
	if v.Bigs != nil {
		return &v.Bigs[k]
	}
	return spare.SetInt64(int64(v.Floats[k]))
}

var one = big.NewInt(1)

func (v *Vectors) denominator(i int) *big.Int {
	if v.Denominators == nil {
		return one
	}
	return v.Denominators[i]
}

// At is entry i of the t-th exact vector.
func (v *Vectors) At(i, t int) *big.Rat {
	numerator := v.numerator(t*v.Length+i, new(big.Int))
	if v.Denominators == nil {
		return new(big.Rat).SetInt(numerator)
	}
	return new(big.Rat).SetFrac(numerator, v.Denominators[i])
}

// Approximate gives exact vectors as the nearest floats. It may be v itself.
func (v *Vectors) Approximate() *Vectors {
	if v.Bigs == nil && v.Denominators == nil {
		return v
	}
	out := NewVectors(v.Length, v.Count)
	var spare big.Int
	var top, bottom, quotient big.Float
	for k := range out.Floats {
		top.SetPrec(64).SetInt(v.numerator(k, &spare))
		bottom.SetPrec(64).SetInt(v.denominator(k % v.Length))
		out.Floats[k], _ = quotient.Quo(&top, &bottom).Float64()
	}
	return out
}

// Differences visits the rows in which the t-th exact vectors of v and w differ.
func (v *Vectors) Differences(w *Vectors, t int) func(yield func(row int) bool) {
	return func(yield func(int) bool) {
		fractions := v.Denominators != nil || w.Denominators != nil
		var left, right big.Int
		if !fractions && v.Bigs == nil && w.Bigs == nil {
			others := w.Vector(t)
			for i, entry := range v.Vector(t) {
				if entry != others[i] && !yield(i) {
					return
				}
			}
			return
		}
		for i := range v.Length {
			k := t*v.Length + i
			var same bool
			if fractions {
				left.Mul(v.numerator(k, &left), w.denominator(i))
				right.Mul(w.numerator(k, &right), v.denominator(i))
				same = left.Cmp(&right) == 0
			} else {
				same = v.numerator(k, &left).Cmp(w.numerator(k, &right)) == 0
			}
			if !same && !yield(i) {
				return
			}
		}
	}
}

func (v *Vectors) toBigs() {
	if v.Bigs != nil {
		return
	}
	v.Bigs = make([]big.Int, len(v.Floats))
	for k, entry := range v.Floats {
		v.Bigs[k].SetInt64(int64(entry))
	}
	v.Floats = nil
}

// shrink converts Bigs back to Floats if every entry fits a float64.
func (v *Vectors) shrink() *Vectors {
	for k := range v.Bigs {
		if v.Bigs[k].BitLen() > 53 {
			return v
		}
	}
	v.Floats = make([]float64, len(v.Bigs))
	for k := range v.Bigs {
		v.Floats[k] = float64(v.Bigs[k].Int64())
	}
	v.Bigs = nil
	return v
}

// Reduce replaces each integer entry by its residue, from 0 to modulus−1.
func (v *Vectors) Reduce(modulus *big.Int) *Vectors {
	if v.Bigs == nil && modulus.BitLen() <= 53 {
		m := modulus.Int64()
		for k, entry := range v.Floats {
			v.Floats[k] = float64((int64(entry)%m + m) % m)
		}
		return v
	}
	v.toBigs()
	var quotient, remainder big.Int
	for k := range v.Bigs {
		quotient.DivMod(&v.Bigs[k], modulus, &remainder)
		v.Bigs[k].Set(&remainder)
	}
	return v.shrink()
}

// overOneDenominator returns integer vectors and their common denominator.
func (v *Vectors) overOneDenominator() (*Vectors, *big.Int) {
	if v.Denominators == nil {
		return v, one
	}
	common, shared := v.Denominators[0], true
	for _, d := range v.Denominators {
		if d != common && d.Cmp(common) != 0 {
			common, shared = leastCommonMultiple(common, d), false
		}
	}
	whole := &Vectors{Length: v.Length, Count: v.Count, Floats: v.Floats, Bigs: v.Bigs}
	if shared {
		return whole, common
	}
	whole.Floats, whole.Bigs = nil, make([]big.Int, v.Length*v.Count)
	var factor, spare big.Int
	for i, d := range v.Denominators {
		factor.Quo(common, d)
		for k := i; k < len(whole.Bigs); k += v.Length {
			whole.Bigs[k].Mul(v.numerator(k, &spare), &factor)
		}
	}
	return whole.shrink(), common
}

func leastCommonMultiple(a, b *big.Int) *big.Int {
	divisor := new(big.Int).GCD(nil, nil, a, b)
	if divisor.Cmp(b) == 0 {
		return a
	}
	return divisor.Mul(a, divisor.Quo(b, divisor))
}

// RowVector is row i of m, as one exact vector.
func (m *Matrix) RowVector(i int) *Vectors { return m.RowVectors(i, i+1) }

// RowVectors returns the rows [from, to) of m, as exact vectors.
func (m *Matrix) RowVectors(from, to int) *Vectors {
	v := NewVectors(m.Columns, to-from)
	if _, written := m.values.(*Written); !written && m.Census.Whole && m.Census.Max*float64(m.MostTerms()) < exactFloats {
		for t := range v.Count {
			copy(v.Vector(t), m.RowFloats(from+t))
		}
		return v
	}
	v.Floats, v.Bigs = nil, make([]big.Int, len(v.Floats))
	denominators := make([]*big.Int, v.Length)
	across := make([]*big.Rat, v.Count)
	for j := range v.Length {
		for t := range across {
			across[t] = m.At(from+t, j)
		}
		var numerators []*big.Int
		numerators, denominators[j] = ClearDenominators(across)
		for t, numerator := range numerators {
			v.Bigs[t*v.Length+j].Set(numerator)
		}
	}
	if !m.Census.Whole {
		v.Denominators = denominators
	}
	return v.shrink()
}

// ClearDenominators writes fractions over their least common denominator.
// The caller must not change the results.
func ClearDenominators(fractions []*big.Rat) (numerators []*big.Int, denominator *big.Int) {
	denominator = one
	for _, r := range fractions {
		if !r.IsInt() {
			denominator = leastCommonMultiple(denominator, r.Denom())
		}
	}
	numerators = make([]*big.Int, len(fractions))
	for k, r := range fractions {
		if numerators[k] = r.Num(); denominator != one {
			factor := new(big.Int).Quo(denominator, r.Denom())
			numerators[k] = factor.Mul(factor, r.Num())
		}
	}
	return numerators, denominator
}
