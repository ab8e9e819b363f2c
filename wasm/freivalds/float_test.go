package freivalds_test

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/internal/cases"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read"
)

// format is a float type, for tests to round to.
type format struct {
	bits, least, most int
	origin            matrix.Origin
}

var (
	double = format{53, -1074, 1023, matrix.Float64}
	single = format{24, -149, 127, matrix.Float32}
	half   = format{11, -24, 15, matrix.Float16}
	brain  = format{8, -133, 127, matrix.Float32}
	tensor = format{11, -136, 127, matrix.Float32}
)

func (f format) round(v float64) float64 {
	_, exponent := math.Frexp(v)
	unit := max(exponent-f.bits, f.least)
	return math.Ldexp(math.RoundToEven(math.Ldexp(v, -unit)), unit)
}

func (f format) rounded(values []float64) []float64 {
	out := make([]float64, len(values))
	for k, v := range values {
		out[k] = f.round(v)
	}
	return out
}

func dense(rows, columns int, values []float64, origin matrix.Origin) *matrix.Matrix {
	return matrix.New(rows, columns, matrix.Slice[float64](slices.Clone(values)), origin)
}

// laidOut stores a matrix by rows, by columns or sparsely.
func laidOut(layout string, rows, columns int, values []float64, origin matrix.Origin) *matrix.Matrix {
	switch layout {
	case "columns":
		return dense(columns, rows, mat.DenseCopyOf(mat.NewDense(rows, columns, values).T()).RawMatrix().Data, origin).Transposed()
	case "sparse":
		var rowOf, columnOf []int32
		var stored matrix.Slice[float64]
		for k, v := range values {
			if v != 0 {
				rowOf, columnOf, stored = append(rowOf, int32(k/columns)), append(columnOf, int32(k%columns)), append(stored, v)
			}
		}
		return matrix.NewSparse(rows, columns, rowOf, columnOf, stored, origin)
	}
	return dense(rows, columns, values, origin)
}

// summed adds terms in one of several orders, rounding at every step.
func summed(order string, terms []float64, f format) (sum float64) {
	switch order {
	case "backward":
		slices.Reverse(terms)
	case "sorted": // all that is negative first, so that the partial sums are as large as can be
		slices.Sort(terms)
	case "pairwise":
		if middle := len(terms) / 2; middle > 0 {
			return f.round(summed(order, terms[:middle], f) + summed(order, terms[middle:], f))
		}
	}
	for _, term := range terms {
		sum = f.round(sum + term)
	}
	return sum
}

func multiplied(order string, a, b []float64, m, n, p int, f format) []float64 {
	c := make([]float64, m*p)
	switch {
	case order == "gonum" && f == double:
		mat.NewDense(m, p, c).Mul(mat.NewDense(m, n, a), mat.NewDense(n, p, b))
	case order == "gonum":
		general := func(rows, columns int, values []float64) blas32.General {
			g := blas32.General{Rows: rows, Cols: columns, Stride: columns}
			for _, v := range values {
				g.Data = append(g.Data, float32(v))
			}
			return g
		}
		product := general(m, p, c)
		blas32.Gemm(blas.NoTrans, blas.NoTrans, 1, general(m, n, a), general(n, p, b), 0, product)
		for k, v := range product.Data {
			c[k] = float64(v)
		}
	default:
		for k := range c {
			terms := make([]float64, n)
			for l := range terms {
				if terms[l] = f.round(a[k/p*n+l] * b[l*p+k%p]); order == "fused" {
					c[k] = f.round(math.FMA(a[k/p*n+l], b[l*p+k%p], c[k]))
				}
			}
			if order != "fused" {
				c[k] = summed(order, terms, f)
			}
		}
	}
	return c
}

func drawFloats(random *rand.Rand, kind string, count int, f format) []float64 {
	values := make([]float64, count)
	for k := range values {
		v := random.NormFloat64() / 4
		switch kind {
		case "positive":
			v = random.Float64()
		case "badly scaled":
			v = math.Ldexp(v, random.IntN(f.most-7)-f.most/2)
		case "huge":
			v = math.Ldexp(v, f.most/2-4)
		case "cancelling":
			v = float64(1-k%2*2) + math.Ldexp(v, 3-f.bits)
		case "subnormal":
			v = math.Ldexp(v, f.least+random.IntN(f.bits+4))
		case "underflowing":
			v = math.Ldexp(v, f.least/2+random.IntN(8))
		case "sparse":
			v *= float64(random.IntN(5) / 4)
		}
		values[k] = v
	}
	return values
}

var arithmetics = []struct {
	name                       string
	stored, input, sum, output format
}{
	{"float64", double, double, double, double},
	{"float32", single, single, single, single},
	{"float32", double, single, single, single},
	{"tf32", single, tensor, single, single},
	{"float16", half, half, single, half},
	{"float16", single, half, single, half},
	{"bfloat16", brain, brain, single, brain},
	{"bfloat16", single, brain, single, brain},
}

func TestACorrectProductIsNeverRefused(t *testing.T) {
	kinds := rapid.SampledFrom([]string{"normal", "positive", "badly scaled", "huge", "cancelling", "subnormal", "underflowing", "sparse"})
	layouts := rapid.SampledFrom([]string{"rows", "columns", "sparse"})
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		m, n, p := 1+random.IntN(12), 1+random.IntN(1+random.IntN(60)), 1+random.IntN(12)
		left, right := kinds.Draw(t, "a"), kinds.Draw(t, "b")
		order := rapid.SampledFrom([]string{"gonum", "forward", "backward", "sorted", "pairwise", "fused"}).Draw(t, "order")
		for _, x := range arithmetics {
			a, b := x.stored.rounded(drawFloats(random, left, m*n, x.input)), x.stored.rounded(drawFloats(random, right, n*p, x.input))
			c := x.output.rounded(multiplied(order, x.input.rounded(a), x.input.rounded(b), m, n, p, x.sum))
			problem := freivalds.Problem{
				laidOut(layouts.Draw(t, "layout"), m, n, a, x.stored.origin), laidOut(layouts.Draw(t, "layout"), n, p, b, x.stored.origin),
				laidOut(layouts.Draw(t, "layout"), m, p, c, x.output.origin),
			}
			report := verify(t, problem, freivalds.Settings{Seed: "floats", Arithmetic: x.name, Vector: []string{"binary", "wide"}[random.IntN(2)]})
			if report.Verdict != freivalds.Yes || report.Caught() > 0 || !(report.Floor > 0) {
				t.Fatalf("%s: a false no, or no floor: %+v, floor %v", x.name, report.Wrong, report.Floor)
			}
		}
	})
}

// Whatever the size of a planted error, it is named or it lies below the floor.
func TestAnErrorIsNamedOrBelowTheFloor(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	const n = 48
	for _, x := range arithmetics {
		a, b := x.stored.rounded(drawFloats(random, "normal", n*n, x.input)), x.stored.rounded(drawFloats(random, "normal", n*n, x.input))
		for k := range a {
			a[k] = x.stored.round(math.Ldexp(a[k], k/n%8-4)) // rows of many scales
		}
		right := x.output.rounded(multiplied("gonum", x.input.rounded(a), x.input.rounded(b), n, n, n, x.sum))
		for exponent := 10; exponent >= -6; exponent -= 2 {
			c, i, j := slices.Clone(right), random.IntN(n), random.IntN(n)
			// At exponent 0 the error is about the tolerance of its entry.
			c[i*n+j] += math.Ldexp(2*n*math.Ldexp(1, -x.sum.bits)+4*math.Ldexp(1, -x.input.bits), exponent+i%8-3)
			problem := freivalds.Problem{dense(n, n, a, x.stored.origin), dense(n, n, b, x.stored.origin), dense(n, n, c, x.output.origin)}
			report := verify(t, problem, freivalds.Settings{Seed: "planted", Arithmetic: x.name})
			switch w := report.Wrong; {
			case w != nil && (w.Row != i+1 || w.Column != j+1 || exponent >= 8 && report.Witness == nil):
				t.Fatalf("%s: (%d, %d) is wrong, not %+v", x.name, i+1, j+1, w)
			case w == nil && (exponent >= 4 || report.Floor < math.Abs(c[i*n+j]-right[i*n+j])):
				t.Fatalf("%s: an error of 2^%d tolerances passed, with floor %v", x.name, exponent, report.Floor)
			}
		}
	}
}

func TestProductsFromNumPy(t *testing.T) {
	for _, name := range []string{"float16", "float32", "float64"} {
		data := cases.File(t, "floats/"+name+".npz")
		member := func(member string) *matrix.Matrix {
			result, err := read.File(bytes.NewReader(data), int64(len(data)), read.Options{Member: member})
			if err != nil {
				t.Fatal(err)
			}
			return result.Matrix
		}
		for seed := range 20 {
			settings := freivalds.Settings{Seed: strconv.Itoa(seed), Vector: []string{"binary", "wide"}[seed/18]}
			if report := verify(t, freivalds.Problem{member("a"), member("b"), member("c")}, settings); report.Verdict != freivalds.Yes || report.Arithmetic != name {
				t.Fatalf("%s: %s in %s", name, report.Verdict, report.Arithmetic)
			}
			if w := verify(t, freivalds.Problem{member("a"), member("b"), member("wrong")}, settings).Wrong; w == nil || w.Row != 18 || w.Column != 5 {
				t.Fatalf("%s, seed %d: wrong is %+v", name, seed, w)
			}
		}
	}
}

func TestProductsSavedAsText(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	const n = 9
	a, b := drawFloats(random, "normal", n*n, double), drawFloats(random, "positive", n*n, double)
	for _, x := range [][2]string{{"%.15g", "auto"}, {"%.18e", "auto"}, {"%v", "auto"}, {"%.16f", "auto"}, {"%.6f", "float64"}, {"%.8g", "float64"}, {"%.4f", "printed"}, {"%.2e", "printed"}} {
		text := func(values []float64) string {
			var text strings.Builder
			for k, v := range values {
				fmt.Fprintf(&text, x[0]+"%c", v, " \n"[k%n/(n-1)])
			}
			return text.String()
		}
		c := multiplied("gonum", a, b, n, n, n, double)
		if report := verify(t, parse(t, text(a), text(b), text(c)), freivalds.Settings{Seed: "text", Arithmetic: x[1]}); report.Verdict != freivalds.Yes {
			t.Errorf("%s: a false no at %+v", x[0], report.Wrong)
		}
		c[11] += 0.05
		if w := verify(t, parse(t, text(a), text(b), text(c)), freivalds.Settings{Seed: "text", Arithmetic: x[1]}).Wrong; w == nil || w.Row != 2 || w.Column != 3 {
			t.Errorf("%s: wrong is %+v", x[0], w)
		}
	}
}

func TestAuto(t *testing.T) {
	one := func(v float64, origin matrix.Origin) *matrix.Matrix { return dense(1, 1, []float64{v}, origin) }
	for want, problems := range map[string][]freivalds.Problem{
		"exact": {
			parse(t, "1/3", "0.25", "1e30"), parse(t, "0.0625", "0.5", "0.03125"), parse(t, "0.5 0.2", "0.3; 0.7", "0.25"), parse(t, "2.000000000000000000e+00", "3", "6.000000000000000000e+00"), parse(t, "0.1234567890123456", "1e400", "1"),
			{one(3, matrix.Float32), one(5, matrix.Float16), one(15, matrix.Float32)},
			{one(1e15, matrix.Real), one(1e15, matrix.Real), matrix.FromRats(1, 1, []*big.Rat{big.NewRat(1, 1)})},
		},
		"float64": {
			parse(t, "0.123456789012345", "2", "1"), parse(t, "0.1", "3", "0.30000000000000004"),
			{one(0.5, matrix.Real), one(2, matrix.Real), one(1, matrix.Real)},
			{one(0.5, matrix.Float32), one(3, matrix.Float32), one(1.5, matrix.Float64)},
			{one(1e15, matrix.Real), one(1e15, matrix.Real), one(1e30, matrix.Real)},
		},
		"float32": {
			{one(0.5, matrix.Float64), one(3, matrix.Float32), one(1.5, matrix.Real)},
			{one(4097, matrix.Float32), one(4097, matrix.Float32), one(16785408, matrix.Float32)},
		},
		"printed": {parse(t, "0.012345", "0.012345", "0.000152"), parse(t, "1234 5", "321; 7", "3.9615e+05"), parse(t, "1/3", "2", "0.6667")},
		"float16": {{one(0.5, matrix.Float32), one(2, matrix.Float32), one(1, matrix.Float16)}},
	} {
		for k, problem := range problems {
			if got := (freivalds.Arithmetic{}).For(problem).String(); got != want {
				t.Errorf("problem %d of %s: got %s", k, want, got)
			}
		}
	}
}

func TestOwnTolerances(t *testing.T) {
	problem := parse(t, "1 0; 0 1", "100 1; 0 2", "100.5 1; 0.01 2")
	for _, x := range [][3]string{{"0.006", "0.011", "yes"}, {"", "0.51", "yes"}, {"0.004", "0.011", "no"}, {"0.006", "", "no"}, {"0", "0", "no"}} {
		if report := verify(t, problem, freivalds.Settings{Seed: "own", RTol: x[0], ATol: x[1]}); string(report.Verdict) != x[2] || report.Arithmetic != "float64" {
			t.Errorf("rtol %s, atol %s: %s in %s", x[0], x[1], report.Verdict, report.Arithmetic)
		}
	}
	for _, settings := range []freivalds.Settings{{RTol: "-1"}, {ATol: "NaN"}, {RTol: "1", Arithmetic: "exact"}, {Arithmetic: "mod1"}, {Arithmetic: "mod2^99999"}, {Arithmetic: "mod"}} {
		if _, err := settings.Options(); err == nil {
			t.Errorf("%+v was accepted", settings)
		}
	}
}

func TestTheEdgeOfFloat64(t *testing.T) {
	// Bx overflows although A·B does not.
	if report := verify(t, parse(t, "0.5", "1.6e308 1.6e308 1.6e308", "8e307 8e307 8e307"), freivalds.Settings{Arithmetic: "float64"}); report.Verdict != freivalds.Yes {
		t.Errorf("a false no at %+v", report.Wrong)
	}
	if report := verify(t, parse(t, "0.5", "1.6e308 1.6e308 1.6e308", "8e307 7e307 8e307"), freivalds.Settings{Arithmetic: "float64"}); report.Verdict != freivalds.No {
		t.Error("a wrong product passed")
	}
	for _, problem := range []freivalds.Problem{parse(t, "1e200", "1e200", "1"), parse(t, "1e400", "1", "1"), parse(t, "1", "NaN", "1"), parse(t, "inf", "1", "inf")} {
		if report, err := freivalds.Verify(problem, freivalds.Options{Arithmetic: freivalds.Float64}); err == nil {
			t.Errorf("%s got the verdict %s", problem[freivalds.A].Text(0, 0), report.Verdict)
		}
	}
}

func TestFloatsTakenExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	const n = 6
	for _, kind := range []string{"normal", "badly scaled", "huge", "subnormal", "sparse"} {
		for _, f := range []format{single, double} {
			a := laidOut("columns", n, n, f.rounded(drawFloats(random, kind, n*n, f)), f.origin)
			b := laidOut("sparse", n, n, f.rounded(drawFloats(random, kind, n*n, f)), f.origin)
			c := cases.Product(cases.Rats(n, n, a.At), cases.Rats(n, n, b.At))
			want := c[1][2].RatString()
			settings := freivalds.Settings{Seed: "exactly", Arithmetic: "exact"}
			right := verify(t, freivalds.Problem{a, b, fromRats(c)}, settings)
			c[1][2].Add(c[1][2], new(big.Rat).SetFloat64(math.SmallestNonzeroFloat64))
			if w := verify(t, freivalds.Problem{a, b, fromRats(c)}, settings).Wrong; right.Verdict != freivalds.Yes || w == nil || w.Expected != want {
				t.Errorf("%s in %d bits: %s, then %+v", kind, f.bits, right.Verdict, w)
			}
		}
	}
}
