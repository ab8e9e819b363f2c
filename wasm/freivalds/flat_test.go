package freivalds_test

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/cblas128"
	"gonum.org/v1/gonum/blas/cblas64"
	"pgregory.net/rapid"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/internal/cases"
	"freivalds/wasm/matrix"
)

func TestExactComplexProductsAgainstBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(1, 6)
		m, n, p := side.Draw(t, "m"), side.Draw(t, "n"), side.Draw(t, "p")
		ar, ai, br, bi := drawRats(t, m, n), drawRats(t, m, n), drawRats(t, n, p), drawRats(t, n, p)
		a := matrix.Complex(fromRats(ar), fromRats(ai))
		if rapid.Bool().Draw(t, "real A") {
			a, ai = fromRats(ar), cases.Rats(m, n, func(int, int) *big.Rat { return new(big.Rat) })
		}
		rr, ii, ri, ir := cases.Product(ar, br), cases.Product(ai, bi), cases.Product(ar, bi), cases.Product(ai, br)
		c := [2][][]*big.Rat{
			cases.Rats(m, p, func(i, j int) *big.Rat { return new(big.Rat).Sub(rr[i][j], ii[i][j]) }),
			cases.Rats(m, p, func(i, j int) *big.Rat { return new(big.Rat).Add(ri[i][j], ir[i][j]) }),
		}
		run := func() *freivalds.Report {
			problem := freivalds.Problem{a, matrix.Complex(fromRats(br), fromRats(bi)), matrix.Complex(fromRats(c[0]), fromRats(c[1]))}
			return verify(t, problem, freivalds.Settings{Seed: "complex", Trials: "40"})
		}
		if report := run(); report.Verdict != freivalds.Yes || len(report.Trials[0].CX) != m || !slices.Equal(report.Trials[0].ABX, report.Trials[0].CX) {
			t.Fatalf("a false no, or other vectors: %+v", report)
		}
		want := matrix.ComplexText(c[0][m-1][0].RatString(), c[1][m-1][0].RatString())
		entry := c[rapid.IntRange(0, 1).Draw(t, "part")][m-1][0]
		entry.Add(entry, big.NewRat(1, 1))
		if w := run().Wrong; w == nil || w.Row != m || w.Column != 1 || w.Expected != want || w.Batch != nil {
			t.Fatalf("got %+v, want %s in row %d", w, want, m)
		}
	})
}

// array is a batch of complex matrices, of the tests' own.
type array struct {
	batch         []int
	rows, columns int
	values        []complex128
}

func drawArray(random *rand.Rand, batch []int, rows, columns int, draw func(*rand.Rand) complex128) array {
	a := array{batch, rows, columns, make([]complex128, matrix.CountOf(batch)*rows*columns)}
	for k := range a.values {
		a.values[k] = draw(random)
	}
	return a
}

// at is the page that goes with an index into a batch of two dimensions.
func (a array) at(index [2]int) cblas128.General {
	sides := append([]int{1, 1}, a.batch...)[len(a.batch):]
	page := index[0]%sides[0]*sides[1] + index[1]%sides[1]
	return cblas128.General{Rows: a.rows, Cols: a.columns, Stride: a.columns, Data: a.values[page*a.rows*a.columns:][:a.rows*a.columns]}
}

func (a array) stored(origin matrix.Origin, layout string) *matrix.Matrix {
	part := func(of func(complex128) float64) *matrix.Matrix {
		values := make([]float64, len(a.values))
		for k, v := range a.values {
			values[k] = of(v)
		}
		if matrix.CountOf(a.batch) == 1 {
			return laidOut(layout, a.rows, a.columns, values, origin)
		}
		return matrix.NewBatch(append(slices.Clone(a.batch), a.rows, a.columns), nil, matrix.Slice[float64](values), origin)
	}
	re := part(func(v complex128) float64 { return real(v) })
	if !slices.ContainsFunc(a.values, func(v complex128) bool { return imag(v) != 0 }) {
		return re
	}
	return matrix.Complex(re, part(func(v complex128) float64 { return imag(v) }))
}

// gemm is gonum's product, in complex64 for float32.
func gemm(origin matrix.Origin, a, b, c cblas128.General) {
	if origin != matrix.Float32 {
		cblas128.Gemm(blas.NoTrans, blas.NoTrans, 1, a, b, 0, c)
		return
	}
	narrow := func(g cblas128.General) cblas64.General {
		n := cblas64.General{Rows: g.Rows, Cols: g.Cols, Stride: g.Stride}
		for _, v := range g.Data {
			n.Data = append(n.Data, complex64(v))
		}
		return n
	}
	product := narrow(c)
	cblas64.Gemm(blas.NoTrans, blas.NoTrans, 1, narrow(a), narrow(b), 0, product)
	for k, v := range product.Data {
		c.Data[k] = complex128(v)
	}
}

func normalComplex(random *rand.Rand) complex128 {
	return complex128(complex64(complex(random.NormFloat64(), random.NormFloat64())))
}

func TestComplexProductsAndBatchesAgainstGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	kinds := []struct {
		origin matrix.Origin
		draw   func(*rand.Rand) complex128
	}{
		{matrix.Float32, normalComplex}, {matrix.Float64, normalComplex},
		{matrix.Float32, func(random *rand.Rand) complex128 { return complex(real(normalComplex(random)), 0) }},
		{matrix.Plain, func(random *rand.Rand) complex128 {
			return complex(float64(random.IntN(19)-9), float64(random.IntN(19)-9))
		}},
		{matrix.Plain, func(random *rand.Rand) complex128 { return complex(float64(random.IntN(1<<24)), 0) }},
	}
	for round := range 600 {
		kind := kinds[round%len(kinds)]
		m, n, p, outer, inner := 1+random.IntN(10), 1+random.IntN(20), 1+random.IntN(10), 1+random.IntN(3), 1+random.IntN(3)
		batches := [][]int{nil, {inner}, {outer, 1}, {1, inner}, {outer, inner}}
		a := drawArray(random, batches[random.IntN(5)], m, n, kind.draw)
		b := drawArray(random, batches[random.IntN(5)], n, p, kind.draw)
		sides := func(a array) []int { return append([]int{1, 1}, a.batch...)[len(a.batch):] }
		batch := []int{max(sides(a)[0], sides(b)[0]), max(sides(a)[1], sides(b)[1])}
		c := drawArray(random, batch, m, p, kind.draw)
		for k := range batch[0] * batch[1] {
			index := [2]int{k / batch[1], k % batch[1]}
			gemm(kind.origin, a.at(index), b.at(index), c.at(index))
		}
		layout := []string{"rows", "columns", "sparse"}[random.IntN(3)]
		run := func() (*freivalds.Check, *freivalds.Report) {
			problem := freivalds.Problem{a.stored(kind.origin, layout), b.stored(kind.origin, layout), c.stored(kind.origin, layout)}
			check, err := freivalds.NewCheck(problem, freivalds.Options{Seed: fmt.Sprint(round), Trials: 20 + round%2*10, Locate: true})
			if err != nil {
				t.Fatal(err)
			}
			report, err := check.Run()
			if err != nil {
				t.Fatal(err)
			}
			return check, report
		}
		label := fmt.Sprintf("round %d, %v×%d×%d times %v×%d×%d by %s", round, a.batch, m, n, b.batch, n, p, layout)
		if _, report := run(); report.Wrong != nil || report.Suspect != nil {
			t.Fatalf("%s: %+v, %+v", label, report.Wrong, report.Suspect)
		}

		index, i, j := [2]int{random.IntN(batch[0]), random.IntN(batch[1])}, random.IntN(m), random.IntN(p)
		entry := &c.at(index).Data[i*p+j]
		right := *entry
		*entry += []complex128{1, 1i, complex(math.NaN(), 0)}[random.IntN(3)]
		check, report := run()
		w := report.Wrong
		if w == nil || w.Row != i+1 || w.Column != j+1 || report.Map.Rows.Count != 1 || report.Map.Rows.Spans[0][0] != i+1 || report.Map.Columns.Count != 1 {
			t.Fatalf("%s: (%d, %d) is wrong, not %+v in %+v", label, i+1, j+1, w, report.Map)
		}
		if batch[0]*batch[1] > 1 {
			flat := index[0]*batch[1] + index[1] + 1
			if !slices.Equal(*w.Batch, []int{index[0] + 1, index[1] + 1}) || !slices.Equal(report.Products.Failed.Spans, [][2]int{{flat, flat}}) {
				t.Fatalf("%s: %v is wrong, not %v in %+v", label, index, *w.Batch, report.Products)
			}
		}
		block, err := check.Entries(check.Crossing())
		if err != nil || !slices.Equal(block.Wrong, []bool{true}) || math.Abs(block.Expected.Float(0, 0)-real(right)) > 1e-4 {
			t.Fatalf("%s: the block is %+v, %v", label, block, err)
		}
		if working := check.Inspect(check.Vector(report.Witness.Trial), -1); working.Differing != 1 || working.CX.Length != m {
			t.Fatalf("%s: the witness shows %+v", label, working)
		}
	}
}

func TestCausesOfComplexProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	const n = 12
	a, b := drawArray(random, nil, n, n, normalComplex), drawArray(random, nil, n, n, normalComplex)
	changed := func(from array, entry func(i, j int) complex128) array {
		to := array{nil, n, n, make([]complex128, n*n)}
		for k := range from.values {
			to.values[k] = entry(k/n, k%n)
		}
		return to
	}
	conj := func(m array) array {
		return changed(m, func(i, j int) complex128 { return cmplx.Conj(m.values[i*n+j]) })
	}
	turned := func(m array) array { return changed(m, func(i, j int) complex128 { return m.values[j*n+i] }) }
	within := func(m array, rows int) array {
		return changed(m, func(i, j int) complex128 { return m.values[i*n+j] * complex(float64(min(1, max(0, rows-i))), 0) })
	}
	times := func(left, right array) array {
		product := array{nil, n, n, make([]complex128, n*n)}
		gemm(matrix.Float32, left.at([2]int{}), right.at([2]int{}), product.at([2]int{}))
		return product
	}
	for _, x := range []struct {
		c          array
		code, says string
	}{
		{conj(times(a, b)), "conjugated", "the conjugate of A·B"},
		{times(conj(a), b), "conjugated", "conjugate of A, times"},
		{times(a, conj(b)), "conjugated", "A times the conjugate of B"},
		{times(conj(turned(a)), b), "conjugated", "conjugate transpose of A,"},
		{times(a, conj(turned(b))), "conjugated", "conjugate transpose of B."},
		{conj(turned(times(a, b))), "conjugated", "conjugate transpose of A·B"},
		{turned(times(a, b)), "transposed", ""},
		{times(a, turned(b)), "transposed-b", ""},
		{times(b, a), "swapped", ""},
		{times(a, within(b, n-2)), "missing-terms", "Terms 11 to 12 of the 12"},
		{within(times(a, b), n-2), "zeros", "rows 11 to 12"},
	} {
		problem := freivalds.Problem{a.stored(matrix.Float32, ""), b.stored(matrix.Float32, ""), x.c.stored(matrix.Float32, "")}
		if report := verify(t, problem, freivalds.Settings{Seed: "causes"}); hintCodes(report) != x.code || !strings.Contains(report.Hints[0].Text, x.says) {
			t.Errorf("want %s, %q; got %+v", x.code, x.says, report.Hints)
		}
	}
}

func TestBatchesThatDoNotFit(t *testing.T) {
	of := func(batch ...int) *matrix.Matrix {
		return matrix.NewBatch(append(batch, 1, 1), nil, make(matrix.Slice[int32], matrix.CountOf(batch)), matrix.Plain)
	}
	for want, problem := range map[string]freivalds.Problem{
		"A is a batch of 2 but B is a batch of 3, so their matrices cannot be paired.": {of(2), of(3), of(3)},
		"A·B is a batch of 2×3 but C is a batch of 6, so they cannot be compared.":     {of(2, 1), of(3), of(6)},
		"A·B is one matrix but C is a batch of 2, so they cannot be compared.":         {of(), of(), of(2)},
	} {
		if _, err := freivalds.Verify(problem, freivalds.Options{}); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTooManyProducts(t *testing.T) {
	of := func(batch ...int) *matrix.Matrix {
		return matrix.NewBatch(append(batch, 1, 1), nil, make(matrix.Slice[int32], matrix.CountOf(batch)), matrix.Plain)
	}
	_, err := freivalds.Verify(freivalds.Problem{of(2048, 1), of(1025), of(2048, 1025)}, freivalds.Options{})
	if err == nil || !strings.Contains(err.Error(), "batch of 2048×1025 matrices is past the limit of 2,097,152") {
		t.Errorf("got %v", err)
	}
}

// So many rows leave no room for twenty trials at once, so vectors that repeat are run once.
func TestEachTrialOfATallBatchHasItsOwnResult(t *testing.T) {
	const count, n, spoiled = 80_000, 3, 54_321
	random := rand.New(rand.NewPCG(19, 77))
	for _, unit := range []float64{1, 0.1} {
		var values [3]matrix.Slice[float64]
		for range count * n * n {
			values[0], values[1] = append(values[0], unit*float64(random.IntN(99))), append(values[1], unit*float64(random.IntN(99)))
		}
		values[2] = make([]float64, count*n*n)
		for at := range values[2] {
			for k := range n {
				values[2][at] += values[0][at/n*n+k] * values[1][at/(n*n)*n*n+k*n+at%n]
			}
		}
		values[2][spoiled*n*n+n+2]++
		var problem freivalds.Problem
		for which := range problem {
			problem[which] = matrix.NewBatch([]int{count, n, n}, nil, values[which], matrix.Float64)
		}
		report := verify(t, problem, freivalds.Settings{Seed: "tall"})
		if w := report.Wrong; w == nil || w.Row != 2 || w.Column != 3 || (*w.Batch)[0] != spoiled+1 || report.Products.Failed.Count != 1 {
			t.Fatalf("in steps of %v: got %+v in %+v", unit, w, report.Products)
		}
		for k, trial := range report.Trials {
			if trial.Passed != (trial.X[2] == "0") {
				t.Errorf("in steps of %v: trial %d has x = %v, and passed is %v", unit, k+1, trial.X, trial.Passed)
			}
		}
	}
}
