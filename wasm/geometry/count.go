package geometry

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"freivalds/wasm/matrix"
	"freivalds/wasm/progress"
)

const (
	// MaxCounted is the most non-zero columns for which corners are counted.
	MaxCounted = 40
	// MaxMapped is the most columns for which every corner is listed.
	MaxMapped = 16
)

// Count is the number of fooled corners, or nil where it cannot be counted.
// Space may be nil; if known, it saves work.
func (d *Difference) Count(space *Space, meter progress.Meter) *big.Int {
	columns, rows := d.NonZeroColumns(), d.integers
	if space != nil && space.Basis != nil {
		rows = space.pivotRows
		// Modulo 2 every vector of the nullspace is a corner. And independent
		// columns have no combination that is zero but the empty one.
		if space.Rank == len(columns) || d.Modulus != nil && d.Modulus.Cmp(big.NewInt(2)) == 0 {
			return matrix.PowerOfTwo(len(space.Basis))
		}
	}
	if len(columns) > MaxCounted {
		return nil
	}
	m := d.meet(rows, columns, meter)
	var sides [2][]int64
	sides[0], sides[1] = make([]int64, m.radix), make([]int64, m.radix)
	for k, half := range m.halves {
		sides[half.side()][m.keys[k]]++
	}
	var pairs int64
	for class := range m.radix {
		pairs += sides[0][class] * sides[1][class]
	}
	count := big.NewInt(pairs)
	return count.Lsh(count, uint(d.Columns-len(columns)))
}

// Fooled tells for each Corner whether Dx = 0. D has at most MaxMapped columns.
func (d *Difference) Fooled() []bool {
	columns := make([]int, d.Columns)
	for j := range columns {
		columns[j] = j
	}
	m := d.meet(d.integers, columns, nil)
	fooled := make([]bool, 1<<d.Columns)
	for k, left := range m.halves {
		for l, right := range m.halves {
			if left.side() == 0 && right.side() == 1 && m.keys[k] == m.keys[l] {
				fooled[left.subset()|right.subset()<<(d.Columns/2)] = true
			}
		}
	}
	return fooled
}

// half is a subset of the left or of the right half of the columns.
type half uint32

func (h half) side() int   { return int(h & 1) }
func (h half) subset() int { return int(h >> 1) }

// meeting counts solutions of Dx = 0 by meeting in the middle: x is a left and
// a right half, and is fooled when the left's sum is minus the right's in
// every row. Each half carries a key that encodes those sums exactly, in mixed
// radix, so halves fit together exactly when their keys are equal. No hash is
// trusted. When the keys would overflow they are renumbered, and halves that
// have no partner left are dropped.
type meeting struct {
	halves []half
	keys   []uint64
	radix  uint64 // keys are below it
}

// A renumbered key is below 2^21, so a digit may be this large.
const largestDigit = 1 << 42

func (d *Difference) meet(rows [][]*big.Int, columns []int, meter progress.Meter) *meeting {
	split := [2][]int{columns[:len(columns)/2], columns[len(columns)/2:]}
	m := &meeting{radix: 1}
	for side, part := range split {
		for subset := range 1 << len(part) {
			m.halves = append(m.halves, half(subset<<1|side))
		}
	}
	m.keys = make([]uint64, len(m.halves))
	for done, row := range rows {
		digit, radix := d.digits(row, split, len(m.halves))
		if m.radix > math.MaxInt64/radix {
			m.renumber()
		}
		for k, h := range m.halves {
			m.keys[k] = m.keys[k]*radix + digit(h)
		}
		m.radix *= radix
		meter.Report(done+1, len(rows)+1)
	}
	m.renumber()
	return m
}

// digits gives a function that numbers the sums of one row below radix, with
// equal numbers exactly where a left sum is minus a right sum.
func (d *Difference) digits(row []*big.Int, split [2][]int, halves int) (digit func(half) uint64, radix uint64) {
	modulus := d.Modulus
	if modulus == nil {
		// No sum reaches this size, so one that is 0 modulo it is 0.
		modulus = big.NewInt(1)
		for _, entry := range row {
			modulus.Add(modulus, new(big.Int).Abs(entry))
		}
	}
	// A half's sum is that of its low columns plus that of its high ones.
	const low = MaxCounted / 4
	var sums [2][2][]*big.Int
	for side, part := range split {
		cut := min(low, len(part))
		sums[side] = [2][]*big.Int{subsetSums(row, part[:cut], side, modulus), subsetSums(row, part[cut:], side, modulus)}
	}
	if modulus.IsUint64() && modulus.Uint64() <= largestDigit {
		q := modulus.Uint64()
		return func(h half) uint64 {
			table := &sums[h.side()]
			return (table[0][h.subset()%(1<<low)].Uint64() + table[1][h.subset()>>low].Uint64()) % q
		}, q
	}
	numbers := map[string]uint64{}
	var sum big.Int
	return func(h half) uint64 {
		table := &sums[h.side()]
		if sum.Add(table[0][h.subset()%(1<<low)], table[1][h.subset()>>low]); sum.Cmp(modulus) >= 0 {
			sum.Sub(&sum, modulus)
		}
		return numbered(numbers, string(sum.Bytes()))
	}, uint64(halves)
}

func numbered[K comparable](numbers map[K]uint64, key K) uint64 {
	number, seen := numbers[key]
	if !seen {
		number = uint64(len(numbers))
		numbers[key] = number
	}
	return number
}

// subsetSums is the residue of each subset's sum, negated on the right side.
func subsetSums(row []*big.Int, columns []int, side int, modulus *big.Int) []*big.Int {
	sums := make([]*big.Int, 1<<len(columns))
	sums[0] = new(big.Int)
	for subset := 1; subset < len(sums); subset++ {
		sum, entry := new(big.Int), row[columns[bits.TrailingZeros(uint(subset))]]
		if side == 0 {
			sum.Add(sums[subset&(subset-1)], entry)
		} else {
			sum.Sub(sums[subset&(subset-1)], entry)
		}
		sums[subset] = sum.Mod(sum, modulus)
	}
	return sums
}

func (m *meeting) renumber() {
	// The left halves come first, so a right key that is new has no partner.
	numbers := map[uint64]uint64{}
	var matched []bool
	const dropped = math.MaxUint64
	for k, h := range m.halves {
		if h.side() == 0 {
			m.keys[k] = numbered(numbers, m.keys[k])
			continue
		}
		if matched == nil {
			matched = make([]bool, len(numbers))
		}
		number, found := numbers[m.keys[k]]
		if m.keys[k] = dropped; found {
			m.keys[k], matched[number] = number, true
		}
	}
	kept := 0
	for k, key := range m.keys {
		if key != dropped && matched[key] {
			m.halves[kept], m.keys[kept] = m.halves[k], key
			kept++
		}
	}
	m.halves, m.keys, m.radix = slices.Clip(m.halves[:kept]), m.keys[:kept], uint64(len(numbers))
}
