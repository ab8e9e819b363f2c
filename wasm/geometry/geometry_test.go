package geometry_test

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"freivalds/wasm/geometry"
	"freivalds/wasm/internal/cases"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read"
)

func TestCases(t *testing.T) {
	for _, c := range cases.Load(t, "corners.json") {
		t.Run(c.Name, func(t *testing.T) {
			var m [3]*matrix.Matrix
			for which, text := range []string{c.A, c.B, c.C} {
				result, err := read.Text(text, read.Options{})
				if m[which] = result.Matrix; err != nil {
					t.Fatal(err)
				}
			}
			modulus, _ := new(big.Int).SetString(strings.TrimPrefix(c.Arithmetic, "mod"), 10)
			d, err := geometry.Of(m[0], m[1], m[2], modulus, nil)
			if err != nil {
				t.Fatal(err)
			}
			for i, row := range c.Difference {
				for j, want := range row {
					if got := d.At(i, j).RatString(); got != want {
						t.Errorf("d(%d,%d) = %s, want %s", i+1, j+1, got, want)
					}
				}
			}
			space := d.Nullspace(nil)
			if (space == nil) != (c.Rank == nil) || space != nil && space.Rank != *c.Rank || d.Count(space, nil).String() != c.Fooled {
				t.Errorf("space %+v, %v fooled", space, d.Count(space, nil))
			}
		})
	}
}

func isZero(v *big.Rat, modulus *big.Int) bool {
	return v.Sign() == 0 || modulus != nil && new(big.Int).Mod(v.Num(), modulus).Sign() == 0
}

func solves(d [][]*big.Rat, x []*big.Rat, modulus *big.Int) bool {
	column := cases.Rats(len(x), 1, func(j, _ int) *big.Rat { return x[j] })
	return !slices.ContainsFunc(cases.Product(d, column), func(entry []*big.Rat) bool { return !isZero(entry[0], modulus) })
}

// rank is by cross-multiplying rows, with no division and no shortcut.
func rank(rows [][]*big.Rat, modulus *big.Int) int {
	if len(rows) == 0 {
		return 0
	}
	first := rows[0]
	lead := slices.IndexFunc(first, func(v *big.Rat) bool { return !isZero(v, modulus) })
	if lead < 0 {
		return rank(rows[1:], modulus)
	}
	return 1 + rank(cases.Rats(len(rows)-1, len(first), func(i, j int) *big.Rat {
		v := new(big.Rat).Mul(rows[i+1][j], first[lead])
		return v.Sub(v, new(big.Rat).Mul(first[j], rows[i+1][lead]))
	}), modulus)
}

func TestAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, p := rapid.IntRange(1, 6).Draw(t, "m"), rapid.IntRange(1, 7).Draw(t, "p")
		modulus, _ := new(big.Int).SetString(rapid.SampledFrom([]string{"", "", "", "2", "3", "6", "2305843009213693951", "18446744073709551616"}).Draw(t, "modulus"), 10)
		// The scales cover multiples of the shortcut's prime, and keys that overflow.
		scale, _ := new(big.Rat).SetString(rapid.SampledFrom([]string{"1", "2147483647", "1e11", "1e30", "1/6"}).Draw(t, "scale"))
		if modulus != nil {
			scale.SetInt(scale.Num())
		}
		rows := cases.Rats(m, p, func(int, int) *big.Rat {
			return new(big.Rat).Mul(scale, big.NewRat(rapid.Int64Range(-2, 2).Draw(t, "entry"), 1))
		})
		d := geometry.FromRows(rows, modulus)
		count, listed := int64(0), d.Fooled()
		for x := range geometry.Corner(1 << p) {
			fooled := solves(rows, cases.Rats(1, p, func(_, j int) *big.Rat { return big.NewRat(int64(x.Bit(j)), 1) })[0], modulus)
			if fooled != listed[x] {
				t.Fatalf("corner %s", x.Name(p))
			}
			if fooled {
				count++
			}
		}
		space := d.Nullspace(nil)
		if d.Count(space, nil).Int64() != count || d.Count(nil, nil).Int64() != count {
			t.Fatalf("counted %v, want %d", d.Count(space, nil), count)
		}
		if space == nil {
			return
		}
		basis := cases.Rats(len(space.Basis), p, func(k, j int) *big.Rat { return new(big.Rat).SetInt(space.Basis[k][j]) })
		if space.Rank != rank(rows, modulus) || rank(basis, modulus) != p-space.Rank || len(basis) != p-space.Rank ||
			slices.ContainsFunc(basis, func(x []*big.Rat) bool { return !solves(rows, x, modulus) }) {
			t.Fatalf("rank %d, basis %v", space.Rank, basis)
		}
	})
}

func TestFortyColumnsAreCounted(t *testing.T) {
	d := geometry.FromRows(cases.Rats(1, 40, func(_, j int) *big.Rat { return big.NewRat(int64(1-2*(j%2)), 1) }), nil)
	if got, want := d.Count(d.Nullspace(nil), nil), new(big.Int).Binomial(40, 20); got.Cmp(want) != 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func ExampleOf() {
	d, _ := geometry.Of(
		matrix.FromRows([][]int{{0, 1}, {1, 0}}),
		matrix.FromRows([][]int{{1, 0}, {1, 1}}),
		matrix.FromRows([][]int{{1, 1}, {0, 1}}), nil, nil)
	space := d.Nullspace(nil)
	fmt.Println(space.Rank, space.Basis, d.Count(space, nil))
	// Output: 1 [[1 1]] 2
}
